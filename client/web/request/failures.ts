// A refusal in the words of the form, with a way out where there is one.
import { Failure as Unreadable } from "../../common/failure.js";
import { InvoluteError } from "../../sdk/client.js";
import { type Draft, type Texts, withOperation } from "./draft.js";
import { FORMS } from "./forms.js";
import { type Place, placeAt, placeOf } from "./places.js";

export interface Remedy {
  readonly label: string;
  readonly draft: Draft;
}

export interface Failure {
  readonly title: string;
  readonly detail: string;
  readonly code?: string;
  readonly place?: Place;
  readonly remedy?: Remedy;
}

/** The reader of lists gives its advice in terms of the command line. */
const WITH_FLAGS = /with --[\w-]+(?:(?:,| and) --\w+)*/;

export function failureOf(error: unknown, draft: Draft): Failure {
  if (error instanceof InvoluteError) {
    const { title, code, pointer, position } = error;
    const isForm = draft.json === undefined;
    const detail = isForm ? withLabels(error.detail, draft) : error.detail;
    return {
      title,
      detail,
      code,
      place: placeOf(draft, pointer, position),
      remedy: isForm ? remedyFor(error, draft) : undefined,
    };
  }
  if (error instanceof Unreadable) {
    const { title, detail } = error.problem;
    return { title, detail: detail.replace(WITH_FLAGS, "in the form"), place: error.place && placeAt(error.place) };
  }
  return { title: "The request failed", detail: String(error) };
}

/** A word in quotes is a field of the request, unless the user typed it. */
function withLabels(detail: string, { operation, texts }: Draft): string {
  const { controls, main } = FORMS[operation];
  return detail.replace(/"([a-z]\w+)(?:\/\d+)?"/g, (quoted, name: string) => {
    const isField = Object.hasOwn(controls, name) && !texts[main[0]]?.includes(name);
    return isField ? `“${controls[name].label}”` : quoted;
  });
}

function remedyFor({ code, detail, suggestedTolerance, pointer }: InvoluteError, draft: Draft): Remedy | undefined {
  const { controls } = FORMS[draft.operation];
  const setting = (label: string, texts: Texts): Remedy | undefined =>
    Object.keys(texts).every((name) => name in controls)
      ? { label, draft: { ...draft, texts: { ...draft.texts, ...texts } } }
      : undefined;
  if (code === "no-finite-pommaret-basis")
    return (
      setting("Use generic coordinates", { coordinates: "generic" }) ??
      setting("Use Janet's division", { division: "" })
    );
  if (suggestedTolerance)
    return setting(`Try the tolerance ${suggestedTolerance.toExponential()}`, {
      tolerance: suggestedTolerance.toExponential(),
    });
  if (detail.includes("janet-like")) return setting("Use the Janet-like division", { division: "janet-like" });
  if (code === "unknown-variable" && draft.texts.variables)
    return setting("Take the variables from the input", { variables: "" });
  if (code === "timeout" || pointer === "/timeoutMs") return setting("Compute without a time limit", { timeoutMs: "" });
  if (code === "not-zero-dimensional" && draft.operation === "solve")
    return { label: "Find its components", draft: withOperation(draft, "ideal/primes") };
  return undefined;
}

/** The parts that a structure or resolution usually has, and that only homogeneous generators allow. */
const GRADED_PARTS = /\b(?:homological|betti)\b,?\s*/g;

/** After a refusal, the same input without what the user never chose: an example's settings, or a usual part. */
export function fallbackOf(error: unknown, draft: Draft): Draft | undefined {
  if (!(error instanceof InvoluteError) || draft.json !== undefined || error.code === "syntax-error") return undefined;
  const { texts, example } = draft;
  const include = texts.include?.replace(GRADED_PARTS, "");
  if (error.pointer?.startsWith("/include") && include?.trim() && include !== texts.include)
    return { ...draft, texts: { ...texts, include } };

  const [subject] = FORMS[draft.operation].main;
  const isRefusal = [400, 422].includes(error.status) && error.code !== "timeout";
  if (!example || !isRefusal || texts[subject] === example[subject]) return undefined;
  const leftovers = Object.keys(example).filter((name) => name !== subject && texts[name] === example[name]);
  if (leftovers.length === 0) return undefined;
  return {
    ...draft,
    example: undefined,
    texts: { ...texts, ...Object.fromEntries(leftovers.map((name) => [name, ""])) },
  };
}
