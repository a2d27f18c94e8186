import type { Static } from "@sinclair/typebox";
import type { Rational } from "../../math/arithmetic/fractions.js";
import { rational } from "../../math/arithmetic/fractions.js";
import type { Coefficient } from "../../math/domains/field.js";
import { numberOf } from "../../math/domains/field.js";
import { RATIONALS } from "../../math/domains/rationals.js";
import type { Univariate } from "../../math/domains/univariate.js";
import { UnivariateRing } from "../../math/domains/univariate.js";
import type { RationalPoint } from "../../math/solving/finite-field.js";
import type { Listed } from "../../math/solving/listing.js";
import type { Parametrization } from "../../math/solving/parametrization.js";
import type { Ball } from "../../math/solving/roots/ball.js";
import { boundsOf, ZERO_BALL } from "../../math/solving/roots/ball.js";
import type { Value } from "../../math/solving/solution.js";
import type { SolutionSet } from "../../math/solving/solution-set.js";
import { PLAIN } from "../../syntax/notation.js";
import type { RingWriter } from "../common/writer.js";
import { univariateText } from "../common/writer.js";
import { decimalText, roundedText } from "./decimals.js";
import type { SOLUTION, SOLVE_REPLY } from "./schemas.js";

type SolutionReply = Static<typeof SOLUTION>;

export function solutionWriter(
  { ring, notation }: RingWriter,
  set: SolutionSet,
  digits: number,
  withPolynomials: boolean,
): (listed: Listed) => SolutionReply {
  const fraction = (value: Rational): string => notation.coefficient(RATIONALS, value);
  const interval = (part: Ball | undefined): string[] => boundsOf(part ?? ZERO_BALL).map(fraction);
  const factors = withPolynomials
    ? ring.variables.map((_, variable) => set.coordinates[variable].minimalPolynomials())
    : undefined;

  return ({ solution, values }) => {
    const exact = values.map((_, variable) => solution.exact(variable));
    const partText = (variable: number, part: keyof Value): string =>
      notation.number(
        roundedText(values[variable][part], (accuracy) => set.value(solution, variable, accuracy)[part], digits),
      );
    return {
      values: exact.map((value, variable) =>
        value ? notation.number(decimalText(value, digits, true)) : partText(variable, "real"),
      ),
      imaginary: values.map((_, variable) => partText(variable, "imaginary")),
      exact: exact.map((value) => (value ? fraction(value) : null)),
      multiplicity: set.multiplicity(solution),
      box: values.map(({ real, imaginary }, variable) => {
        const value = exact[variable];
        return { real: value ? [fraction(value), fraction(value)] : interval(real), imaginary: interval(imaginary) };
      }),
      minimalPolynomials: factors?.map((candidates, variable) => {
        const polynomial = solution.vanishingOne(variable, candidates).map((c) => rational(c));
        return univariateText(notation, RATIONALS, ring.variables[variable], polynomial);
      }),
    };
  };
}

/** Ascending by the numbers that are written, and over an extension by the texts. */
export function describePoints(
  { ring: { field }, notation }: RingWriter,
  points: readonly RationalPoint[],
): SolutionReply[] {
  const compare = (a: Coefficient, b: Coefficient): number => {
    if (field.symbols.length === 0) return Number(numberOf(field, a).numerator - numberOf(field, b).numerator);
    const [first, second] = [a, b].map((value) => PLAIN.coefficient(field, value));
    return first.length - second.length || Number(first > second) - Number(first < second);
  };
  return points
    .toSorted((a, b) => a.coordinates.map((value, i) => compare(value, b.coordinates[i])).find(Boolean) ?? 0)
    .map(({ coordinates, multiplicity }) => {
      const values = coordinates.map((value) => notation.coefficient(field, value));
      return { values, exact: values, multiplicity };
    });
}

export function describeParametrization(
  { ring: { field, variables }, notation }: RingWriter,
  { form, polynomial, numerators }: Parametrization,
): Static<typeof SOLVE_REPLY>["parametrization"] {
  let variable = "T";
  while ([...variables, ...field.symbols].includes(variable)) variable += "0";
  const spell = (univariate: Univariate): string => univariateText(notation, field, variable, univariate);
  const terms = form.map((weight, i) => ({
    coefficient: field.fromInteger(BigInt(weight)),
    factor: notation.name(variables[i]),
  }));
  return {
    variable: notation.name(variable),
    form: notation.combination(
      field,
      terms.filter(({ coefficient }) => !field.isZero(coefficient)),
    ),
    polynomial: spell(polynomial),
    denominator: spell(new UnivariateRing(field).derivative(polynomial)),
    numerators: numerators.slice(0, variables.length).map(spell),
  };
}
