import { follow } from "../base/race.js";
import type { Field } from "../domains/field.js";
import { type Image, imagesOf, readImage } from "../kernel/images.js";
import type { Monomial, MonomialTable } from "../kernel/monomials.js";
import type { Run } from "../kernel/run.js";
import { WideField, WideRun } from "../kernel/wide-field.js";
import { type Polynomial, Ring, withCoefficients } from "../polynomials/ring.js";
import { ExactEngine } from "./exact-engine.js";
import { leadsOf, type Outcome } from "./f4/f4.js";
import type { PartialGoal } from "./f4/partial.js";
import type { Question } from "./f4/trace.js";
import { changeOrder } from "./fglm.js";
import { MatrixEngine } from "./matrix-engine.js";
import { QuotientAlgebra } from "./quotient-algebra.js";

/** The kernel multiplies limb by limb, and inverts by powers. Past this, the host's integers are faster. */
export const LARGEST_WIDE_PRIME = 2n ** 1024n;

/** Over a field with `residues`. */
export class LargePrimeEngine extends MatrixEngine {
  private readonly wide: WideField;
  private outcome: Outcome | undefined;

  constructor(
    ring: Ring,
    generators: readonly Polynomial[],
    private readonly residues: NonNullable<Field["residues"]>,
    private readonly mode: "fast" | "certain",
    goal?: PartialGoal,
  ) {
    super(ring, generators, goal);
    this.wide = new WideField(ring.kernel, ring.field.characteristic);
  }

  leads(): Monomial[] {
    return leadsOf(this.ring.monomials, this.completed().basis);
  }

  answer(question: Question, inputs: readonly Polynomial[]): Polynomial[] {
    const outcome = this.completed();
    const results = question(outcome, this.store(inputs));
    this.note(outcome);
    return this.load(results);
  }

  private completed(): Outcome {
    const newRun = (): Run => new WideRun(this.wide, this.mode, this.convertOrder.bind(this));
    this.outcome ??= this.f4.find(newRun, this.store(this.generators));
    this.note(this.outcome);
    return this.outcome;
  }

  private convertOrder(basis: readonly Image[], table: MonomialTable): Image[] {
    const graded = new Ring(this.ring.kernel, this.ring.definition, table);
    const quotient = new QuotientAlgebra(graded, ExactEngine.of(graded, this.load(basis)));
    return this.store(follow(changeOrder(quotient, this.ring)));
  }

  private store(polynomials: readonly Polynomial[]): Image[] {
    const numbered = (coefficients: Polynomial["coefficients"]): number[] =>
      this.wide.store(this.residues.unwrap(coefficients));
    return imagesOf(
      this.ring.kernel,
      polynomials.map((polynomial) => withCoefficients(polynomial, numbered)),
    );
  }

  private load(images: readonly Image[]): Polynomial[] {
    return images.map((image) =>
      withCoefficients(readImage(this.ring.kernel, image), (elements) => this.residues.wrap(this.wide.load(elements))),
    );
  }
}
