import { argumentsOf, type Format, stepsOf, variablesAtZero } from "./format.js";

/** A letter with digits is no keyword of Python, and SymPy defines only these few. */
const SHORT_NAME = /^(?!(?:[EINOQS]|E1)$)[a-zA-Zα-ω][\d_]*$/;

export const SYMPY: Format = {
  times: "*",
  // In Python, 3/4 is a float.
  fraction: ["Rational(", ", ", ")"],
  brackets: ["(", ")"],
  spellings(name, role) {
    return [SHORT_NAME.test(name) ? name : `${role === "function" ? "Function" : "Symbol"}("${name}")`];
  },
  power: (base, exponent) => `${base}**${exponent}`,
  scientific: (mantissa, exponent) => `${mantissa}e${exponent}`,
  equalsZero: (left) => `Eq(${left}, 0)`,
  derivative(derivative) {
    const steps = stepsOf(derivative).map(([variable, order]) => `(${variable}, ${order})`);
    if (steps.length === 0) return `${derivative.name}(${argumentsOf(derivative)})`;
    const general = `Derivative(${derivative.name}(${derivative.variables}), ${steps.join(", ")})`;
    const fixed = variablesAtZero(derivative);
    return fixed.length > 0 ? `Subs(${general}, [${fixed}], [${fixed.map(() => 0)}])` : general;
  },
};
