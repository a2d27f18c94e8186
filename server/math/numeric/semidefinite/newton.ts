import { Householder, solveLower, solveTransposed } from "../dense/householder.js";
import { addMultiple, apply, combination, dot, innerProducts, matrixOf, times, type Vector } from "../dense/rows.js";
import { complementarity, type Direction, type Iterate, type Program } from "./embedding.js";
import { type Packed, pack, packedCongruence, packedDiagonal, unpack } from "./packing.js";

interface Change {
  readonly x: Vector;
  readonly dual: Packed;
}

/**
 * Newton's equations for the central path at one iterate, in its scaling and with the origin moved to x/τ.
 * They are solved by reflections: the normal equations would square the condition, and fail near μ = 1e-8.
 */
export class NewtonSystem {
  private readonly factors: Householder;
  private readonly lambda: Packed;
  /** The constant matrix, seen from the moved origin. */
  private readonly constant: Packed;
  private readonly primalResidual: Packed;
  private readonly dualResidual: Vector;
  /** What a unit change of τ brings with it. */
  private readonly perTau: Change;

  constructor(
    private readonly program: Program,
    private readonly iterate: Iterate,
  ) {
    const { x, scaling, tau } = iterate;
    const matrices = program.matrices.map((matrix) => packedCongruence(scaling, matrix));
    const slack = addMultiple(combination(program.matrices, x, program.constant.length), program.constant, tau);
    this.lambda = packedDiagonal(iterate.lambda);
    this.constant = times(packedCongruence(scaling, slack), 1 / tau);
    this.primalResidual = addMultiple(times(this.constant, -tau), this.lambda, 1);
    this.dualResidual = addMultiple(times(program.cost, tau), apply(matrices, this.lambda), -1);
    this.factors = new Householder(matrices, this.lambda.length);
    this.perTau = this.solve(program.cost, times(this.constant, -1));
  }

  /** Towards the point of the path at `centering` times μ, with Mehrotra's correction for a predicted step. */
  direction(centering: number, predicted?: Direction): Direction {
    const { cost } = this.program;
    const { tau, kappa } = this.iterate;
    const target = centering * complementarity(this.iterate);
    const reduction = 1 - centering;
    const sum = this.sumOfChanges(target, predicted);
    const kappaTarget = (target - tau * kappa - (predicted ? predicted.tau * predicted.kappa : 0)) / tau;
    const offset = addMultiple(times(this.primalResidual, reduction), sum, 1);
    const atFixedTau = this.solve(times(this.dualResidual, reduction), offset);

    const gapResidual = kappa + dot(this.constant, this.lambda);
    const gapChange = kappaTarget + dot(cost, atFixedTau.x) + dot(this.constant, atFixedTau.dual);
    const tauChange = (reduction * gapResidual + gapChange) / (kappa / tau + dot(this.perTau.dual, this.perTau.dual));
    const dual = addMultiple(atFixedTau.dual, this.perTau.dual, tauChange);
    return {
      x: addMultiple(addMultiple(atFixedTau.x, this.perTau.x, tauChange), this.iterate.x, tauChange / tau),
      slack: addMultiple(sum, dual, -1),
      dual,
      tau: tauChange,
      kappa: kappaTarget - (kappa / tau) * tauChange,
    };
  }

  /** dS + dZ, from the linearised S Z = target·I. */
  private sumOfChanges(target: number, predicted?: Direction): Packed {
    const { lambda } = this.iterate;
    const product = predicted && innerProducts(unpack(predicted.slack), unpack(predicted.dual));
    const entry = (i: number, j: number): number => {
      const firstOrder = i === j ? target / lambda[i] - lambda[i] : 0;
      return product ? firstOrder - (product[i][j] + product[j][i]) / (lambda[i] + lambda[j]) : firstOrder;
    };
    return pack(matrixOf(lambda.length, lambda.length, entry));
  }

  /** The x and Z with Z = offset − Σ x_i·matrices_i and matrices_i·Z = products_i. */
  private solve(products: Vector, offset: Packed): Change {
    const { lower } = this.factors;
    const inSpan = solveLower(lower, products);
    const rotated = this.factors.rotate(offset);
    const x = solveTransposed(lower, addMultiple(rotated.slice(0, lower.length), inSpan, -1));
    rotated.set(inSpan);
    return { x, dual: this.factors.unrotate([rotated])[0] };
  }
}
