import type { Prolongation } from "../../kernel/forest.js";
import { descending } from "../../polynomials/arithmetic.js";
import type { Polynomial } from "../../polynomials/ring.js";
import { leadOf, type Ring } from "../../polynomials/ring.js";
import type { CriterionName } from "./criteria.js";
import type { Element, PartialBasis } from "./partial-basis.js";
import type { Candidate, Origin } from "./queue.js";

export interface Addition {
  readonly element: number;
  readonly polynomial: Polynomial;
  readonly multiplicative: readonly number[];
  /** The elements that went back to the queue. */
  readonly returned: readonly number[];
  /** The variables that older elements lost. */
  readonly lost: readonly { readonly element: number; readonly variable: number }[];
}

/** One polynomial taken from the queue. With neither `criterion` nor `addition`, it reduced to zero. */
export interface CompletionStep {
  readonly origin: Origin;
  readonly polynomial: Polynomial;
  readonly criterion?: CriterionName;
  /** The elements that it was reduced by, each once, in the order of first use. */
  readonly reducers: readonly number[];
  readonly addition?: Addition;
}

export interface ProlongationCounts {
  prolongations: number;
  zeroReductions: number;
  criteria: Record<CriterionName, number>;
}

/** Counts the steps of a completion, and describes each to a listener if there is one. */
export class CompletionLog {
  readonly counts: ProlongationCounts = {
    prolongations: 0,
    zeroReductions: 0,
    criteria: { C1: 0, C2: 0, C3: 0, C4: 0 },
  };
  readonly onReducer: ((element: Element) => void) | undefined;
  private readonly reducers = new Set<number>();

  constructor(
    private readonly ring: Ring,
    private readonly onStep?: (step: CompletionStep) => void,
  ) {
    this.onReducer = onStep && (({ number }) => this.reducers.add(number));
  }

  /** Call it before the losses are queued. */
  describeAddition(
    basis: PartialBasis,
    { number, polynomial }: Element,
    returned: readonly Element[],
    losses: readonly Prolongation[],
  ): Addition | undefined {
    if (!this.onStep) return undefined;
    const lost = losses.flatMap(([member, variable]) => {
      const older = basis.elements.get(member);
      const isNews =
        older &&
        older.number !== number &&
        !older.prolongations.has(basis.set.table.product(member, basis.set.multiplier(member, variable)));
      return isNews ? [{ element: older.number, variable }] : [];
    });
    const multiplicative = basis.set.forest.multiplicative(leadOf(polynomial));
    return { element: number, polynomial, multiplicative, returned: returned.map((element) => element.number), lost };
  }

  record(candidate: Candidate, criterion: CriterionName | undefined, vanished: boolean, addition?: Addition): void {
    const { origin } = candidate;
    if (origin.kind === "prolongation") this.counts.prolongations++;
    if (criterion) this.counts.criteria[criterion]++;
    else if (vanished) this.counts.zeroReductions++;
    if (!this.onStep) return;
    const polynomial = descending(this.ring, candidate.polynomial());
    this.onStep({ origin, polynomial, criterion, reducers: [...this.reducers], addition });
    this.reducers.clear();
  }
}
