import { rational } from "../../math/arithmetic/fractions.js";
import { fallingFactorials } from "../../math/arithmetic/integers.js";
import { groupBy, range } from "../../math/base/lists.js";
import type { Coefficient, Field } from "../../math/domains/field.js";
import { divide, subtract } from "../../math/domains/field.js";
import { RATIONALS } from "../../math/domains/rationals.js";
import type { Univariate } from "../../math/domains/univariate.js";
import type { RootTerm } from "../../math/equations/closed/c-finite.js";
import type { HypergeometricTerm } from "../../math/equations/closed/hypergeometric.js";
import { exactPower } from "../../math/equations/sources/exponential.js";
import type { Value } from "../../math/equations/values.js";
import type { EquationNames } from "../../syntax/equations/names.js";
import type { FormatName, Notation } from "../../syntax/notation.js";
import { univariateText } from "../common/writer.js";
import type { SolutionWriter, WeightedText } from "./writer.js";

/** How a format writes the functions in closed forms. */
interface Functions {
  sqrt(radicand: string): string;
  factorial(argument: string): string;
  /** first·(first + 1)⋯, with `count` factors. */
  rising(first: string, count: string): string;
  product(factor: string, index: string, first: string, last: string): string;
  rootSum(polynomial: string, root: string, summand: string): string;
}

const PLAIN_FUNCTIONS: Functions = {
  sqrt: (radicand) => `sqrt(${radicand})`,
  factorial: (argument) => `factorial(${argument})`,
  rising: (first, count) => `pochhammer(${first}, ${count})`,
  product: (...parts) => `product(${parts.join(", ")})`,
  rootSum: (...parts) => `RootSum(${parts.join(", ")})`,
};

const FUNCTIONS: Partial<Record<FormatName, Functions>> = {
  sympy: {
    ...PLAIN_FUNCTIONS,
    rising: (first, count) => `rf(${first}, ${count})`,
    product: (factor, ...limits) => `Product(${factor}, (${limits.join(", ")}))`,
    rootSum: (polynomial, root, summand) => `RootSum(${polynomial}, Lambda(${root}, ${summand}), ${root})`,
  },
  latex: {
    sqrt: (radicand) => `\\sqrt{${radicand}}`,
    factorial: (argument) => `\\left(${argument}\\right)!`,
    rising: (first, count) => `\\left(${first}\\right)^{\\overline{${count}}}`,
    product: (factor, index, first, last) => `\\prod_{${index} = ${first}}^{${last}} \\left(${factor}\\right)`,
    rootSum: (polynomial, _, summand) => `\\sum_{${polynomial} = 0} \\left(${summand}\\right)`,
  },
};

/** Squares up to this are taken out of a root. */
const LARGEST_TRIED = 1000n;

/** Spells closed forms in one index. */
export class ClosedFormWriter {
  private readonly notation: Notation;
  private readonly field: Field;
  private readonly functions: Functions;
  /** The name of a root, or of a product's index. */
  private readonly bound: string;

  constructor(
    private readonly writer: SolutionWriter,
    private readonly names: EquationNames,
    format: FormatName = "text",
  ) {
    this.notation = writer.notation;
    this.field = writer.values.field;
    this.functions = FUNCTIONS[format] ?? PLAIN_FUNCTIONS;
    const taken = [...names.variables, ...names.unknowns, ...names.parameters];
    this.bound = ["r", "k", ...range(taken.length).map((i) => `r${i}`)].find((name) => !taken.includes(name)) as string;
  }

  ofRoots(terms: readonly RootTerm[]): string {
    return this.writer.weighted(terms.flatMap((term) => this.rootTerms(term)));
  }

  ofHypergeometric(from: number, terms: readonly (HypergeometricTerm & { weight: Value })[]): string {
    const { writer, field, notation } = this;
    const { values } = writer;
    return writer.weighted(
      terms.map(({ weight, polynomial, base, above, below }) => {
        const [upper, lower] = [above, below].map((factors) => this.runningProduct(factors, from));
        const scale = field.multiply(
          exactPower(values.context, field, base, BigInt(-from)),
          divide(field, upper.scale, lower.scale),
        );
        const front =
          polynomial.length > 1
            ? this.grouped(univariateText(notation, field, this.names.variables[0], polynomial))
            : "";
        const top = writer.product(front, this.power(writer.value(base)), ...upper.texts);
        const bottom = lower.texts.length > 1 ? notation.bracketed(writer.product(...lower.texts)) : lower.texts[0];
        return { value: values.combination([scale], [weight]), factor: bottom ? `${top || "1"}/${bottom}` : top };
      }),
    );
  }

