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

/** `Eq(a, b)` as `a = b`, with every character in its place. */
function asEquation(text: string): string {
  const [start, end] = [text.indexOf("(") + 1, text.lastIndexOf(")")];
  let depth = 0;
  for (let place = start; place < end && depth >= 0; place++) {
    depth += Number("([{".includes(text[place])) - Number(")]}".includes(text[place]));
    if (depth > 0 || text[place] !== ",") continue;
    return `${" ".repeat(start)}${text.slice(start, place)}=${text.slice(place + 1, end)}`.padEnd(text.length);
  }
  return text;
}

/** Equations and definitions as SymPy, Maxima, Maple and Mathematica write them. */
export const STATEMENT_REWRITES: readonly Rewrite[] = [
  { pattern: /(?<=\S)[;$]\s*$/g, replacement: () => "" },
  { pattern: /^\s*Eq\(.*\)\s*$/gs, replacement: asEquation },
  { pattern: /:=?|->/g, replacement: (sign) => "=".padEnd(sign.length) },
  { pattern: /%(?=(?:e|pi|i)\b)/g, replacement: () => " " },
  // Mathematica's pattern for the index of a definition: a[n_] := ...
  { pattern: /(?<=[[,] ?\p{L})_(?= ?[\],])/gu, replacement: () => " " },
];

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

/** The inside of a bracket, with brackets of its own up to a depth. */
function balanced(depth: number): string {
  return `(?:[^()]${depth > 0 ? String.raw`|\(${balanced(depth - 1)}\)` : ""}){0,1000}`;
}

const NAME = String.raw`${LETTER}[\p{L}\d_]{0,255}`;
const METHOD = String.raw`\.(diff|subs)\((${balanced(1)})\)`;
const METHOD_CALLS = new RegExp(
  String.raw`(${WORD_START}${NAME}|(?:${WORD_START}${NAME})?\(${balanced(3)}\))((?:${METHOD}){1,20})`,
  "gu",
);

/** SymPy's `w(t).diff(t).subs(t, 0)`. */
function asCalls(_: string, subject: string, methods: string): string {
  return [...methods.matchAll(new RegExp(METHOD, "g"))].reduce(
    (inner, [, name, args]) => `${name === "diff" ? name : "Subs"}(${inner}${args.trim() && `,${args}`})`,
    subject,
  );
}

/** SymPy's `[x, y], [0, 1]` as `x,0,y,1`. */
function asPairs(match: string, variables: string, values: string): string {
  const [names, numbers] = [variables.split(","), values.split(",")];
  return names.length === numbers.length ? `,${names.map((name, i) => `${name},${numbers[i]}`)})` : match;
}

/** Maple's `D[1,1,2](u)(x,y)` lists the places to differentiate by. */
function byPlaces(match: string, places: string, name: string, args: string): string {
  const listed = places.split(",").map(Number);
  const orders = args.split(",").map((_, i) => listed.filter((place) => place === i + 1).length);
  return listed.every((place) => place >= 1 && place <= orders.length) ? `diff(${name}(${args}),${orders})` : match;
}

const COUNTS = String.raw`\[([\d, ]{1,256})\]`;
const APPLIED = String.raw`[([](${NAME})[)\]][([]([^()[\]]{1,256})[)\]]`;
const NUMBERS = String.raw`[-\d/., ]{1,256}`;

export const DERIVATIVE_REWRITES: readonly Rewrite[] = [
  // Maxima's 'diff(u, x) and at('diff(u, x), [x = 0]).
  { pattern: /(?<![\p{L}\d_'])'(?=diff|at\()/gu, replacement: () => " " },
  { pattern: /\bat(?=\( ?diff)/g, replacement: () => "Subs" },
  {
    pattern: new RegExp(String.raw`(?<=\)), ?\[?(?:${NAME} ?=${NUMBERS}){1,20}\]?\)`, "gu"),
    replacement: (match) => match.replace(/[[\]]/g, " ").replaceAll("=", ","),
  },
  { pattern: METHOD_CALLS, replacement: asCalls },
  {
    pattern: new RegExp(String.raw`, ?[([]([\p{L}\d_, ]{1,256})[)\]], ?[([](${NUMBERS})[)\]]\)`, "gu"),
    replacement: asPairs,
  },
  // Mathematica's Derivative[2, 0][u][x, y], and Maple's D(y)(0) and (D@@2)(y)(0).
  {
    pattern: new RegExp(String.raw`\bDerivative${COUNTS}${APPLIED}`, "gu"),
    replacement: (_, orders, name, args) => `diff(${name}(${args}),${orders})`,
  },
  { pattern: new RegExp(String.raw`\bD${COUNTS}${APPLIED}`, "gu"), replacement: byPlaces },
  {
    pattern: new RegExp(String.raw`(?:\bD|\(D@@(\d{1,4})\))${APPLIED}`, "gu"),
    replacement: (_, order, name, args) => `diff(${name}(${args}),${order ?? 1})`,
  },
  // Our own diff(u,x,6)(0,y). A bracket with one argument that is no number is a factor.
  {
    pattern: /\b(diff\([^()]{1,256}\))\((-?\d+(?:\/\d+)?|[^(),]{1,64},[^()]{1,256})\)/g,
    replacement: (_, derivative, place) => `DerivativeAt(${derivative},${place})`,
  },
  { pattern: /[″‴]/g, replacement: (primes) => primes.normalize("NFKC") },
  { pattern: /_\{(\p{L}{1,256})\}/gu, replacement: (_, letters) => `_${letters} ` },
  { pattern: LEIBNIZ, replacement: asDiff },
  // A variable with its count: (x, 2) in SymPy, {x, 2} in Mathematica, and x$2 in Maple.
  { pattern: /, ?[({](\p{L}\w{0,255}), ?(\d+)[)}]/gu, replacement: (_, variable, count) => `,${variable},${count}` },
  { pattern: /\$(?=\d+ ?[,)])/g, replacement: () => "," },
];
