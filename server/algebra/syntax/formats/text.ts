import { argumentsOf, type Derivative, type Format, stepsOf } from "./format.js";

/** The contract's own spelling, which is also read. */
export const TEXT: Format = {
  times: "*",
  fraction: ["", "/", ""],
  brackets: ["(", ")"],
  power: (base, exponent) => `${base}^${exponent}`,
  scientific: (mantissa, exponent) => `${mantissa}e${exponent}`,
  equalsZero: (left) => `${left} = 0`,
  derivative(derivative) {
    const place = derivative.isAtZero.includes(true) ? `(${argumentsOf(derivative)})` : "";
    return differentiated(derivative) + place;
  },
};

function differentiated(derivative: Derivative): string {
  const { name, variables, orders } = derivative;
  const steps = stepsOf(derivative);
  if (steps.length === 0) return name;
  const isShort = variables.every((variable) => variable.length === 1) && orders.every((order) => order < 6);
  if (isShort) return `${name}_${steps.map(([variable, order]) => variable.repeat(order)).join("")}`;
  return `diff(${name},${steps.flat()})`;
}
