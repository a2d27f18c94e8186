import type { Link } from "../../kernel/crew.js";
import type { Address } from "../../kernel/exports.js";
import type { KernelHost } from "../../kernel/kernel.js";
import type { Parcel } from "../../kernel/parcel.js";
import { Residues } from "../../kernel/residues.js";
import { Problem } from "../../problem.js";
import { FractionLifter } from "./fractions.js";
import { type CompletionAssignment, completeAssignment } from "./fresh-basis.js";
import { randomPrimes } from "./primes.js";
import { type Inputs, type Replay, type ReplayExchange, Replayer, UnluckyPrime } from "./replayer.js";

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
  leader: Link<Report | Parcel, Replay>,
  isDismissed: () => boolean,
): void {
  const leaveIfDismissed = (): void => {
    if (isDismissed()) throw new Dismissed();
  };
  try {
    if (assignment.kind === "lift") liftPieces(host, assignment, leader, leaveIfDismissed);
    else leader.send(host.withKernel((kernel) => completeAssignment(kernel, assignment, leaveIfDismissed)));
  } catch (error) {
    // The leader meets an unlucky prime, or a limit, for itself.
    if (!(error instanceof Dismissed || error instanceof UnluckyPrime || error instanceof Problem)) throw error;
  }
}

/** Lifts unclaimed pieces, and replays the primes that they need. */
function liftPieces(
  host: KernelHost,
  { snapshot, residues, inputs, primes, checkPrime, bounds, claims }: LiftAssignment,
  leader: Link<Report, Replay>,
  onStep: () => void,
): void {
  const kernel = host.resume(snapshot);
  const replayer = new Replayer(new Residues(kernel, residues), inputs, primes, checkPrime, randomPrimes());
  const exchange: ReplayExchange = {
    take() {
      onStep();
      return leader.receive();
    },
    give: (prime, source) => leader.send({ prime, residues: source.latest() }),
  };
  const lifter = new FractionLifter(replayer.remainders, () => replayer.addPrimes(exchange));
  for (;;) {
    onStep();
    const piece = Atomics.add(claims, 0, 1);
    if (piece + 1 >= bounds.length) return;
    const fractions = lifter.lift(bounds[piece], bounds[piece + 1]);
    const numerators = fractions.map(({ numerator }) => numerator);
    leader.send({ piece, numerators, denominators: fractions.map(({ denominator }) => denominator) });
  }
}
