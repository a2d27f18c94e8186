import type { OperationName } from "../../sdk/client.js";
import { CATALOG, type Listing } from "./catalog.js";
import { type Draft, formOf, jsonOf, type Texts } from "./draft.js";
import { FORMS } from "./forms.js";

export interface Example extends Draft {
  readonly title: string;
  readonly about: string;
}

function example(operation: OperationName, title: string, about: string, texts: Texts): Example {
  return { operation, title, about, texts };
}

const lines = (...texts: string[]): string => texts.join("\n");

const TWISTED_CUBIC = { variables: "x, y, z, w", polynomials: lines("x*z - y^2", "x*w - y*z", "y*w - z^2") };

/** The sums of the products of 1, 2, ... neighbours on a circle, and the product of all less 1. */
function cyclic(count: number): string {
  const places = [...Array(count).keys()];
  const product = (start: number, length: number): string =>
    Array.from({ length }, (_, step) => `x${((start + step) % count) + 1}`).join("*");
  const sums = places.slice(1).map((length) => places.map((start) => product(start, length)).join(" + "));
  return lines(...sums, `${product(0, count)} - 1`);
}

const CHOSEN: readonly Example[] = [
  example("basis", "Two plane curves", "A Janet basis, with its cones and its tree", {
    polynomials: lines("x^4*y - y^3 + 1", "x*y^3 - x^2/2"),
  }),
  example("basis", "Four surfaces", "A staircase in three variables", {
    polynomials: lines("x^3 - y*z", "y^3 - x*z", "z^3 - x*y", "x*y*z - z^2"),
  }),
  example("basis", "Step by step", "Follow the completion, one prolongation at a time", {
    polynomials: lines("x^3*y - 1", "x*y^2 - x^2"),
    include: "basis, trace",
  }),
  example("basis", "The Weyl algebra", "Differential operators that all annihilate x²", {
    polynomials: lines("d^3", "x*d^2 - d", "x^2*d - 2*x"),
    variables: "x, d",
    relations: "d*x = x*d + 1",
  }),
  example("basis", "Cyclic 8-roots", "A large basis, modulo a prime", { polynomials: cyclic(8), field: "GF(32003)" }),
  example("normal-form", "Ideal membership", "Remainders, with the cofactors that prove them", {
    polynomials: lines("x^2 - y", "y^2 - 1"),
    reduce: lines("x^3", "x^4 - 1"),
    cofactors: "true",
  }),
  example("syzygies", "Three axes", "The relations among generators", { polynomials: lines("x*y", "y*z", "x*z") }),
  example("basis", "A two-link arm", "A basis with parameters, and what it assumes", {
    polynomials: lines("x^2 + y^2 = l^2", "(x - p)^2 + (y - q)^2 = m^2"),
    parameters: "l, m, p, q",
    order: "lex",
    include: "groebner, assumed",
  }),
  example("solve", "A circle and a cubic", "Four real crossings and two complex ones", {
    polynomials: lines("x^2 + y^2 = 4", "y = x^3 - 3*x + 1/2"),
  }),
  example("thomas", "A quadratic", "Every case of its coefficients", {
    polynomials: "a*x^2 + b*x + c",
    variables: "x, c, b, a",
  }),
  example("ideal/radical", "A double line", "The ideal of the zero set", { polynomials: lines("(x - y)^2", "z^3") }),
  example("ideal/primes", "A cubic and a line", "The components of two quadrics", {
    ...TWISTED_CUBIC,
    polynomials: lines("x*z - y^2", "x*w - y*z"),
  }),
  example("ideal/primary", "A line with a thick point", "An embedded component", { polynomials: lines("x^2", "x*y") }),
  example("factor", "Sophie Germain's identity", "Factors in several variables", {
    polynomials: lines("x^4 + 4*y^4", "x^12 - 1"),
  }),
  example("gcd", "A common factor", "Of two differences of powers", { polynomials: lines("x^6 - y^6", "x^4 - y^4") }),
  example("monomials/complete", "Five monomials", "Prolong until the cones cover the ideal", {
    monomials: lines("x^3*y^2", "x^3*y*z^2", "y^3*z", "z^4", "x^4"),
  }),
  example("monomials/analyze", "A gap between cones", "A set that is not yet involutive", {
    monomials: lines("x^5", "x^2*y^2", "y^4"),
    probes: lines("x^2*y^5", "x^3*y^3"),
  }),
  example("monomials/compare", "Eight divisions", "One ideal, cut into cones in eight ways", {
    monomials: lines("x^5", "x^2*y", "x*y^3", "y^5"),
  }),
  example("structure", "The twisted cubic", "Dimension, degree, Hilbert series and depth", TWISTED_CUBIC),
  example("resolution", "Five quadrics and a cubic", "The Betti table and the maps", {
    variables: "x, y, z, w",
    polynomials: lines("x^2 - y*z", "y^2 - z*w", "x*z", "x*w - z^2", "y*w", "w^3"),
  }),
  example("inverse-system", "Fibonacci's functional", "The dual basis of a finite quotient", {
    polynomials: "x^2 - x - 1",
    upTo: "9",
  }),
  example("ideal/eliminate", "A curve from its parameter", "The implicit equation of a nodal cubic", {
    polynomials: lines("x = t^2 - 1", "y = t^3 - t"),
    eliminate: "t",
  }),
  example("ideal/intersect", "A line and a point", "The ideal of a union", {
    polynomials: lines("x", "y"),
    with: lines("x - 1", "y - 2", "z - 3"),
  }),
  example("ideal/quotient", "Removing a line", "Two quadrics cut out the twisted cubic and a line", {
    ...TWISTED_CUBIC,
    polynomials: lines("x*z - y^2", "x*w - y*z"),
    by: lines("x", "y"),
  }),
  example("ideal/saturate", "An embedded point", "Saturation removes it from the line", {
    polynomials: lines("x^3", "x*y^2"),
    by: lines("x", "y"),
  }),
  example("difference/solve", "A heat scheme", "Two hot spots spread along a rod", {
    equations: "u(t+1,x) = (u(t,x-1) + 2u(t,x) + u(t,x+1))/4",
    initial: lines("u(0,x) = 0", "u(0,-3) = 1", "u(0,4) = 1/2"),
    lattice: "N, Z",
    window: "t = 0..11, x = -10..10",
  }),
  example("difference/solve", "Pascal's triangle modulo 3", "Sierpiński's pattern from two lines of initial values", {
    equations: "c(i+1,j+1) = c(i,j+1) + c(i+1,j)",
    initial: lines("c(i,0) = 1", "c(0,j) = 1"),
    field: "GF(3)",
    window: "i = 0..53, j = 0..80",
  }),
  example("difference/solve", "Fibonacci numbers", "A far value, and the generating function", {
    equations: "F(n) = F(n-1) + F(n-2)",
    initial: lines("F(0) = 0", "F(1) = 1"),
    at: lines("F(100)", "F(10000)"),
  }),
  example("differential/solve", "The heat equation", "A Taylor series from initial data", {
    equations: "u_t = u_xx",
    initial: "u(0,x) = sin(x)",
    variables: "t, x",
    degree: "5",
  }),
  example("differential/basis", "Janet's example", "Two equations leave twelve constants", {
    equations: lines("u_zz + y*u_xx = 0", "u_yy = 0"),
    variables: "z, y, x",
  }),
  example("difference/basis", "A master integral", "A reduction by integration by parts", {
    equations: "(d - 2*a)*f(a) = 2*a*m^2*f(a+1)",
    parameters: "d, m",
    reduce: "f(a+2)",
  }),
  example("differential/symmetries", "Burgers' equation", "Its five Lie symmetries", {
    equations: "u_t + u*u_x = u_xx",
  }),
  example("differential/thomas", "Clairaut's equation", "A family of lines, and its envelope", {
    equations: "u = t*u_t + u_t^2",
  }),
  example("numeric/involutive-form", "A circle under noise", "Three cubics that nearly share a factor", {
    polynomials: lines("(x^2 + y^2 - 4)*x + 2e-8", "(x^2 + y^2 - 4)*y - 1e-8*x", "(x^2 + y^2 - 4)*(x + 1) + 3e-8*y"),
    tolerance: "1e-4",
    reduce: lines("(x^2 + y^2)^2 - 16", "x - y"),
  }),
  example("numeric/real-radical", "A plane touches a sphere", "Two complex lines, but one real point", {
    polynomials: lines("x^2 + y^2 + z^2 = 4", "x = 2"),
  }),
];

/** The example in an operation's definition, in the form if that can show it. */
export function ownExample({ name, summary, request }: Listing): Example {
  const draft = { operation: name, texts: {}, json: jsonOf(request.examples[0]) };
  const labels = { title: FORMS[name].title, about: summary };
  try {
    return { ...formOf(draft), ...labels };
  } catch {
    return { ...draft, ...labels };
  }
}

/** The first one opens the page. */
export const EXAMPLES: readonly Example[] = [
  ...CHOSEN.filter(({ operation }) => operation in FORMS),
  ...CATALOG.filter(({ name }) => !CHOSEN.some(({ operation }) => operation === name)).map(ownExample),
];