  private rootTerms({ polynomial, weights }: RootTerm): WeightedText[] {
    const { writer, field, notation } = this;
    const index = (power: number): string => notation.monomial(notation.names(this.names.variables), [power]);
    const descending = [...weights.entries()].reverse();
    if (weights.flat().every((weight) => writer.values.isZero(weight))) return [];
    if (polynomial.length === 2) {
      const power = this.power(writer.value(field.negate(polynomial[0])));
      return descending.map(([j, [value]]) => ({ value, factor: writer.product(index(j), power) }));
    }
    if (polynomial.length === 3 && field.characteristic === 0n) {
      const half = field.invert(field.fromInteger(2n));
      const middle = field.negate(field.multiply(half, polynomial[1]));
      const { outside, radicand } = this.squareRoot(subtract(field, field.multiply(middle, middle), polynomial[0]));
      return [outside, field.negate(outside)].map((step) => {
        const parts = descending.flatMap(([j, pair]) => [
          { value: writer.values.combination([field.one, middle], pair), factor: index(j) },
          { value: writer.values.combination([step], [pair[1]]), factor: writer.product(radicand, index(j)) },
        ]);
        const root = writer.weighted([
          { value: middle, factor: "" },
          { value: step, factor: radicand },
        ]);
        return { value: field.one, factor: writer.product(this.grouped(writer.weighted(parts)), this.power(root)) };
      });
    }
    const root = notation.name(this.bound);
    const parts = descending.flatMap(([j, row]) =>
      row.map((value, k) => ({ value, factor: writer.product(index(j), notation.monomial([root], [k])) })).reverse(),
    );
    const summand = writer.product(this.grouped(writer.weighted(parts)), this.power(root));
    return [
      {
        value: field.one,
        factor: this.functions.rootSum(univariateText(notation, field, this.bound, polynomial), root, summand),
      },
    ];
  }

  private squareRoot(value: Coefficient): { outside: Coefficient; radicand: string } {
    const { field } = this;
    const expression = field.express(value);
    if ("dividend" in expression)
      return { outside: field.one, radicand: this.functions.sqrt(this.writer.value(value)) };
    let [outside, inside] = [1n, expression.numerator * expression.denominator];
    for (let factor = 2n; factor <= LARGEST_TRIED; factor++) {
      for (; inside % factor ** 2n === 0n; inside /= factor ** 2n) outside *= factor;
    }
    return {
      outside: divide(field, field.fromInteger(outside), field.fromInteger(expression.denominator)),
      radicand: this.functions.sqrt(String(inside)),
    };
  }

  /** Of each factor at k, from `from` to n - 1: a constant times some texts. */
  private runningProduct(factors: readonly Univariate[], from: number): { scale: Coefficient; texts: string[] } {
    const { field, notation, functions } = this;
    const indexPlus = (offset: bigint): string =>
      univariateText(notation, RATIONALS, this.names.variables[0], [rational(offset), RATIONALS.one]);
    let scale = field.one;
    const texts = factors.map((factor) => {
      if (factor.length > 2) {
        return functions.product(
          univariateText(notation, field, this.bound, factor),
          notation.name(this.bound),
          String(from),
          indexPlus(-1n),
        );
      }
      const first = field.add(factor[0], field.fromInteger(BigInt(from)));
      const number = field.express(first);
      if ("dividend" in number || number.denominator !== 1n || number.numerator > LARGEST_TRIED) {
        return functions.rising(this.writer.value(first), indexPlus(BigInt(-from)));
      }
      const skipped = [Number(number.numerator) - 1];
      scale = divide(field, scale, field.fromInteger(fallingFactorials(skipped, skipped)));
      return functions.factorial(indexPlus(number.numerator - 1n - BigInt(from)));
    });
    const counted = Array.from(
      groupBy(texts, (text) => text),
      ([text, copies]) =>
        copies.length > 1
          ? notation.format.power(text.includes("\\") ? notation.bracketed(text) : text, copies.length)
          : text,
    );
    return { scale, texts: counted };
  }

  private power(base: string): string {
    const index = this.notation.name(this.names.variables[0]);
    return base === "1" ? "" : this.notation.format.power(this.grouped(base), index);
  }

  private grouped(text: string): string {
    return /^\w+$/.test(text) ? text : this.notation.bracketed(text);
  }
}
