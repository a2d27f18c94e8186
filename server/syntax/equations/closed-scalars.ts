import type { Rational } from "../../math/arithmetic/fractions.js";
import { largest } from "../../math/base/lists.js";
import type { Coefficient } from "../../math/domains/field.js";
import type { ClosedForm, ClosedForms } from "../../math/equations/sources/closed-form.js";
import { exactPower } from "../../math/equations/sources/exponential.js";
import { symbolOf } from "../../math/fields/algebraic-extension.js";
import type { RationalFunction } from "../../math/fields/rational-functions.js";
import { degreeOf } from "../../math/monomials/exponents.js";
import { Problem } from "../../problem.js";
import { affineOf } from "./affine.js";
import type { Scalars } from "./linear.js";
import { fieldScalars, requireDigits } from "./scalars.js";
import type { Expression } from "./tree.js";
import { evaluate } from "./tree.js";

const KNOWN_FUNCTIONS = ["exp", "sin", "cos", "sinh", "cosh"];

function notClosed(cause: string): Problem {
  const rule = "A right side is a sum of rational functions times exponentials, and of named functions.";
  return new Problem("not-constant-coefficient", `${cause} ${rule}`);
}

/** Evaluates to closed forms. Each variable stands for its symbol plus its entry of `center`. */
export function closedScalars(forms: ClosedForms, center: readonly Rational[]): Scalars<ClosedForm> {
  const { functions, constants } = forms;
  const { context } = functions.numerators.kernel;
  const plain = fieldScalars(functions, {
    variable: (variable) =>
      functions.add(functions.symbol(variable), plain.number(center[variable]) as RationalFunction),
    parameter: (name) => functions.fromConstant(symbolOf(constants, constants.symbols.indexOf(name))),
  });
  const lifted = (f: Coefficient): ClosedForm => forms.of(f as RationalFunction);
  const valueOfArgument = (argument: Expression): ClosedForm => evaluate(argument, { ...scalars, reference: () => [] });

  const scalars: Scalars<ClosedForm> = {
    number: (value) => lifted(plain.number(value)),
    variable: (variable) => lifted(plain.variable(variable)),
    parameter: (name) => lifted(plain.parameter(name)),
    sum: (terms) => forms.sum(terms.flat()),
    negate: (form) => forms.scaled(form, functions.negate(functions.one)),
    multiply(left, right) {
      const product = forms.product(left, right);
      const sizes = product.flatMap(({ factor, exponential }) => [
        functions.growth(factor),
        ...exponential.rates.map((rate) => constants.growth(rate)),
      ]);
      requireDigits(largest(sizes));
      return product;
    },
    divide(dividend, divisor) {
      if (divisor.length === 0) throw new Problem("division-by-zero", `This divisor is zero in ${constants.name}.`);
      const inverse = forms.inverse(divisor);
      if (!inverse) throw notClosed("This divisor is a sum with an exponential, or has a sine or cosine.");
      return scalars.multiply(dividend, inverse);
    },
    power(base, exponent) {
      const f = forms.asFunction(base);
      if (f || exponent === 0) return lifted(plain.power(f ?? functions.one, exponent));
      const root = scalars.power(base, exponent >> 1);
      return exponent % 2 === 0 ? scalars.multiply(root, root) : scalars.multiply(scalars.multiply(root, root), base);
    },
    call(name, args) {
      if (forms.kind === "difference" || !KNOWN_FUNCTIONS.includes(name))
        throw notClosed(`${name}(…) is not known here.`);
      const slopes = args.length === 1 ? linearSlopes(forms, valueOfArgument(args[0])) : undefined;
      if (!slopes)
        throw notClosed(
          `${name}(…) needs a linear argument that is 0 where the series is taken, as in ${name}(2*x - y).`,
        );
      return elementary(forms, name, slopes);
    },
    exponential(base, exponent) {
      if (forms.kind === "differential")
        throw notClosed("An exponent must be an integer. Write an exponential as exp(2*x).");
      const [value, form] = [forms.asConstant(valueOfArgument(base)), affineOf(exponent)];
      if (value === undefined) throw notClosed("Only a constant can have an exponent that varies.");
      if (!form || [form.constant, ...form.slopes.values()].some(({ denominator }) => denominator !== 1n)) {
        throw notClosed("An exponent must be an integer plus integer multiples of the indices.");
      }
      const raised = (power: Rational | undefined): Coefficient =>
        power ? exactPower(context, constants, value, power.numerator) : constants.one;
      return forms.constant(raised(form.constant), { rates: center.map((_, index) => raised(form.slopes.get(index))) });
    },
  };
  return scalars;
}

/** Of a form that is linear in the variables, without a constant term. */
function linearSlopes(forms: ClosedForms, form: ClosedForm): Coefficient[] | undefined {
  const { functions } = forms;
  const f = forms.asFunction(form);
  if (
    !f ||
    !functions.numerators.isConstant(f.denominator) ||
    f.numerator.exponents.some((term) => degreeOf(term) !== 1)
  )
    return undefined;
  return functions.symbols.map((_, variable) => functions.constantOf(functions.derivative(f, variable)) as Coefficient);
}

function elementary(forms: ClosedForms, name: string, slopes: readonly Coefficient[]): ClosedForm {
  const { functions, constants } = forms;
  if (name === "exp") return forms.of(functions.one, { rates: slopes });
  if (name === "sin" || name === "cos") return forms.wave(functions.one, forms.unit.rates, slopes, name === "sin");
  const half = functions.invert(functions.fromInteger(2n));
  const falling = forms.of(name === "sinh" ? functions.negate(half) : half, {
    rates: slopes.map((slope) => constants.negate(slope)),
  });
  return forms.sum([...forms.of(half, { rates: slopes }), ...falling]);
}
