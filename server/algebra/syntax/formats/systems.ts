import { argumentsOf, type Format, stepsOf, variablesAtZero } from "./format.js";
import { GREEK, partsOf } from "./name-parts.js";
import { TEXT } from "./text.js";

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
    const fixed = variablesAtZero(derivative).map((variable) => `${variable}=0`);
    return fixed.length > 0 ? `at(${general},[${fixed}])` : general;
  },
};
