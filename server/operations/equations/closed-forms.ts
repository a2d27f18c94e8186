import { range } from "../../math/base/lists.js";
import { cFiniteForm } from "../../math/equations/closed/c-finite.js";
import { noClosedForm } from "../../math/equations/closed/fitting.js";
import { hypergeometricForm } from "../../math/equations/closed/hypergeometric.js";
import { ProductLattice } from "../../math/equations/lattices/product.js";
import { scalarRecurrence } from "../../math/equations/pointwise/far-values.js";
import { PointwiseSolution } from "../../math/equations/pointwise/solution.js";
import type { CompletedSolution } from "../../math/equations/solving/solution.js";
import type { Value } from "../../math/equations/values.js";
import { Problem } from "../../problem.js";
import type { FormatName } from "../../syntax/notation.js";
import { ClosedFormWriter } from "./closed-form-writer.js";
import type { Setting } from "./setting.js";
import type { SolutionWriter } from "./writer.js";

/** The closed forms of a settled solution in one index. */
export class ClosedFormRequest {
  /** The index from which all the forms so far hold. */
  from: number | undefined;
  /** The values that they were fitted to. */
  readonly values: Value[] = [];
  private readonly speller: ClosedFormWriter;

  constructor(
    private readonly setting: Setting,
    private readonly solution: CompletedSolution | PointwiseSolution,
    writer: SolutionWriter,
    format: FormatName | undefined,
  ) {
    this.speller = new ClosedFormWriter(writer, setting.names, format);
  }

  of(unknown: number): string {
    const { solution } = this;
    const valuesFrom = (first: number, count: number): Value[] => {
      this.from = Math.max(this.from ?? first, first);
      const found = range(count).map((i) => solution.farValueAt(unknown, [BigInt(first + i)]));
      this.values.push(...found);
      return found.map((value) => solution.constraints.resolve(value));
    };
    return solution instanceof PointwiseSolution
      ? this.varying(solution, valuesFrom)
      : this.constant(solution, unknown, valuesFrom);
  }

  private constant(
    solution: CompletedSolution,
    unknown: number,
    valuesFrom: (first: number, count: number) => Value[],
  ): string {
    const { kernel, values } = this.setting;
    const { lattice } = solution.system;
    const recurrence = lattice instanceof ProductLattice ? solution.recurrences.along(unknown, 0) : undefined;
    if (!recurrence)
      throw noClosedForm(
        "The solution has a symbolic right side, infinitely many free values, or a lattice with gaps.",
      );
    const start = lattice.origin[0] + recurrence.start;
    return this.speller.ofRoots(
      cFiniteForm(kernel, values, { characteristic: recurrence.polynomial, start }, valuesFrom).terms,
    );
  }

  private varying({ instances }: PointwiseSolution, valuesFrom: (first: number, count: number) => Value[]): string {
    const { values } = this.setting;
    const [{ low, high }] = instances.lattice.axes;
    const recurrence = scalarRecurrence(instances);
    if (!recurrence || values.field.characteristic !== 0n || Number.isFinite(high)) {
      const cases =
        "one equation in one unknown, in characteristic 0, with a closed right side and an index without end";
      throw new Problem("invalid-request", `Where coefficients vary, a closed form is sought only for ${cases}.`);
    }
    const start = (Number.isFinite(low) ? low : 0) + Math.max(0, recurrence.offset);
    const { from, terms } = hypergeometricForm(values, recurrence, start, valuesFrom);
    return this.speller.ofHypergeometric(from, terms);
  }
}
