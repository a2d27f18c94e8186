import type { OperationName } from "../../sdk/client.js";
import { FIELDS, type FieldName } from "./fields.js";
import { FORMS, fieldsOf } from "./forms.js";
import { type Notation, VECTORS } from "./notations.js";

export type Texts = Readonly<Partial<Record<FieldName, string>>>;
export type Input = Readonly<Record<string, unknown>>;

/** What the user has typed. While `json` is there, it counts in place of the form. */
export interface Draft {
  readonly operation: OperationName;
  readonly texts: Texts;
  readonly json?: string;
}

/** A fault in a draft that shows before anything is sent. */
export class DraftError extends Error {
  constructor(
    message: string,
    readonly pointer?: string,
  ) {
    super(message);
  }
}

function isModule({ operation, texts }: Draft): boolean {
  return texts.module === "true" && fieldsOf(operation).includes("module");
}

export function notationOf(draft: Draft, name: FieldName): Notation {
  return isModule(draft) && ["polynomials", "reduce", "with"].includes(name) ? VECTORS : FIELDS[name].notation;
}

/** The control behind a key of a request. */
export function fieldOfKey(operation: OperationName, key: string): FieldName | undefined {
  return fieldsOf(operation).find((name) => name === (key === "vectors" ? "polynomials" : key));
}

export function inputOf(draft: Draft): Input {
  if (draft.json !== undefined) return parseInput(draft.json);
  const input: Record<string, unknown> = {};
  for (const name of fieldsOf(draft.operation)) {
    const text = draft.texts[name] ?? "";
    const isNeeded = name === FORMS[draft.operation].main[0];
    if (name === "module" || (text.trim() === "" && !isNeeded)) continue;
    try {
      input[name === "polynomials" && isModule(draft) ? "vectors" : name] = notationOf(draft, name).read(text);
    } catch (error) {
      throw error instanceof SyntaxError ? new DraftError(error.message, `/${name}`) : error;
    }
  }
  return input;
}

function parseInput(json: string): Input {
  let input: unknown;
  try {
    input = JSON.parse(json);
  } catch (error) {
    throw new DraftError(`This is not JSON. ${(error as Error).message}`);
  }
  if (typeof input === "object" && input !== null && !Array.isArray(input)) return input as Input;
  throw new DraftError("A request is a JSON object.");
}

/** The form that gives exactly this input. A value that its control would change is refused. */
export function formOf(operation: OperationName, input: Input): Draft {
  const texts: Partial<Record<FieldName, string>> = "vectors" in input ? { module: "true" } : {};
  const draft = { operation, texts };
  const refusal = (key: string): DraftError =>
    new DraftError(
      `The form cannot show this value of ${JSON.stringify(key)}, so the request stays in JSON.`,
      `/${key}`,
    );
  for (const [key, value] of Object.entries(input)) {
    const name = fieldOfKey(operation, key);
    if (!name || name === "module") throw refusal(key);
    try {
      texts[name] = notationOf(draft, name).write(value as never) || emptyList(name);
      if (canonical(inputOf(draft)[key]) !== canonical(value)) throw refusal(key);
    } catch {
      throw refusal(key);
    }
  }
  return draft;
}

/** An empty control would leave its field out. */
export function emptyList(name: FieldName): string {
  return name === "include" || FIELDS[name].kind === "editor" ? "[]" : "";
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
