import { OperatorAlgebra } from "../algebras/operators.js";
import { productIn, relationsOf } from "../algebras/solvable.js";
import type { PrimeSource } from "../arithmetic/primes.js";
import { ExtensionField } from "../domains/extension.js";
import { RationalFunctions } from "../fields/rational-functions.js";
import type { Division } from "../monomials/divisions.js";
import { janetDivision } from "../monomials/divisions.js";
import type { Polynomial, Ring } from "../polynomials/ring.js";
import { isZero } from "../polynomials/ring.js";
import { completeBriefly, completeClassically } from "./classical-routes.js";
import type { Engine } from "./engine.js";
import { ExactEngine, type KnownBasis } from "./exact-engine.js";
import type { PartialGoal } from "./f4/partial.js";
import type { CompletionStep } from "./involutive/log.js";
import { LARGEST_WIDE_PRIME, LargePrimeEngine } from "./large-prime-engine.js";
import { ModularEngine, MultimodularEngine } from "./matrix-engine.js";
import type { EngineMaker } from "./parametric/as-variables.js";
import { completeWithGeneratorAsVariable, completeWithParametersAsVariables } from "./parametric/as-variables.js";
import { allowsEvaluation, ParametricEngine } from "./parametric/engine.js";
import { completeByProlongationMatrix } from "./parametric/prolongation-matrix.js";
import { raceDirectly } from "./parametric/rivalry.js";
import { ProvedEngine } from "./proved-engine.js";

export interface CompletionOptions {
  readonly division: Division;
  /** "matrix" gives way to "prolongation" where only that can do what is asked. */
  readonly strategy?: "auto" | "matrix" | "prolongation";
  readonly certify?: boolean;
  /** Hears each step of the classical completion. */
  readonly onStep?: (step: CompletionStep) => void;
  readonly primes?: PrimeSource;
  /** Lets the matrices stop there. The engine is then good for normal forms only. */
  readonly goal?: PartialGoal;
  /** Whether the generators themselves have only passed a random check. */
  readonly isProbable?: boolean;
}

/** Most systems of operators are done by then, and the matrices of prolongations start large. */
const FIRST_OPERATOR_MS = 60;

/** The fastest engine that the ring's field and multiplication allow. */
export function engineFor(ring: Ring, generators: readonly Polynomial[], options: CompletionOptions): Engine {
  const { words, residues, fractions, characteristic } = ring.field;
  const isChoiceFree = options.strategy !== "prolongation" && !options.onStep;
  const mayUseMatrices = isChoiceFree && !ring.algebra;
  const mode = options.certify ? "certain" : "fast";
  if (mayUseMatrices && words) return new ModularEngine(ring, generators, words, mode, options.goal);
  if (mayUseMatrices && residues && characteristic < LARGEST_WIDE_PRIME)
    return new LargePrimeEngine(ring, generators, residues, mode, options.goal);
  if (isChoiceFree && suitsSolvableMatrices(ring, generators)) {
    // The matrices give the Gröbner basis, and the rest comes from it in exact arithmetic, where any degree will do.
    if (words) return new ExactEngine(ring, () => basisOf(new ModularEngine(ring, generators, words, mode)), "matrix");
    // A lift is not proved, so a small system is better off without one.
    const overQ = (): KnownBasis =>
      completeBriefly(ring, generators) ?? basisOf(new MultimodularEngine(ring, generators, options.primes));
    if (fractions && !options.certify) return new ExactEngine(ring, overQ, "matrix");
  }
  if (mayUseMatrices && fractions) {
    if (!options.certify) return new MultimodularEngine(ring, generators, options.primes, options.goal);
    return new ProvedEngine(ring, generators, () => new MultimodularEngine(ring, generators, options.primes));
  }
  if (mayUseMatrices && ring.field instanceof RationalFunctions)
    return parametricEngine(ring, ring.field, generators, options);

  if (mayUseMatrices && ring.field instanceof ExtensionField) {
    const { field } = ring;
    return new ExactEngine(
      ring,
      () => completeWithGeneratorAsVariable(ring, field, generators, makerWith(options)),
      "matrix",
    );
  }
  const { division, onStep } = options;
  const classical = (): KnownBasis => completeClassically(ring, generators, division, onStep);
  const { field } = ring;
  if (
    isChoiceFree &&
    !options.certify &&
    ring.definition.algebra instanceof OperatorAlgebra &&
    field instanceof RationalFunctions &&
    field.constants.fractions &&
    !field.assumptions
  ) {
    const nonZero = generators.filter((generator) => !isZero(generator));
    const byMatrix = (pause: () => void): KnownBasis => completeByProlongationMatrix(ring, field, nonZero, pause);
    return new ExactEngine(ring, () => raceDirectly(field, classical, byMatrix, FIRST_OPERATOR_MS), "matrix");
  }
  return new ExactEngine(ring, classical, "prolongation");
}

/** The kernel applies one relation at a time, where the classical multiplication splits high powers in halves. */
const HIGHEST_SOLVABLE_DEGREE = 200;

function suitsSolvableMatrices(ring: Ring, generators: readonly Polynomial[]): boolean {
  const products = relationsOf(ring.definition).map((relation) => productIn(ring, relation));
  const isLow = ({ monomials }: Polynomial): boolean =>
    Array.from(monomials).every((monomial) => ring.monomials.degree(monomial) <= HIGHEST_SOLVABLE_DEGREE);
  return products.length > 0 && [...generators, ...products].every(isLow);
}

function basisOf(engine: Engine): KnownBasis {
  const groebner = engine.groebner();
  return { groebner, statistics: engine.statistics, isProbable: !engine.isExact };
}

function makerWith(options: CompletionOptions): EngineMaker {
  return (ring, generators) =>
    engineFor(ring, generators, { ...options, division: janetDivision(ring.variables.length) });
}

/** Evaluation neither proves its answer nor sees where it fails to hold. The parameters as variables do both. */
function parametricEngine(
  ring: Ring,
  field: RationalFunctions,
  generators: readonly Polynomial[],
  options: CompletionOptions,
): Engine {
  const direct = (): KnownBasis => completeClassically(ring, generators, janetDivision(ring.variables.length));
  const asVariables = (): KnownBasis => completeWithParametersAsVariables(ring, field, generators, makerWith(options));
  // Direct arithmetic divides by more than it must, which would lengthen the assumptions.
  const racing = (): KnownBasis =>
    raceDirectly(field, direct, (pause) => ring.context.withProgress(pause, asVariables));
  const exact = (): Engine => new ExactEngine(ring, field.assumptions ? asVariables : racing, "matrix");
  if (options.certify || field.assumptions || !allowsEvaluation(field)) return exact();
  return new ParametricEngine(ring, field, generators, exact);
}
