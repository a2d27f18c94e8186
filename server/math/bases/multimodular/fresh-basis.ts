import type { Link } from "../../base/context.js";
import { type ImageTerms, newImage, type Parcel, pack, readImage, unpack } from "../../kernel/images.js";
import type { Kernel } from "../../kernel/kernel.js";
import { type MonomialOrder, MonomialTable } from "../../kernel/monomials.js";
import { Run } from "../../kernel/run.js";
import { GroebnerFinder } from "../f4/f4.js";

/** A completion that has taken this long is worth doing beside the next one. */
const LEAST_SHARED_MS = 20;

/** All that another thread needs to complete the generators. */
export interface CompletionAssignment {
  readonly kind: "completion";
  readonly order: MonomialOrder;
  readonly isReverseGraded: boolean;
  readonly prime: number;
  readonly generators: Parcel;
}

/** The reduced basis at the prime that checks a lift. It owes nothing to the record, so another thread can find it meanwhile. */
export class FreshBasis {
  private readonly startedAt = performance.now();
  private assistant: Link<never, Parcel> | undefined;

  constructor(
    private readonly finder: GroebnerFinder,
    private readonly generators: readonly ImageTerms[],
    readonly prime: number,
  ) {}

  /** Hands the work to an idle worker, if that will pay. */
  seekHelp(): void {
    const { target, isReverseGraded } = this.finder;
    const { crew } = target.kernel;
    if (this.assistant || !crew?.hasIdleWorker || performance.now() - this.startedAt < LEAST_SHARED_MS) return;
    const assignment: CompletionAssignment = {
      kind: "completion",
      order: target.order,
      isReverseGraded,
      prime: this.prime,
      generators: pack(target, this.generators),
    };
    this.assistant = crew.enlist(assignment);
  }

  /** Undefined while an assistant may still deliver it. */
  poll(): ImageTerms[] | undefined {
    if (!this.assistant) return this.compute();
    const parcel = this.assistant.receive();
    return parcel && unpack(this.finder.target, parcel);
  }

  compute(onStep?: () => void): ImageTerms[] {
    const { kernel } = this.finder.target;
    const images = this.generators.map(({ monomials, coefficients }) => newImage(kernel, monomials, coefficients));
    const { basis } = this.finder.find(() => new Run(kernel, this.prime, "fast", onStep), images);
    return basis.map((element) => readImage(kernel, element));
  }

  dismiss(): void {
    this.assistant?.close();
  }
}

/** The assistant's side. */
export function completeAssignment(kernel: Kernel, assignment: CompletionAssignment, onStep: () => void): Parcel {
  const table = new MonomialTable(kernel, assignment.order);
  const finder = new GroebnerFinder(table, assignment.isReverseGraded);
  return pack(table, new FreshBasis(finder, unpack(table, assignment.generators), assignment.prime).compute(onStep));
}
