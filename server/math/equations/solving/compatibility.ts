import type { Context } from "../../base/context.js";
import { largest } from "../../base/lists.js";
import { degreeOf } from "../../monomials/exponents.js";
import { box, exponentsOfShift, type Lattice, moved, type Point, pointOf } from "../lattices/lattice.js";
import type { Source } from "../sources/source.js";
import type { CompletedSystem, Equation } from "../system.js";
import { termsAt } from "../system.js";
import type { Values } from "../values.js";

export interface Compatibility {
  /** Without those that are only shifts of earlier ones. */
  readonly conditions: readonly Equation[];
  readonly violation?: { readonly condition: Equation; readonly at: Point };
  readonly dependsOnSymbols: boolean;
}

export function checkCompatibility(system: CompletedSystem, values: Values): Compatibility {
  const { lattice, given } = system;
  const sourceOf = (position: number): Source => given.sources[position - given.unknownCount];
  const conditions = given.functions ? system.conditions : withoutShiftedCopies(system.conditions, lattice, values);
  let dependsOnSymbols = false;
  for (const condition of conditions) {
    const sources = condition.map(({ position }) => sourceOf(position));
    if (sources.some(({ order }) => order === undefined)) {
      dependsOnSymbols = true;
      continue;
    }
    for (const at of decisivePoints(values.context, condition, sources, lattice)) {
      const terms = termsAt(values.field, condition, at);
      const operands = terms.map(({ position, shift }) => sourceOf(position).at(moved(at, shift)));
      if (
        !values.isZero(
          values.combination(
            terms.map(({ coefficient }) => coefficient),
            operands,
          ),
        )
      )
        return { conditions, violation: { condition, at }, dependsOnSymbols };
    }
  }
  return { conditions, dependsOnSymbols };
}

/**
 * A condition that holds at these points holds everywhere. Its closed part has a recurrence of some order along each
 * step, so if that is not zero, it is so in the first box. A table can cancel it there, but not just past each entry.
 */
function* decisivePoints(
  context: Context,
  condition: Equation,
  sources: readonly Source[],
  lattice: Lattice,
): Generator<Point> {
  const degree = largest(condition.map(({ power = [] }) => degreeOf(power)));
  const order = (degree + 1) * [...new Set(sources)].reduce((sum, source) => sum + (source.order ?? 0), 0);
  const touched = condition.flatMap(({ shift }, i) => sources[i].support.map((point) => moved(point, shift, -1)));
  const inLattice = touched.filter((point) => lattice.exponents(point));
  yield* inLattice;
  if (order === 0) return;
  let count = 0;
  for (const exponents of box(
    lattice.steps.map(() => 0),
    lattice.steps.map(() => order - 1),
  )) {
    context.require("sweepPoints", ++count, "Checking the right sides takes too many points.");
    yield pointOf(lattice, exponents);
  }
  for (const point of inLattice) {
    for (const step of lattice.steps) {
      for (let times = 1; times <= order; times++) yield moved(point, step, times);
    }
  }
}

/** Where a step can be undone, a condition and its shift say the same. */
function withoutShiftedCopies(conditions: readonly Equation[], lattice: Lattice, values: Values): Equation[] {
  const { field } = values;
  const kept = new Map<string, Point[]>();
  return conditions.filter((condition) => {
    const terms = condition.toSorted(
      (a, b) => a.position - b.position || (moved(a.shift, b.shift, -1).find(Boolean) ?? 0),
    );
    const [{ shift: anchor, coefficient: unit }] = terms;
    const shape = terms.map(({ position, shift, coefficient }) => {
      return [position, moved(shift, anchor, -1), values.spell(field.multiply(coefficient, field.invert(unit)))];
    });
    const anchors = kept.get(shape.join(";")) ?? [];
    kept.set(shape.join(";"), [...anchors, anchor]);
    return !anchors.some((earlier) => exponentsOfShift(lattice, moved(anchor, earlier, -1)));
  });
}
