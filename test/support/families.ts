/** The standard benchmark families, generated from their definitions. */
export interface PolynomialSystem {
  variables: string[];
  polynomials: string[];
}

const range = (from: number, to: number) => Array.from({ length: Math.max(0, to - from + 1) }, (_, i) => from + i);
const x = (index: number) => `x${index}`;
const sum = (terms: string[]) => terms.join("+").replaceAll("+-", "-");
const system = (n: number, polynomials: string[]): PolynomialSystem => ({ variables: range(1, n).map(x), polynomials });

export function cyclic(n: number) {
  const run = (start: number, length: number) => range(start, start + length - 1).map((i) => x((i % n) + 1));
  const sums = range(1, n - 1).map((length) => sum(range(0, n - 1).map((start) => run(start, length).join("*"))));
  return system(n, [...sums, `${run(0, n).join("*")}-1`]);
}

/** In n + 1 variables. Equal monomials are collected, since some peers read no others. */
export function katsura(n: number) {
  const linear = sum([x(1), ...range(2, n + 1).map((i) => `2*${x(i)}`), "-1"]);
  const quadrics = range(0, n - 1).map((m) => {
    const counts = new Map<string, number>();
    for (const l of range(m - n, n)) {
      const [low, high] = [Math.abs(l), Math.abs(m - l)].sort((a, b) => a - b);
      const monomial = low === high ? `${x(low + 1)}^2` : `${x(low + 1)}*${x(high + 1)}`;
      counts.set(monomial, (counts.get(monomial) ?? 0) + 1);
    }
    return sum([...[...counts].map(([monomial, count]) => `${count}*${monomial}`), `-${x(m + 1)}`]);
  });
  return system(n + 1, [linear, ...quadrics]);
}

export function eco(n: number) {
  const cubics = range(1, n - 1).map((k) => {
    const products = range(1, n - k - 1).map((i) => `${x(i)}*${x(i + k)}*${x(n)}`);
    return sum([`${x(k)}*${x(n)}`, ...products, `-${k}`]);
  });
  return system(n, [...cubics, sum([...range(1, n - 1).map(x), "1"])]);
}

export function noon(n: number) {
  const equation = (i: number) => {
    const others = range(1, n).filter((j) => j !== i);
    return sum([...others.map((j) => `10*${x(i)}*${x(j)}^2`), `-11*${x(i)}`, "10"]);
  };
  return system(n, range(1, n).map(equation));
}

export function reimer(n: number) {
  const equation = (power: number) => sum([...range(1, n).map((i) => `${i % 2 ? 2 : -2}*${x(i)}^${power}`), "-1"]);
  return system(n, range(2, n + 1).map(equation));
}

/** n dense quadrics in n variables, with seeded coefficients from -99 to 99. */
export function quadrics(n: number, random = seededIntegers(n)) {
  const coefficient = () => (1 + random(99)) * (random(2) ? 1 : -1);
  const products = range(1, n).flatMap((i) => range(i, n).map((j) => (i === j ? `*${x(i)}^2` : `*${x(i)}*${x(j)}`)));
  const monomials = [...products, ...range(1, n).map((i) => `*${x(i)}`), ""];
  const quadric = () => sum(monomials.map((monomial) => `${coefficient()}${monomial}`));
  return system(n, range(1, n).map(quadric));
}

/** Integers below a bound, from the Park-Miller generator. */
export function seededIntegers(seed: number) {
  let state = seed + 12345;
  return (bound: number) => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
}

const FAMILIES = { cyclic, katsura, eco, noon, reimer, quadrics };

/** From a name such as "cyclic-7". */
export function systemNamed(name: string): PolynomialSystem {
  const [family, size] = name.split("-");
  if (!Object.hasOwn(FAMILIES, family)) throw new Error(`${name} is in none of ${Object.keys(FAMILIES).join(", ")}`);
  return FAMILIES[family as keyof typeof FAMILIES](Number(size));
}

export interface OperatorSystem extends PolynomialSystem {
  relations: string[];
  order: unknown;
}

const weylRelations = (names: string[]) => names.map((name) => `d${name}*${name} = ${name}*d${name} + 1`);

/** The A-hypergeometric system of a monomial curve with the given exponents, from generators of its toric ideal. */
export function gkz(exponents: number[]): OperatorSystem {
  const names = range(1, exponents.length).map(x);
  const euler = (weights: number[], beta: number) =>
    sum([...names.map((name, i) => `${weights[i]}*${name}*d${name}`), `-${beta}`]);
  const binomials = new Map<string, string>();
  const toric: string[] = [];
  const visit = (factors: number[]) => {
    const key = `${factors.length} ${factors.reduce((total, i) => total + exponents[i], 0)}`;
    const monomial = factors.map((i) => `d${names[i]}`).join("*");
    if (binomials.has(key)) toric.push(`${binomials.get(key)}-${monomial}`);
    else binomials.set(key, monomial);
    if (factors.length < 3) for (const i of range(factors.at(-1) ?? 0, names.length - 1)) visit([...factors, i]);
  };
  visit([]);
  return {
    variables: [...names, ...names.map((name) => `d${name}`)],
    relations: weylRelations(names),
    polynomials: [
      euler(
        exponents.map(() => 1),
        2,
      ),
      euler(exponents, 3),
      ...toric,
    ],
    order: "degrevlex",
  };
}

/** Oaku and Takayama's ideal, from which eliminating u and v gives the annihilator of f^s. `partials` are those of f. */
export function annihilator(names: string[], f: string, partials: string[]): OperatorSystem {
  const rest = ["t", ...names, "dt", ...names.map((name) => `d${name}`)];
  return {
    variables: ["u", "v", ...rest],
    relations: weylRelations(["t", ...names]),
    polynomials: [`t-u*(${f})`, ...names.map((name, i) => `d${name}+u*(${partials[i]})*dt`), "u*v-1"],
    order: { blocks: [["u", "v"], rest].map((variables) => ({ variables, order: "degrevlex" })) },
  };
}
