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
