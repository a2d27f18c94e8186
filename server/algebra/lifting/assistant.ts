import type { Link } from "../../kernel/crew.js";
import type { Address } from "../../kernel/exports.js";
import type { Kernel } from "../../kernel/kernel.js";
import { Residues } from "../../kernel/residues.js";
import { FractionLifter } from "./fractions.js";
import { randomPrimes } from "./primes.js";
import { type Inputs, type Replay, type ReplayExchange, Replayer, UnluckyPrime } from "./replayer.js";

/** With a snapshot of the kernel, all that another thread needs to join a lift. */
export interface Assignment {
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

/** Lifts pieces, and replays the primes that they need, until none is left or the thread is wanted elsewhere. */
export function assist(
  kernel: Kernel,
  { residues, inputs, primes, checkPrime, bounds, claims }: Assignment,
  leader: Link<Report, Replay>,
  isDismissed: () => boolean,
): void {
  const replayer = new Replayer(new Residues(kernel, residues), inputs, primes, checkPrime, randomPrimes());
  const exchange: ReplayExchange = {
    take() {
      if (isDismissed()) throw new Dismissed();
      return leader.receive();
    },
    give: (prime, source) => leader.send({ prime, residues: source.latest() }),
  };
  const lifter = new FractionLifter(replayer.remainders, () => replayer.addPrimes(exchange));
  try {
    while (!isDismissed()) {
      const piece = Atomics.add(claims, 0, 1);
      if (piece + 1 >= bounds.length) return;
      const fractions = lifter.lift(bounds[piece], bounds[piece + 1]);
      const numerators = fractions.map(({ numerator }) => numerator);
      leader.send({ piece, numerators, denominators: fractions.map(({ denominator }) => denominator) });
    }
  } catch (error) {
    // The leader meets an unlucky prime for itself.
    if (!(error instanceof Dismissed || error instanceof UnluckyPrime)) throw error;
  }
}
