/** A derivative of a function of all the variables. Its names are already spelled. */
export interface Derivative {
  readonly name: string;
  readonly variables: readonly string[];
  readonly orders: readonly number[];
  /** For each variable that is fixed, the number at which the derivative is taken. */
  readonly fixedAt: readonly (string | undefined)[];
}

/** How one language writes expressions. */
export interface Format {
  /** One ASCII character. */
  readonly times: string;
  /** What stands before, between and after a fraction's two numbers. */
  readonly fraction: readonly [string, string, string];
  readonly brackets: readonly [string, string];
  /** The ways to write a name, best first. Without it, names stand as they are. */
  readonly spellings?: (name: string, role: "variable" | "function") => string[];
  /** The same for two expressions. Without it they are joined by a slash, in brackets where they need them. */
  readonly quotient?: readonly [string, string, string];
  power(base: string, exponent: number | string): string;
  /** A positive number times a power of ten. */
  scientific(mantissa: string, exponent: string): string;
  equalsZero(left: string): string;
  derivative(derivative: Derivative): string;
}

/** The variables that a derivative differentiates by, each with its order. */
export function stepsOf({ variables, orders }: Derivative): [variable: string, order: number][] {
  return variables.flatMap((variable, i) => (orders[i] > 0 ? [[variable, orders[i]] as [string, number]] : []));
}

export function fixedVariables({ variables, fixedAt }: Derivative): [variable: string, at: string][] {
  return fixedAt.flatMap((at, i) => (at === undefined ? [] : [[variables[i], at] as [string, string]]));
}

/** Each variable, or the number in its place. */
export function argumentsOf({ variables, fixedAt }: Derivative): string[] {
  return variables.map((variable, i) => fixedAt[i] ?? variable);
}

/** The contract's own spelling, which is also read. */
export const TEXT: Format = {
  times: "*",
  fraction: ["", "/", ""],
  brackets: ["(", ")"],
  power: (base, exponent) => `${base}^${exponent}`,
  scientific: (mantissa, exponent) => `${mantissa}e${exponent}`,
  equalsZero: (left) => `${left} = 0`,
  derivative(derivative) {
    const place = derivative.fixedAt.some(Boolean) ? `(${argumentsOf(derivative)})` : "";
    return differentiated(derivative) + place;
  },
};

function differentiated(derivative: Derivative): string {
  const { name, variables, orders } = derivative;
  const steps = stepsOf(derivative);
  if (steps.length === 0) return name;
  const isShort = variables.every((variable) => variable.length === 1) && orders.every((order) => order < 6);
  if (isShort) return `${name}_${steps.map(([variable, order]) => variable.repeat(order)).join("")}`;
  return `diff(${name},${steps.flat()})`;
}

const GREEK_LETTERS = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ";
const GREEK_WORDS =
  `alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi
  chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega`.split(/\s+/);

/** The Greek letters that have a command in LaTeX, with their names. */
export const GREEK: ReadonlyMap<string, string> = new Map([...GREEK_LETTERS].map((c, i) => [c, GREEK_WORDS[i]]));

export interface NameParts {
  /** With plain primes. */
  readonly word: string;
  readonly indices: readonly string[];
}

/** `x[1,2]`, `x(1)(2)` and `x_{1,2}` all have the word `x` and two indices. `x₁` has one, and `x_1` has none. */
export function partsOf(name: string): NameParts {
  const start = name.search(/_?(?:[([{]|[₀-₉]+$)/);
  const word = (start > 0 ? name.slice(0, start) : name).replaceAll("′", "'");
  return { word, indices: start > 0 ? (name.slice(start).normalize("NFKC").match(/-?\d+/g) ?? []) : [] };
}
