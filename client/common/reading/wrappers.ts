import { part, type Source, type Span } from "./source.js";
import { outerOffsets } from "./splitting.js";

/** As in `I = `, `F := `, `eqs: `, `o3 = ` and `ideal I = `. */
const ASSIGNMENT = /^(?:(ideal|list)\s+)?(\p{L}[\p{L}\d_]*)\s*(:=|=(?!=)|:)/u;
/** As in `ideal`, `Ideal`, `R.ideal` and `monomialIdeal`, before a bracket. */
const IDEAL = /^(?:\w+\.)?(?:monomial)?ideal\s*(?=[([{])/i;
/** Magma's `ideal<R | ...>`, and `<...>` as in Maple or on paper. */
const ANGLES = /^(?:ideal\s*<\s*\w+\s*\||[<⟨])([^<>]*)[>⟩]$/du;
/** Macaulay2 has generators as a matrix of one row. */
const ONE_ROW = /^matrix\s*\{\s*\{([^{}]*)\}\s*\}$/d;
/** Oscar's `ideal(R, [...])`. */
const RING_ARGUMENT = /^\w+\s*,\s*(?=\[)/;
const TERMINATORS = ";:$,.";

/** The list inside whatever another system writes around one, or nothing if the text is no such whole. */
export function unwrap(source: Source, statement: Span): Span | undefined {
  const whole = withoutTerminators(statement);
  const assignment = ASSIGNMENT.exec(whole.text);
  if (!assignment) return listIn(source, whole, true);
  const [heading, type, name, operator] = assignment;
  const value = part(whole, heading.length);
  // `y = [x + 1]` is an equation, and `F = [x + 1]` is not.
  const namesList = operator !== "=" || type !== undefined || /^\p{Lu}|^...|^o\d/u.test(name);
  return listIn(source, value, namesList) ?? (type && !value.text.includes(";") ? value : undefined);
}

function withoutTerminators(span: Span): Span {
  let end = span.text.length;
  while (end > 0 && (TERMINATORS.includes(span.text[end - 1]) || /\s/.test(span.text[end - 1]))) end--;
  return part(span, 0, end);
}

function listIn(source: Source, span: Span, mayHaveOneItem: boolean): Span | undefined {
  const enclosed = (ANGLES.exec(span.text) ?? ONE_ROW.exec(span.text))?.indices?.[1];
  if (enclosed) return part(span, ...enclosed);
  const keyword = IDEAL.exec(span.text)?.[0];
  const inner = insideBrackets(source, part(span, keyword?.length ?? 0));
  if (!inner) return undefined;
  if (keyword) {
    const generators = part(inner, RING_ARGUMENT.exec(inner.text)?.[0].length ?? 0);
    return listIn(source, generators, true) ?? inner;
  }
  const isListBracket = mayHaveOneItem && span.text[0] !== "(";
  return isListBracket || outerOffsets(source, inner, ",;").length > 0 ? inner : undefined;
}

/** What a pair of brackets around the whole span holds. */
export function insideBrackets(source: Source, span: Span): Span | undefined {
  if (!/^[([{]/.test(span.text)) return undefined;
  const openers = outerOffsets(source, span, "([{");
  const isWhole = openers.length === 1 && /[)\]}]/.test(span.text.at(-1) as string);
  return isWhole ? part(span, 1, -1) : undefined;
}
