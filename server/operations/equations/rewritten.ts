import { Problem, problemIn } from "../../problem.js";
import { originalPosition, type Rewrite, rewritten } from "../../syntax/equations/rewriting.js";

const TEXT_FIELDS = ["equations", "initial", "at"] as const;

type Texts = Partial<Record<(typeof TEXT_FIELDS)[number], string[]>>;

/** Runs `work` on a request whose texts are rewritten. The position of a problem is the one in the user's own text. */
export function withRewrittenTexts<Request extends Texts, Reply>(
  request: Request,
  rewrites: readonly Rewrite[],
  work: (request: Request) => Reply,
): Reply {
  const texts = TEXT_FIELDS.map((field) => [field, request[field]?.map((text) => rewritten(text, rewrites))]);
  try {
    return work({ ...request, ...Object.fromEntries(texts) });
  } catch (caught) {
    const error = problemIn(caught);
    const { pointer, position } = error.fields;
    const [, name, index] = pointer?.split("/") ?? [];
    const field = TEXT_FIELDS.find((known) => known === name);
    const text = field && request[field]?.[Number(index)];
    if (text === undefined || position === undefined) throw error;
    throw new Problem(error.code, error.message, {
      ...error.fields,
      position: originalPosition(text, rewrites, position),
    });
  }
}
