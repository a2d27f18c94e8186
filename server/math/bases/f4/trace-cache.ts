import { MathError } from "../../base/errors.js";
import type { Image } from "../../kernel/exports.js";
import { monomialsOfImage, newImage, viewOfResidues } from "../../kernel/images.js";
import { isOutOfMemory, type Kernel, KernelHost } from "../../kernel/kernel.js";
import { Run } from "../../kernel/run.js";
import { type Polynomial, Ring } from "../../polynomials/ring.js";
import { inclusion } from "../../polynomials/ring-map.js";
import type { Outcome } from "./f4.js";
import { F4 } from "./f4.js";
import { coefficientsOf, Trace } from "./trace.js";

/** A trace keeps all its matrices. A larger system would gain little, since its time goes to arithmetic. */
const LARGEST_WORK = 2 ** 25;
/**
 * At the recording prime the same integers can be a far harder system. Since a trace keeps what it builds,
 * memory in proportion to the work of an ordinary completion also bounds its time.
 */
const TRACE_BYTES = { least: 4 * 2 ** 20, perWork: 64, most: 64 * 2 ** 20 };
const SHAPES_KEPT = 4;
/** Recording costs about two completions, so a shape must first be seen so often. */
const SIGHTINGS_TO_RECORD = 3;
/** A trace is dropped when its misses pass its fits by this many: it came from a special system, or the field is tiny. */
const MISSES_ALLOWED = 2;

interface Shape {
  sightings: number;
  /** Grows with each trace that did not pay. */
  recordsAt: number;
  trace?: KeptTrace;
  netMisses: number;
  /** That of the last ordinary completion. */
  work: number;
}

const CACHES = new WeakMap<Kernel, TraceCache>();

/** Lets systems over a prime field that differ only in their coefficients reuse the matrices of an earlier one. */
export class TraceCache {
  /** The most recently seen is last. */
  private readonly shapes = new Map<string, Shape>();

  /** All traces together stay within `memoryBytes`. */
  constructor(
    private readonly module: WebAssembly.Module,
    private readonly memoryBytes: number,
  ) {}

  static of(kernel: Kernel): TraceCache | undefined {
    return CACHES.get(kernel);
  }

  serve(kernel: Kernel): void {
    CACHES.set(kernel, this);
  }

  /** Tells whether there was a trace to forget. */
  forget(): boolean {
    const hadTrace = [...this.shapes.values()].some(({ trace }) => trace);
    this.shapes.clear();
    return hadTrace;
  }

  /** The basis from a trace, or else what `complete` gives. */
  recallOr(ring: Ring, prime: number, generators: readonly Polynomial<number>[], complete: () => Outcome): Outcome {
    const shape = this.shapeOf(ring, generators);
    const recalled = this.recall(shape, ring, prime, generators);
    if (recalled) return recalled;
    const completed = complete();
    shape.work = completed.run.work;
    if (shape.work > LARGEST_WORK) shape.recordsAt = Number.POSITIVE_INFINITY;
    return completed;
  }

  private recall(
    shape: Shape,
    ring: Ring,
    prime: number,
    generators: readonly Polynomial<number>[],
  ): Outcome | undefined {
    if (++shape.sightings < shape.recordsAt) return undefined;
    try {
      shape.trace ??= new KeptTrace(this.kernelFor(shape, ring), ring, generators, prime);
      const recalled = shape.trace.apply(ring, generators);
      shape.netMisses += recalled ? -1 : 1;
      if (shape.netMisses < MISSES_ALLOWED) return recalled;
    } catch (error) {
      // A limit that a trace meets is not the system's own.
      if (!(error instanceof MathError || isOutOfMemory(error))) throw error;
    }
    const hasPaid = shape.netMisses < 0;
    Object.assign(shape, { trace: undefined, netMisses: 0, recordsAt: hasPaid ? 0 : 2 * shape.sightings });
    return undefined;
  }

  private kernelFor({ work }: Shape, { context }: Ring): Kernel {
    const { least, perWork, most } = TRACE_BYTES;
    const bytes = Math.min(least + perWork * work, most, this.memoryBytes / SHAPES_KEPT);
    return new KernelHost(this.module, context.limits, bytes).lastingKernel();
  }

