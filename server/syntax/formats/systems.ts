import { argumentsOf, type Format, fixedVariables, GREEK, partsOf, stepsOf, TEXT } from "./format.js";

/** These systems read a float only with a point in it. */
function scientific(mantissa: string, exponent: string): string {
  return `${mantissa}${mantissa.includes(".") ? "" : ".0"}e${exponent}`;
}

export const SINGULAR: Format = {
  ...TEXT,
  scientific,
  spellings(name) {
    const { word, indices } = partsOf(name);
    const latin = [...word].map((letter) => GREEK.get(letter) ?? letter).join("");
    if (!/^[a-z][\w']*$/i.test(latin)) return [];
    return [latin + indices.map((index) => `(${index})`).join("")];
  },
  equalsZero: (left) => `${left} == 0`,
};

export const MACAULAY2: Format = {
  ...TEXT,
  scientific,
  // An underscore is an operator there, so each one starts an index.
  spellings(name) {
    const { word, indices } = partsOf(name);
    const [stem, ...labels] = word.split("_");
    const subscripts = [...labels, ...indices];
    if (!stem || !subscripts.every((subscript) => /^(?:-?\d+|\p{L}.*)$/u.test(subscript))) return [];
    if (subscripts.length === 0) return [stem];
    const list = subscripts.map((subscript) => subscript.replace(/^(-?)0+(?=\d)/, "$1")).join(",");
    return [/[-,]/.test(list) ? `${stem}_(${list})` : `${stem}_${list}`];
  },
  equalsZero: (left) => `${left} == 0`,
};

export const MAXIMA: Format = {
  ...TEXT,
  scientific,
  spellings(name) {
    const { word, indices } = partsOf(name);
    return [word.replaceAll("'", "\\'") + (indices.length > 0 ? `[${indices}]` : "")];
  },
  derivative(derivative) {
    const steps = stepsOf(derivative);
    if (steps.length === 0) return `${derivative.name}(${argumentsOf(derivative)})`;
    const general = `'diff(${derivative.name}(${derivative.variables}),${steps.flat()})`;
    const fixed = fixedVariables(derivative).map((pair) => pair.join("="));
    return fixed.length > 0 ? `at(${general},[${fixed}])` : general;
  },
};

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
    const [variables, values] = [0, 1].map((part) => fixedVariables(derivative).map((pair) => pair[part]));
    return variables.length > 0 ? `Subs(${general}, [${variables}], [${values}])` : general;
  },
};
