import { MathError } from "../../base/errors.js";
import { range } from "../../base/lists.js";
import type { Coefficient } from "../../domains/field.js";
import { addEntry, DependenceFinder } from "../../linear/echelon.js";
import type { Value, Values } from "../values.js";

/** Weights for some sequences, which agree with a solution on as many values as its recurrence needs. Undefined if none do. */
export function fitSequences(
  values: Values,
  sequences: readonly (readonly Coefficient[])[],
  target: readonly Value[],
): Value[] | undefined {
  const { field } = values;
  const asVector = (entries: readonly Coefficient[]): Map<number, Coefficient> =>
    new Map([...entries.entries()].filter(([, entry]) => !field.isZero(entry)));
  const finder = new DependenceFinder(field);
  const independent = range(sequences.length).filter((place) => !finder.addOrRelate(asVector(sequences[place])));

  const forms = target.map((value) => values.asForm(value));
  const weights = sequences.map(() => new Map<number, Coefficient>());
  for (const key of new Set(forms.flatMap((form) => [...form.keys()]))) {
    const relation = finder.addOrRelate(asVector(forms.map((form) => form.get(key) ?? field.zero)));
    if (!relation) return undefined;
    for (const [i, place] of independent.entries()) addEntry(field, weights[place], key, field.negate(relation[i]));
  }
  return weights.map((form) => values.simplified(form));
}

export function noClosedForm(cause: string): MathError {
  return new MathError("no-closed-form", `${cause} Ask for values at points instead.`);
}
