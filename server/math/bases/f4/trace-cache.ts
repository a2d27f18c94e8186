import { Problem } from "../../../problem.js";
import { isOutOfMemory, type Kernel, KernelHost } from "../../kernel/kernel.js";
import type { Polynomial, Ring } from "../../polynomials/ring.js";
import type { Outcome } from "./f4.js";
import { Lesson } from "./trace.js";

/** A lesson keeps all its matrices. A larger system would gain little, since its time goes to arithmetic. */
const LARGEST_WORK = 2 ** 25;
/**
 * At the learning prime the same integers can be a far harder system. Since a lesson keeps what it builds,
 * memory in proportion to the work of an ordinary completion also bounds its time.
 */
const LESSON_BYTES = { least: 4 * 2 ** 20, perWork: 64, most: 64 * 2 ** 20 };
const SHAPES_KEPT = 4;
/** Learning costs about two completions, so a shape must first be seen so often. */
const SIGHTINGS_TO_LEARN = 3;
/** A lesson is dropped when its misses pass its fits by this many: it came from a special system, or the field is tiny. */
const MISSES_ALLOWED = 2;

interface Shape {
  sightings: number;
  /** Grows with each lesson that did not pay. */
  learnsAt: number;
  lesson?: Lesson;
  netMisses: number;
  /** That of the last ordinary completion. */
  work: number;
}

const SWEEPS = new WeakMap<Kernel, Sweeps>();

/** Lets systems over a prime field that differ only in their coefficients reuse the matrices of an earlier one. */
export class Sweeps {
  /** The most recently seen is last. */
  private readonly shapes = new Map<string, Shape>();

  /** All lessons together stay within `memoryBytes`. */
  constructor(
    private readonly module: WebAssembly.Module,
    private readonly memoryBytes: number,
  ) {}

  static of(kernel: Kernel): Sweeps | undefined {
    return SWEEPS.get(kernel);
  }

  serve(kernel: Kernel): void {
    SWEEPS.set(kernel, this);
  }

  /** Tells whether there was a lesson to forget. */
  forget(): boolean {
    const hadLesson = [...this.shapes.values()].some(({ lesson }) => lesson);
    this.shapes.clear();
    return hadLesson;
  }

  /** The basis from a lesson, or else what `complete` gives. */
  recallOr(ring: Ring, generators: readonly Polynomial<number>[], complete: () => Outcome): Outcome {
    const shape = this.shapeOf(ring, generators);
    const recalled = this.recall(shape, ring, generators);
    if (recalled) return recalled;
    const completed = complete();
    shape.work = completed.run.work;
    if (shape.work > LARGEST_WORK) shape.learnsAt = Number.POSITIVE_INFINITY;
    return completed;
  }

  private recall(shape: Shape, ring: Ring, generators: readonly Polynomial<number>[]): Outcome | undefined {
    if (++shape.sightings < shape.learnsAt) return undefined;
    try {
      shape.lesson ??= new Lesson(this.kernelFor(shape), ring, generators, Number(ring.field.characteristic));
      const recalled = shape.lesson.apply(ring, generators);
      shape.netMisses += recalled ? -1 : 1;
      if (shape.netMisses < MISSES_ALLOWED) return recalled;
    } catch (error) {
      // A limit that a lesson meets is not the system's own.
      if (!(error instanceof Problem || isOutOfMemory(error))) throw error;
    }
    const hasPaid = shape.netMisses < 0;
    Object.assign(shape, { lesson: undefined, netMisses: 0, learnsAt: hasPaid ? 0 : 2 * shape.sightings });
    return undefined;
  }

  private kernelFor({ work }: Shape): Kernel {
    const { least, perWork, most } = LESSON_BYTES;
    const bytes = Math.min(least + perWork * work, most, this.memoryBytes / SHAPES_KEPT);
    return new KernelHost(this.module, bytes).lastingKernel();
  }

  private shapeOf(ring: Ring, generators: readonly Polynomial[]): Shape {
    const { order, module } = ring.definition;
    const key = JSON.stringify([ring.field.name, order, module, ring.monomials.width, supportsOf(ring, generators)]);
    const shape = this.shapes.get(key) ?? { sightings: 0, learnsAt: SIGHTINGS_TO_LEARN, netMisses: 0, work: 0 };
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
