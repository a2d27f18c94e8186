import type { Address } from "./exports.js";
import type { Kernel } from "./kernel.js";
import { Run } from "./run.js";

/** As in `assembly/field/wide.ts`. */
const LIMB_BITS = 26n;
const LIMB_MASK = (1n << LIMB_BITS) - 1n;

/** A random multiplier takes this many values. */
const WIDE_MULTIPLIERS = 2 ** Number(LIMB_BITS);

/** A prime field above 2^31 in the kernel, where its elements are known by number. */
export class WideField {
  readonly address: Address<"wide-field">;
  private readonly width: number;
  /** The kernel holds each residue times 2^shift. */
  private readonly shift: bigint;
  private readonly inverseScale: bigint;

  constructor(
    readonly kernel: Kernel,
    private readonly prime: bigint,
  ) {
    this.width = Math.ceil(prime.toString(2).length / Number(LIMB_BITS));
    this.shift = LIMB_BITS * BigInt(this.width + 1);
    let inverse = 1n;
    for (let halved = 0n; halved < this.shift; halved++) inverse = (inverse + (inverse & 1n) * prime) >> 1n;
    this.inverseScale = inverse;
    const [modulus, one] = [prime, (1n << this.shift) % prime].map((n) => kernel.newList(this.limbsOf(n)));
    this.address = kernel.exports.newWideField(modulus, one);
  }

  store(residues: ArrayLike<bigint>): number[] {
    const { kernel } = this;
    const limbs = Array.from(residues).flatMap((residue) => this.limbsOf((residue << this.shift) % this.prime));
    const first = kernel.withList(limbs, (list) => kernel.exports.wideFieldAppend(this.address, list));
    return Array.from(residues, (residue, i) => (residue === 1n ? 1 : first + i));
  }

  load(elements: ArrayLike<number>): bigint[] {
    const { kernel, width } = this;
    const first = kernel.exports.wideFieldLimbs(this.address) >>> 2;
    const { heap } = kernel;
    return Array.from(elements, (element) => {
      let value = 0n;
      for (let limb = width - 1; limb >= 0; limb--)
        value = (value << LIMB_BITS) | BigInt(heap[first + element * width + limb]);
      return (value * this.inverseScale) % this.prime;
    });
  }

  private limbsOf(n: bigint): number[] {
    return Array.from({ length: this.width }, (_, limb) => Number((n >> (LIMB_BITS * BigInt(limb))) & LIMB_MASK));
  }
}

/** A run over such a field. The kernel's FGLM takes words only, so the caller brings one. */
export class WideRun extends Run {
  constructor(
    { kernel, address }: WideField,
    mode: "fast" | "certain",
    override readonly convertOrder: Run["convertOrder"],
  ) {
    super(kernel, WIDE_MULTIPLIERS, mode);
    kernel.exports.runUseWideField(this.address, address);
  }
}
