import { OperatorAlgebra } from "../algebras/operators.js";
import type { PrimeSource } from "../arithmetic/primes.js";
import { ExtensionField } from "../domains/extension.js";
import { RationalFunctions } from "../fields/rational-functions.js";
import type { Division } from "../monomials/divisions.js";
import { janetDivision } from "../monomials/divisions.js";
import type { Polynomial, Ring } from "../polynomials/ring.js";
import { isZero } from "../polynomials/ring.js";
import { certify } from "./certificate.js";
import { completeClassically } from "./classical-routes.js";
import type { Engine } from "./engine.js";
import { ExactEngine, type KnownBasis } from "./exact-engine.js";
import type { CompletionStep } from "./involutive/log.js";
import { ModularEngine, MultimodularEngine } from "./matrix-engine.js";
import type { EngineMaker } from "./parametric/as-variables.js";
import { completeWithGeneratorAsVariable, completeWithParametersAsVariables } from "./parametric/as-variables.js";
import { allowsEvaluation, ParametricEngine } from "./parametric/engine.js";
import { completeByProlongationMatrix } from "./parametric/prolongation-matrix.js";
import { raceDirectly } from "./parametric/rivalry.js";

export interface CompletionOptions {
  readonly division: Division;
  /** "matrix" gives way to "prolongation" where only that can do what is asked. */
  readonly strategy?: "auto" | "matrix" | "prolongation";
  readonly certify?: boolean;
  /** Hears each step of the classical completion. */
  readonly onStep?: (step: CompletionStep) => void;
  readonly primes?: PrimeSource;
  /** Whether the generators themselves have only passed a random check. */
  readonly isProbable?: boolean;
}

/** Most systems of operators are done by then, and the matrices of prolongations start large. */
const FIRST_OPERATOR_MS = 60;

/** The fastest engine that the ring's field and multiplication allow. */
export function engineFor(ring: Ring, generators: readonly Polynomial[], options: CompletionOptions): Engine {
  const { words, fractions } = ring.field;
  const mayUseMatrices = options.strategy !== "prolongation" && !options.onStep && !ring.algebra;
  if (mayUseMatrices && words) return new ModularEngine(ring, generators, words, options.certify ? "certain" : "fast");
  if (mayUseMatrices && fractions) {
    const lifting = (): Engine => new MultimodularEngine(ring, generators, options.primes);
    return options.certify ? new ExactEngine(ring, () => liftAndProve(ring, generators, lifting), "matrix") : lifting();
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
  const isFree = options.strategy !== "prolongation" && !onStep && !options.certify;
  if (
    isFree &&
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

/** A lift that passed its check and then fails the proof is all but impossible, so more than a few mean a fault. */
const LIFTS_TRIED = 3;

function liftAndProve(ring: Ring, generators: readonly Polynomial[], lifting: () => Engine): KnownBasis {
  for (let tries = 0; tries < LIFTS_TRIED; tries++) {
    const engine = lifting();
    const groebner = engine.groebner();
    if (certify(ring, generators, groebner)) return { groebner, statistics: engine.statistics };
  }
  throw new Error("No lifted basis could be proved.");
}
