import { quote } from "../../../server/math/base/errors.js";
import { badInput } from "../../common/failure.js";
import { readJsonFields } from "../../common/reading/json.js";
import { locatedItem } from "../../common/reading/lists.js";
import { readRequestFile } from "../../common/reading/request-file.js";
import { type Fields, type Located, locatedList, locatedObject, Source, trimmed } from "../../common/reading/source.js";
import type { OperationName } from "../../sdk/client.js";
import { FORMS, fieldsOf } from "./forms.js";

export type Texts = Readonly<Partial<Record<string, string>>>;
export type Input = Readonly<Record<string, unknown>>;

/** What the user has typed. While `json` is there, it counts in place of the form. */
export interface Draft {
  readonly operation: OperationName;
  readonly texts: Texts;
  readonly json?: string;
  /** What `json` was when it was made from the form. */
  readonly jsonOfForm?: string;
  /** The texts of the example that it began as. */
  readonly example?: Texts;
}

/**
 * The fields that one control gives. What is pasted as the generators may be vectors, and may declare its ring.
 * Text that cannot be read throws a `Failure`, whose source has the control's name.
 */
export function fieldsOfControl({ operation, texts }: Draft, name: string): Fields {
  const source = new Source(name, texts[name] ?? "");
  if (name === "polynomials" && isLoneVector({ operation, texts })) {
    const vector = locatedItem(source, trimmed({ text: source.text, start: 0 }));
    return new Map([["vectors", locatedList(source, [vector])]]);
  }
  if (name === "polynomials" || name === "monomials") {
    const accepted = fieldsOf(operation);
    return readRequestFile(source, {
      subject: name,
      accepted,
      given: accepted.filter((field) => texts[field]?.trim()),
    });
  }
  const isLeftOut = source.text.trim() === "" && name !== FORMS[operation].main[0];
  return new Map(isLeftOut ? [] : [[name, FORMS[operation].controls[name].notation.read(source)]]);
}

/** One line such as `[x^2, x*y]`, with no mark of another system's list. */
export function isLoneVector({ operation, texts }: Draft): boolean {
  const { takesVectors } = FORMS[operation];
  return (
    takesVectors &&
    /^\s*\[[^[\]\n="']*,[^[\]\n="']*\]\s*$/.test(texts.polynomials ?? "") &&
    !texts.polynomials?.includes("**")
  );
}

/** The system stays, so one can ask another question about it. Only the choice of parts belongs to one operation. */
export function withOperation(draft: Draft, operation: OperationName): Draft {
  const [before, after] = [draft.operation, operation].map((name) => FORMS[name].main[0]);
  const other = { polynomials: "monomials", monomials: "polynomials" }[after];
  const isOwn = draft.texts[after] && draft.texts[after] !== draft.example?.[after];
  const subject = other && draft.texts[other] && before !== after && !isOwn ? { [after]: draft.texts[other] } : {};
  return { ...draft, operation, jsonOfForm: undefined, texts: { ...draft.texts, ...subject, include: "" } };
}

/** A field's own control wins over a ring that the generators declare. */
export function locatedInputOf(draft: Draft): Located<Input> {
  if (draft.json !== undefined) return locatedObject(readJsonFields(new Source("json", draft.json)));
  return locatedObject(new Map(fieldsOf(draft.operation).flatMap((name) => [...fieldsOfControl(draft, name)])));
}

export function inputOf(draft: Draft): Input {
  return locatedInputOf(draft).value;
}

/** The form that gives exactly the request of a draft in JSON. A value that its control would change is refused. */
export function formOf(draft: Draft): Draft {
  const located = locatedInputOf(draft);
  const texts: Partial<Record<string, string>> = {};
  const form = { operation: draft.operation, texts };
  function canShow(name: string, key: string, value: unknown): boolean {
    try {
      texts[name] = FORMS[draft.operation].controls[name].notation.write(value as never);
      const fields = fieldsOfControl(form, name);
      return fields.size === 1 && canonical(fields.get(key)?.value) === canonical(value);
    } catch {
      return false;
    }
  }
  for (const [key, value] of Object.entries(located.value)) {
    const name = fieldsOf(draft.operation).find((known) => known === (key === "vectors" ? "polynomials" : key));
    if (name && !(name in texts) && canShow(name, key, value)) continue;
    const detail = `The form cannot show this value of ${quote(key)}, so the request stays in JSON.`;
    throw badInput(detail, located.placeOf([key]));
  }
  return form;
}

/** Equal for values that differ only in the order of keys, or in quotes around a number. */
function canonical(value: unknown): string {
  return JSON.stringify(value, (_, part) => {
    if (typeof part === "number") return String(part);
    const isObject = typeof part === "object" && part !== null && !Array.isArray(part);
    return isObject ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1))) : part;
  });
}

/** A field a line, and a long list an entry a line. */
export function jsonOf(input: Input): string {
  const lines = Object.entries(input).map(([key, value]) => {
    const isLong = Array.isArray(value) && JSON.stringify(value).length > 40;
    const entries = isLong ? value.map((entry) => `    ${JSON.stringify(entry)}`) : undefined;
    return `  ${JSON.stringify(key)}: ${entries ? `[\n${entries.join(",\n")}\n  ]` : JSON.stringify(value)}`;
  });
  return `{\n${lines.join(",\n")}\n}`;
}
