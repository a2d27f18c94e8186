import type { Link } from "../../base/context.js";
import { type ImageTerms, type PortableImages, pack, readImage, unpack } from "../../kernel/images.js";
import type { Kernel } from "../../kernel/kernel.js";
import { type MonomialOrder, MonomialTable } from "../../kernel/monomials.js";
import type { Polynomial } from "../../polynomials/ring.js";
import type { Plan } from "../f4/f4.js";
import { F4 } from "../f4/f4.js";
import type { Trace } from "../f4/trace.js";

/** A completion that has taken this long is worth doing beside the next one. */
const LEAST_SHARED_MS = 20;

/** All that another thread needs to complete the generators. */
export interface CompletionAssignment {
  readonly kind: "completion";
  readonly order: MonomialOrder;
  readonly plan: Plan;
  readonly prime: number;
  readonly generators: PortableImages;
}

/** The reduced basis at the prime that checks a lift. It takes no row on trust, and another thread can find it meanwhile. */
export class FreshBasis {
  private readonly startedAt = performance.now();
  private assistant: Link<never, PortableImages> | undefined;
  private basis: ImageTerms[] | undefined;

  constructor(
    private readonly f4: F4,
    private readonly generators: readonly Polynomial<number>[],
    readonly prime: number,
  ) {}

  /** Hands the work to an idle worker, if that will pay. */
  seekHelp(): void {
    const { target, plan } = this.f4;
    const { idleWorkers } = target.kernel.context;
    if (this.assistant || !idleWorkers?.hasIdleWorker || performance.now() - this.startedAt < LEAST_SHARED_MS) return;
    const assignment: CompletionAssignment = {
      kind: "completion",
      order: target.order,
      plan,
      prime: this.prime,
      generators: pack(
        target,
        this.generators.map(({ monomials, coefficients }) => ({
          monomials: Int32Array.from(monomials),
          coefficients: Int32Array.from(coefficients),
        })),
      ),
    };
    this.assistant = idleWorkers.enlist(assignment);
  }

  /** Unless an assistant is at it, takes the short way along the matrices of a trace, and then frees those. */
  follow(trace: Trace): void {
    try {
      if (!this.assistant) this.basis = trace.completeAlong(this.prime, this.generators);
    } finally {
      trace.outcome.run.dropWholeRecord();
    }
  }

  /** Undefined while an assistant may still deliver it. */
  poll(): ImageTerms[] | undefined {
    if (!this.assistant) return this.compute();
    const received = this.assistant.receive();
    this.basis ??= received && unpack(this.f4.target, received);
    return this.basis;
  }

  compute(onStep?: () => void): ImageTerms[] {
    const { kernel } = this.f4.target;
    this.basis ??= this.f4
      .complete(this.prime, this.generators, "fast", onStep)
      .basis.map((image) => readImage(kernel, image));
    return this.basis;
  }

  dismiss(): void {
    this.assistant?.close();
    this.assistant = undefined;
  }
}

/** The assistant's side. */
export function completeAssignment(
  kernel: Kernel,
  assignment: CompletionAssignment,
  onStep: () => void,
): PortableImages {
  const table = new MonomialTable(kernel, assignment.order);
  const f4 = new F4(table, assignment.plan);
  return pack(table, new FreshBasis(f4, unpack(table, assignment.generators), assignment.prime).compute(onStep));
}
