import { congruence, diagonal, dot, identity, innerProducts, times, transpose, type Vector } from "../dense/rows.js";
import { symmetricSpectrum } from "../dense/spectra.js";
import { orderOf, type Packed, pack, unpack } from "./packing.js";

/**
 * Minimise cost·x such that S = constant + Σ x_i·matrices_i is positive semidefinite. The matrices are independent.
 * The dual: maximise −constant·Z such that matrices_i·Z = cost_i and Z is positive semidefinite.
 */
export interface Program {
  readonly cost: Vector;
  readonly constant: Packed;
  readonly matrices: readonly Packed[];
}

/**
 * A point of the homogeneous self-dual embedding, which stands for x/τ, S/τ and Z/τ. κ absorbs the duality gap.
 * S and Z are held by their Nesterov-Todd scaling T: T S Tᵀ = Λ and Z = Tᵀ Λ T, with Λ diagonal.
 */
export interface Iterate {
  readonly x: Vector;
  readonly scaling: Vector[];
  readonly lambda: Vector;
  readonly tau: number;
  readonly kappa: number;
}

/** A change of an iterate, with S and Z in its scaling. */
export interface Direction {
  readonly x: Vector;
  readonly slack: Packed;
  readonly dual: Packed;
  readonly tau: number;
  readonly kappa: number;
}

export function firstIterate({ cost, constant }: Program): Iterate {
  const order = orderOf(constant);
  const lambda = new Float64Array(order).fill(1);
  return { x: new Float64Array(cost.length), scaling: identity(order), lambda, tau: 1, kappa: 1 };
}

/** The parameter μ of the central path. */
export function complementarity({ lambda, tau, kappa }: Iterate): number {
  return (dot(lambda, lambda) + tau * kappa) / (lambda.length + 1);
}

/** Z, not yet divided by τ. */
export function dualOf({ scaling, lambda }: Iterate): Packed {
  return pack(congruence(transpose(scaling), diagonal(lambda)));
}

/** The step at which an iterate would leave the cone. */
export function longestStep({ lambda, tau, kappa }: Iterate, direction: Direction): number {
  const shrinkage = (change: Packed): number => {
    const relative = unpack(change).map((row, i) => row.map((entry, j) => entry / Math.sqrt(lambda[i] * lambda[j])));
    return -Math.min(...symmetricSpectrum(relative).values);
  };
  const rates = [shrinkage(direction.slack), shrinkage(direction.dual), -direction.tau / tau, -direction.kappa / kappa];
  return 1 / Math.max(0, ...rates);
}

/** The new scaling is found from the old one, where S and Z are well conditioned however small μ is. */
export function moved(iterate: Iterate, direction: Direction, step: number): Iterate {
  const after = (change: Packed): Vector[] =>
    unpack(change).map((row, i) => row.map((entry, j) => step * entry + (i === j ? iterate.lambda[i] : 0)));
  const dual = symmetricSpectrum(after(direction.dual));
  const dualRoot = dual.vectors.map((vector, i) => times(vector, Math.sqrt(dual.values[i])));
  const { values, vectors } = symmetricSpectrum(congruence(dualRoot, after(direction.slack)));
  const lambda = Float64Array.from(values, Math.sqrt);
  const axes = vectors.map((vector, i) => times(vector, 1 / Math.sqrt(lambda[i])));
  const rescaling = innerProducts(axes, transpose(dualRoot));
  return {
    x: iterate.x.map((entry, i) => entry + step * direction.x[i]),
    scaling: innerProducts(rescaling, transpose(iterate.scaling)),
    lambda,
    tau: iterate.tau + step * direction.tau,
    kappa: iterate.kappa + step * direction.kappa,
  };
}
