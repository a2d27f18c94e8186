import type { Rational } from "../../arithmetic/fractions.js";
import { randomPrimes } from "../../arithmetic/primes.js";
import { FractionLifter } from "../../arithmetic/rational-reconstruction.js";
import type { Link } from "../../base/context.js";
import { MathError } from "../../base/errors.js";
import { Unlucky } from "../../base/luck.js";
import type { Address } from "../../kernel/exports.js";
import type { PortableImages } from "../../kernel/images.js";
import type { KernelHost } from "../../kernel/kernel.js";
import { Residues } from "../../kernel/residues.js";
import type { Piece } from "./check.js";
import { type CompletionAssignment, completeAssignment } from "./fresh-basis.js";
import { type Inputs, type Replay, type ReplayExchange, Replayer } from "./replayer.js";

/** Each assistant must be earned by this much work, and by a few times what its snapshot takes to copy. */
const LEAST_MS_PER_ASSISTANT = 40;
const SNAPSHOT_BYTES_PER_MS = 2 ** 19;

/**
 * Lifts all pieces, with the help of any idle workers. It never waits for one: a piece that an assistant has claimed
 * and not delivered is in the end lifted here.
 */
export class ParallelLift implements ReplayExchange {
  private readonly assistants: Link<Replay, Report>[] = [];
  private readonly replays: Replay[] = [];
  private readonly delivered: LiftedPiece[] = [];
  /** In shared memory from the first assistant on. */
  private claims: Int32Array = new Int32Array(1);

  constructor(
    private readonly replayer: Replayer,
    private readonly bounds: readonly number[],
    private readonly startedAt: number,
  ) {}

  /** Each piece once, in any order. */
  *pieces(): Generator<Piece> {
    const { replayer, bounds } = this;
    const lifter = new FractionLifter(replayer.remainders, () => replayer.addPrimes(this));
    const missing = new Set(bounds.slice(1).keys());
    while (missing.size > 0) {
      this.listen();
      const given = this.delivered.pop();
      const piece = given?.piece ?? this.claim(missing);
      if (!missing.delete(piece)) continue;
      yield { piece, fractions: given ? fractionsOf(given) : lifter.lift(bounds[piece], bounds[piece + 1]) };
    }
  }

  take(): Replay | undefined {
    this.listen();
    return this.replays.shift();
  }

  give(prime: number, source: Residues): void {
    for (const assistant of this.assistants) assistant.send({ prime, residues: source.latest() });
  }

  /** Enlists an idle worker, if the work so far suggests that it will pay. */
  seekHelp(): void {
    const { residues, inputs, remainders, checkPrime } = this.replayer;
    const { kernel } = residues;
    if (!kernel.context.idleWorkers?.hasIdleWorker || this.claims[0] + 1 >= this.bounds.length) return;
    const priceMs = Math.max(LEAST_MS_PER_ASSISTANT, kernel.heap.byteLength / SNAPSHOT_BYTES_PER_MS);
    if (performance.now() - this.startedAt < priceMs * (this.assistants.length + 1)) return;

    if (this.assistants.length === 0) this.claims = new Int32Array(new SharedArrayBuffer(4)).fill(this.claims[0]);
    const assignment: LiftAssignment = {
      kind: "lift",
      snapshot: kernel.snapshot(),
      residues: residues.address,
      inputs,
      primes: remainders.primes,
      checkPrime,
      bounds: this.bounds,
      claims: this.claims,
    };
    this.assistants.push(kernel.context.idleWorkers.enlist(assignment, [assignment.snapshot]));
  }

  dismiss(): void {
    Atomics.store(this.claims, 0, this.bounds.length);
    for (const assistant of this.assistants) assistant.close();
  }

  private claim(missing: ReadonlySet<number>): number {
    const unclaimed = Atomics.add(this.claims, 0, 1);
    if (missing.has(unclaimed)) return unclaimed;
    const [undelivered] = missing;
    return undelivered;
  }

  private listen(): void {
    this.seekHelp();
    for (const sender of this.assistants) {
      for (let report = sender.receive(); report; report = sender.receive()) {
        if ("piece" in report) {
          this.delivered.push(report);
          continue;
        }
        this.replays.push(report);
        for (const other of this.assistants) if (other !== sender) other.send(report);
      }
    }
  }
}

function fractionsOf({ numerators, denominators }: LiftedPiece): Rational[] {
  return numerators.map((numerator, i) => ({ numerator, denominator: denominators[i] }));
}

export type Assignment = CompletionAssignment | LiftAssignment;

/** All that another thread needs to join a lift. */
export interface LiftAssignment {
  readonly kind: "lift";
  readonly snapshot: ArrayBuffer;
  readonly residues: Address<"residues">;
  readonly inputs: Inputs;
  readonly primes: readonly number[];
  readonly checkPrime: number;
  /** Piece i is the values from bounds[i] to before bounds[i + 1]. */
  readonly bounds: readonly number[];
  /** One shared word: the first piece that nobody has claimed. */
  readonly claims: Int32Array;
}

/** Lists of integers cross between threads much faster than objects do. */
export interface LiftedPiece {
  readonly piece: number;
  readonly numerators: readonly bigint[];
  readonly denominators: readonly bigint[];
}

export type Report = Replay | LiftedPiece;

class Dismissed extends Error {}

/** Works until the assignment is done, or the thread is wanted elsewhere. */
export function assist(
  host: KernelHost,
  assignment: Assignment,
  owner: Link<Report | PortableImages, Replay>,
  isDismissed: () => boolean,
): void {
  const leaveIfDismissed = (): void => {
    if (isDismissed()) throw new Dismissed();
  };
  try {
    if (assignment.kind === "lift") liftPieces(host, assignment, owner, leaveIfDismissed);
    else owner.send(host.withKernel((kernel) => completeAssignment(kernel, assignment, leaveIfDismissed)));
  } catch (error) {
    // The lift's own thread meets an unlucky prime, or a limit, for itself.
    if (!(error instanceof Dismissed || error instanceof Unlucky || error instanceof MathError)) throw error;
  }
}

/** Lifts unclaimed pieces, and replays the primes that they need. */
function liftPieces(
  host: KernelHost,
  { snapshot, residues, inputs, primes, checkPrime, bounds, claims }: LiftAssignment,
  owner: Link<Report, Replay>,
  onStep: () => void,
): void {
  const kernel = host.resume(snapshot);
  const replayer = new Replayer(
    new Residues(kernel, residues),
    inputs,
    primes,
    checkPrime,
    randomPrimes(kernel.context),
  );
  const exchange: ReplayExchange = {
    take() {
      onStep();
      return owner.receive();
    },
    give: (prime, source) => owner.send({ prime, residues: source.latest() }),
  };
  const lifter = new FractionLifter(replayer.remainders, () => replayer.addPrimes(exchange));
  for (;;) {
    onStep();
    const piece = Atomics.add(claims, 0, 1);
    if (piece + 1 >= bounds.length) return;
    const fractions = lifter.lift(bounds[piece], bounds[piece + 1]);
    const numerators = fractions.map(({ numerator }) => numerator);
    owner.send({ piece, numerators, denominators: fractions.map(({ denominator }) => denominator) });
  }
}
