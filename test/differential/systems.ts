import { seededIntegers } from "../support/families.js";
import { SINGULAR_ORDERS } from "../support/singular.js";

export interface RandomSystem {
  request: {
    variables: string[];
    field: number;
    parameters?: string[];
    order: unknown;
    polynomials: string[];
    certify?: boolean;
  };
  singularOrder: string;
}

type Random = ReturnType<typeof seededIntegers>;

interface Shape {
  variables: number;
  equations: number;
  degree: number;
  terms: number;
  isHomogeneous?: boolean;
}

const CHARACTERISTICS = [0, 0, 0, 2, 3, 7, 101, 32003, 65521, 1073741827, 2147483647];
const SWEEP_LENGTH = 6;

/** Small enough for any order. */
const SMALL_SHAPES: Shape[] = [
  { variables: 2, equations: 2, degree: 5, terms: 6 },
  { variables: 3, equations: 2, degree: 3, terms: 4 },
  { variables: 3, equations: 3, degree: 2, terms: 8 },
  { variables: 3, equations: 4, degree: 3, terms: 3 },
  { variables: 4, equations: 3, degree: 7, terms: 2 },
  { variables: 4, equations: 3, degree: 2, terms: 5, isHomogeneous: true },
  { variables: 7, equations: 4, degree: 2, terms: 3 },
];

/** With matrices that are large enough for random combinations of rows. */
const LARGER_SHAPES: Shape[] = [
  { variables: 5, equations: 5, degree: 2, terms: 15 },
  { variables: 6, equations: 6, degree: 2, terms: 8 },
  { variables: 6, equations: 7, degree: 2, terms: 20, isHomogeneous: true },
  { variables: 4, equations: 4, degree: 3, terms: 7 },
  { variables: 5, equations: 3, degree: 4, terms: 4, isHomogeneous: true },
  { variables: 9, equations: 7, degree: 3, terms: 2 },
];

/** Singular's coefficients swell on anything larger. */
const PARAMETRIC_SHAPES: Shape[] = [
  { variables: 2, equations: 2, degree: 2, terms: 4 },
  { variables: 2, equations: 2, degree: 3, terms: 3 },
  { variables: 3, equations: 3, degree: 2, terms: 3 },
];
const PARAMETRIC_COEFFICIENTS = ["1", "-1", "5", "a", "b", "a+1", "a*b-1", "a^2", "1/(a-b)", "a+1000003*b"];

const times = <T>(count: number, make: (index: number) => T) => Array.from({ length: count }, (_, i) => make(i));
const pick = <T>(random: Random, choices: readonly T[]) => choices[random(choices.length)];

function randomOrder(random: Random, variables: string[]): [unknown, string] {
  const weights = variables.map(() => 1 + random(3));
  const cut = 1 + random(variables.length - 1);
  const blocks = [{ variables: variables.slice(0, cut) }, { variables: variables.slice(cut) }];
  return pick<[unknown, string]>(random, [
    ...Object.entries(SINGULAR_ORDERS),
    [{ weights }, `wp(${weights})`],
    [{ blocks }, `(dp(${cut}), dp)`],
  ]);
}

/** The monomials of one polynomial. Each starts with "*", unless it is 1. */
function randomSupport(random: Random, variables: string[], { degree, terms, isHomogeneous }: Shape): string[] {
  const monomial = () => {
    const length = isHomogeneous ? degree : Math.min(degree, random(degree + 2));
    return times(length, () => `*${pick(random, variables)}`).sort();
  };
  return [...new Set(times(terms, () => monomial().join("")))];
}

function withCoefficients(support: string[], coefficient: () => string, isExpanded = false): string {
  const terms = support.map((monomial) => (isExpanded ? coefficient() : `(${coefficient()})`) + monomial);
  return terms.join("+").replaceAll("+-", "-");
}

/** Systems that differ only in their coefficients. Those of 1 and -1 make coincidences that the others lack. */
function randomSweep(random: Random, length: number): RandomSystem[] {
  const isSmall = random(3) > 0;
  const shape = pick(random, isSmall ? SMALL_SHAPES : LARGER_SHAPES);
  const variables = times(shape.variables, (i) => `x${i + 1}`);
  const [order, singularOrder] = isSmall ? randomOrder(random, variables) : ["degrevlex", "dp"];
  const field = pick(random, CHARACTERISTICS);
  const isExpanded = random(2) === 0;
  const supports = times(shape.equations, () => randomSupport(random, variables, shape));
  return times(length, () => {
    const largest = pick(random, isSmall ? [1, 1, 9, 1_000_000] : [1, 9]);
    const coefficient = () => `${pick(random, ["", "-"])}${1 + random(largest)}`;
    const polynomials = supports.map((support) => withCoefficients(support, coefficient, isExpanded));
    return { request: { variables, field, order, polynomials, certify: random(8) === 0 }, singularOrder };
  });
}

function parametricSystem(random: Random): RandomSystem {
  const shape = pick(random, PARAMETRIC_SHAPES);
  const variables = times(shape.variables, (i) => `x${i + 1}`);
  const [order, singularOrder] = randomOrder(random, variables);
  const polynomials = times(shape.equations, () =>
    withCoefficients(randomSupport(random, variables, shape), () => pick(random, PARAMETRIC_COEFFICIENTS)),
  );
  // Singular has parameters only over primes below 2^29.
  const field = pick(random, [0, 0, 2, 7, 32003]);
  return { request: { variables, field, parameters: ["a", "b"], order, polynomials }, singularOrder };
}

export function randomSystems(seed: number, count: number): RandomSystem[] {
  const random = seededIntegers(seed);
  const systems: RandomSystem[] = [];
  while (systems.length < count) {
    if (random(8) === 0) systems.push(parametricSystem(random));
    else systems.push(...randomSweep(random, random(10) === 0 ? SWEEP_LENGTH : 1));
  }
  return systems.slice(0, count);
}
