import { argumentsOf, type Format, GREEK, partsOf, stepsOf } from "./format.js";

const GREEK_WORDS = new Set(GREEK.values());
/** Letters, a subscript and primes. */
const SUBSCRIPTED = /^(\p{L}+)(?:_?(\d+)|_(\p{L}+))?('*)$/u;

export const LATEX: Format = {
  times: " ",
  fraction: ["\\frac{", "}{", "}"],
  quotient: ["\\frac{", "}{", "}"],
  brackets: ["\\left(", "\\right)"],
  spellings: (name) => [typeset(name) ?? verbatim(name), verbatim(name)],
  power: (base, exponent) => `${base}^{${exponent}}`,
  scientific: (mantissa, exponent) => `${mantissa} \\cdot 10^{${Number(exponent)}}`,
  equalsZero: (left) => `${left} = 0`,
  derivative(derivative) {
    const operators = stepsOf(derivative).map(([variable, order]) =>
      order === 1 ? `\\partial_{${variable}} ` : `\\partial_{${variable}}^{${order}} `,
    );
    const place = derivative.fixedAt.some(Boolean) ? `(${argumentsOf(derivative)})` : "";
    return operators.join("") + derivative.name + place;
  },
};

function typeset(name: string): string | undefined {
  const { word, indices } = partsOf(name);
  const match = SUBSCRIPTED.exec(word);
  if (!match) return undefined;
  const [, stem, digits, label, primes] = match;
  const subscripts = [...(digits ? [digits] : []), ...(label ? [letters(label)] : []), ...indices];
  return letters(stem) + (subscripts.length > 0 ? `_{${subscripts}}` : "") + primes;
}

function letters(word: string): string {
  const greek = GREEK.get(word) ?? word;
  if (GREEK_WORDS.has(greek)) return `\\${greek}`;
  if (!/^[a-z]+$/i.test(word)) return verbatim(word);
  return word.length === 1 ? word : `\\mathit{${word}}`;
}

function verbatim(name: string): string {
  return `\\textit{${name.replace(/[_{}]/g, "\\$&")}}`;
}
