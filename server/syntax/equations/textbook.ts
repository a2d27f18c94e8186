import type { Rewrite } from "./rewriting.js";

// The notations of textbooks and other systems, as rewrites into the ones that the dialects read.

/** Subscript letters are modifier letters, so they end a stem. */
const LETTER = String.raw`[\p{LC}\p{Lo}]`;
const WORD_START = String.raw`(?<![\p{L}_'′]\d{0,20})`;
const STEM = String.raw`${WORD_START}(${LETTER}(?:${LETTER}|\d){0,255})`;
const WORD_END = String.raw`(?![\p{L}\d₀-₉_'′])`;
const LOWERED = "ₐ-ₜᵢ-ᵥⱼ";

const BRACED = new RegExp(String.raw`${STEM}_(?:\{([^{}]{1,256})\}|\(([^()]{1,256})\))`, "gu");
const LOWERED_RUN = new RegExp(`${STEM}([₀-₉₊₋${LOWERED}]+(?:,[₀-₉₊₋${LOWERED}]+)*)`, "gu");
const SHORT = new RegExp(String.raw`${STEM}_(${LETTER}|\d+)${WORD_END}`, "gu");

/** `a_{n+1}`, `a_n`, `a_0` and `aₙ` as `a(n+1)` and so on, for the sequences that the equations write in that way. */
export function subscriptRewrites(equations: readonly string[]): Rewrite[] {
  const stemsIn = (pattern: RegExp): string[] =>
    equations
      .flatMap((text) => [...text.matchAll(pattern)])
      .filter(([, , subscript, other]) => /\p{L}/u.test(subscript ?? other))
      .map(([, stem]) => stem);
  // Every recurrence has a shift, which a short subscript cannot hold. Without one, `c_n` is a name.
  const hasLoweredSign = equations.some((text) => /[₊₋]/.test(text));
  const shifted = [...stemsIn(BRACED), ...(hasLoweredSign ? stemsIn(LOWERED_RUN) : [])];
  if (shifted.length === 0) return [];
  const stems = new Set([...shifted, ...stemsIn(SHORT)]);
  const call = (match: string, stem: string, subscript: string): string =>
    stems.has(stem) ? `${stem}(${subscript})` : match;
  return [
    { pattern: BRACED, replacement: (match, stem, braced, bracketed) => call(match, stem, braced ?? bracketed) },
    { pattern: LOWERED_RUN, replacement: (match, stem, run) => call(match, stem, run.normalize("NFKC")) },
    { pattern: SHORT, replacement: call },
  ];
}

const COUNT = String.raw`(?:\^\d{1,4}|[⁰¹²³⁴-⁹]{1,4})`;
const STEP = String.raw`\s*[d∂](${LETTER}\d?)(${COUNT})?`;
const STEPS = new RegExp(STEP, "gu");
const LEIBNIZ = new RegExp(
  String.raw`${WORD_START}[d∂](${COUNT})?\s?(${LETTER}\d?)\s?/((?:${STEP}){1,20})(?![\p{L}\d_^])`,
  "gu",
);

/** `d^2u/dx^2` or `∂²u/∂x∂y`. It stays as it is if its two orders differ. */
function asDiff(match: string, total: string | undefined, name: string, below: string): string {
  const countOf = (count = "1"): number => Number(count.normalize("NFKC").replace("^", ""));
  const steps = [...below.matchAll(STEPS)].map(([, variable, count]) => ({ variable, order: countOf(count) }));
  if (steps.reduce((sum, { order }) => sum + order, 0) !== countOf(total)) return match;
  return `diff(${name},${steps.map(({ variable, order }) => `${variable},${order}`)})`;
}

export const DERIVATIVE_REWRITES: readonly Rewrite[] = [
  { pattern: /[″‴]/g, replacement: (primes) => primes.normalize("NFKC") },
  { pattern: /_\{(\p{L}{1,256})\}/gu, replacement: (_, letters) => `_${letters} ` },
  { pattern: LEIBNIZ, replacement: asDiff },
  // A variable with its count: (x, 2) in SymPy, {x, 2} in Mathematica, and x$2 in Maple.
  { pattern: /, ?[({](\p{L}\w{0,255}), ?(\d+)[)}]/gu, replacement: (_, variable, count) => `,${variable},${count}` },
  { pattern: /\$(?=\d+ ?[,)])/g, replacement: () => "," },
];