  private shapeOf(ring: Ring, generators: readonly Polynomial[]): Shape {
    const { order, module } = ring.definition;
    const key = JSON.stringify([ring.field.name, order, module, ring.monomials.width, supportsOf(ring, generators)]);
    const shape = this.shapes.get(key) ?? { sightings: 0, recordsAt: SIGHTINGS_TO_RECORD, netMisses: 0, work: 0 };
    this.shapes.delete(key);
    this.shapes.set(key, shape);
    const [oldest] = this.shapes.keys();
    if (this.shapes.size > SHAPES_KEPT) this.shapes.delete(oldest);
    return shape;
  }
}

/** For each generator, its number of terms and then their exponents. */
function supportsOf({ monomials: table }: Ring, generators: readonly Polynomial[]): number[] {
  const words: number[] = [];
  for (const { monomials } of generators) {
    words.push(monomials.length);
    for (let term = 0; term < monomials.length; term++)
      for (const exponent of table.exponents(monomials[term])) words.push(exponent);
  }
  return words;
}

/**
 * Modulo a small prime some coefficient of a large basis vanishes by accident, and then no other system would fit.
 * So the trace is recorded at this one, from the same integers.
 */
export const RECORDING_PRIME = 2 ** 31 - 1;
const LARGE_PRIME = 2 ** 28;

/**
 * A trace in a kernel of its own, which outlives the request. Which pairs and reducers a completion takes depends only on
 * leads and monomials. So if every matrix, with all its rows, gives the same ones, the replay is a completion in its own right.
 */
class KeptTrace {
  private readonly trace: Trace;
  /** The exponents of the basis's monomials. */
  private readonly exponents: number[][];
  /** The monomials of each element, as places in `exponents`. */
  private readonly shapes: Int32Array[];

  constructor(
    kernel: Kernel,
    ring: Ring,
    generators: readonly Polynomial<number>[],
    private readonly prime: number,
  ) {
    const own = new Ring(kernel, ring.definition);
    const recordingPrime = prime > LARGE_PRIME ? prime : RECORDING_PRIME;
    const sameInteger = (residue: number): number => (2 * residue > prime ? residue - prime + recordingPrime : residue);
    const move = inclusion(ring, own);
    const recorded = generators.map((generator) => ({
      monomials: move(generator).monomials,
      coefficients: Array.from(generator.coefficients, sameInteger),
    }));
    this.trace = new Trace(F4.of(own), recordingPrime, recorded, "recording-all-rows");

    const places = new Map<number, number>();
    const placeOf = (monomial: number): number => {
      if (!places.has(monomial)) places.set(monomial, places.size);
      return places.get(monomial) as number;
    };
    this.shapes = this.trace.results.map((element) => monomialsOfImage(kernel, element).map(placeOf));
    this.exponents = [...places.keys()].map((monomial) => own.monomials.exponents(monomial));
  }

  /** The basis, in the kernel of `ring`. Undefined if this system behaves differently. */
  apply(ring: Ring, generators: readonly Polynomial<number>[]): Outcome | undefined {
    const { trace, prime } = this;
    const replayed = trace.replay(prime, coefficientsOf(generators), "fast");
    if (!replayed) return undefined;

    const interned = this.exponents.map((exponents) => ring.monomials.intern(exponents));
    const basis = trace.results.map((element, index) =>
      newNonZeroImage(ring.kernel, this.shapes[index], interned, viewOfResidues(trace.kernel, element)),
    );
    const run = new Run(ring.kernel, prime, "fast");
    run.resumeAfter(trace.outcome.run.matrixCount, replayed.chancesTaken);
    return { run, basis, method: "sweep" };
  }
}

/** Plain arrays, since a typed one costs more to allocate than a small polynomial does to copy. */
function newNonZeroImage(kernel: Kernel, shape: Int32Array, interned: readonly number[], residues: Int32Array): Image {
  const monomials: number[] = [];
  const coefficients: number[] = [];
  for (let term = 0; term < shape.length; term++) {
    if (residues[term] === 0) continue;
    monomials.push(interned[shape[term]]);
    coefficients.push(residues[term]);
  }
  return newImage(kernel, monomials, coefficients);
}
