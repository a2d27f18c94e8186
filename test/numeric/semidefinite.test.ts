import fc from "fast-check";
import { EigenvalueDecomposition, Matrix, QrDecomposition } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { seededVectors } from "../../server/math/numeric/dense/random.js";
import { maximumRank } from "../../server/math/numeric/semidefinite/faces.js";
import { pack, unpack } from "../../server/math/numeric/semidefinite/packing.js";
import { solve } from "../../server/math/numeric/semidefinite/solver.js";

const random = seededVectors();
const randomMatrix = (order: number) => new Matrix(Array.from({ length: order }, () => random(order)));
const packed = (matrix: Matrix) => pack(matrix.to2DArray().map((row) => Float64Array.from(row)));
const leastEigenvalue = (matrix: Matrix) =>
  Math.min(...new EigenvalueDecomposition(matrix, { assumeSymmetric: true }).realEigenvalues);
const combined = (start: Matrix, matrices: Matrix[], weights: ArrayLike<number>) =>
  matrices.reduce((sum, matrix, i) => sum.add(Matrix.mul(matrix, weights[i])), start.clone());
const orthogonalTo = (normal: Matrix) => (matrix: Matrix) =>
  combined(matrix, [normal], [-matrix.dot(normal) / normal.dot(normal)]);

/** Semidefinite matrices with complementary ranges, and some symmetric ones. */
const plantings = fc.tuple(fc.integer({ min: 3, max: 8 }), fc.nat(), fc.nat()).map(([order, a, b]) => {
  const rank = 1 + (a % (order - 1));
  const axes = new QrDecomposition(randomMatrix(order)).orthogonalMatrix;
  const onAxes = (isUsed: (i: number) => boolean) =>
    axes.mmul(Matrix.diag([...random(order)].map((x, i) => (isUsed(i) ? 0.5 + x * x : 0)))).mmul(axes.transpose());
  const squares = Array.from({ length: 1 + (b % order) }, () => randomMatrix(order));
  const matrices = squares.map((square) => Matrix.add(square, square.transpose()));
  return { order, rank, slack: onAxes((i) => i < rank), dual: onAxes((i) => i >= rank), matrices };
});

function solved(constant: Matrix, matrices: Matrix[], cost: number[]) {
  return solve({ constant: packed(constant), matrices: matrices.map(packed), cost: Float64Array.from(cost) }, 1e-8);
}

describe("the solver", () => {
  it("finds a planted optimum", () => {
    fc.assert(
      fc.property(plantings, ({ slack, dual, matrices }) => {
        const optimum = random(matrices.length);
        const constant = combined(
          slack,
          matrices,
          optimum.map((x) => -x),
        );
        const cost = matrices.map((matrix) => matrix.dot(dual));
        const { status, x, value } = solved(constant, matrices, cost);
        expect(status).toBe("optimal");
        expect(value).toBeCloseTo(-constant.dot(dual), 5);
        expect(leastEigenvalue(combined(constant, matrices, x))).toBeGreaterThan(-1e-6);
      }),
    );
  });

  it("gives evidence that a program is infeasible", () => {
    fc.assert(
      fc.property(plantings, ({ slack, dual, matrices: anyMatrices }) => {
        const matrices = anyMatrices.map(orthogonalTo(dual));
        const constant = Matrix.sub(slack, dual);
        const solution = solved(
          constant,
          matrices,
          matrices.map((matrix) => matrix.trace()),
        );
        expect(solution.status).toBe("infeasible");
        const evidence = new Matrix(unpack(solution.dual)).div(solution.dualValue);
        expect(constant.dot(evidence)).toBeCloseTo(-1, 6);
        expect(leastEigenvalue(evidence)).toBeGreaterThan(-1e-7);
        for (const matrix of matrices) expect(matrix.dot(evidence)).toBeCloseTo(0, 6);
      }),
    );
  });

  it("detects an unbounded program", () => {
    expect(solved(Matrix.eye(2), [Matrix.diag([1, 0])], [-1]).status).toBe("unbounded");
  });
});

describe("facial reduction", () => {
  it("finds a planted matrix of maximum rank", () => {
    fc.assert(
      fc.property(plantings, ({ order, rank, slack, dual, matrices }) => {
        const space = [slack, ...matrices.map(orthogonalTo(dual))];
        const { range, kernel } = maximumRank(space.map(packed), order, 1e-8);
        expect(range).toHaveLength(rank);
        expect(new Matrix(kernel).mmul(slack).norm()).toBeLessThan(1e-6);
      }),
    );
  });

  it("takes two steps where one zero on the diagonal forces another", () => {
    const linked = new Matrix([
      [0, 0, 1],
      [0, 1, 0],
      [1, 0, 0],
    ]);
    const { range } = maximumRank([linked, Matrix.diag([0, 0, 1])].map(packed), 3, 1e-6);
    expect(range).toHaveLength(1);
    expect(Math.abs(range[0][2])).toBeCloseTo(1, 6);
  });

  it("finds that only 0 is semidefinite", () => {
    expect(maximumRank([packed(Matrix.diag([5, 5, -1]))], 3, 1e-8).range).toEqual([]);
  });
});
