/** A derivative of a function of all the variables. Its names are already spelled. */
export interface Derivative {
  readonly name: string;
  readonly variables: readonly string[];
  readonly orders: readonly number[];
  /** For each variable, whether the derivative is taken at 0. */
  readonly isAtZero: readonly boolean[];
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
  power(base: string, exponent: number): string;
  /** A positive number times a power of ten. */
  scientific(mantissa: string, exponent: string): string;
  equalsZero(left: string): string;
  derivative(derivative: Derivative): string;
}

/** The variables that a derivative differentiates by, each with its order. */
export function stepsOf({ variables, orders }: Derivative): [variable: string, order: number][] {
  return variables.flatMap((variable, i) => (orders[i] > 0 ? [[variable, orders[i]] as [string, number]] : []));
}

export function variablesAtZero({ variables, isAtZero }: Derivative): string[] {
  return variables.filter((_, i) => isAtZero[i]);
}

/** Each variable, or 0 in its place. */
export function argumentsOf({ variables, isAtZero }: Derivative): string[] {
  return variables.map((variable, i) => (isAtZero[i] ? "0" : variable));
}
