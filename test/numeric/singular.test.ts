import fc from "fast-check";
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { expect, it } from "vitest";
import { Householder } from "../../server/math/numeric/dense/householder.js";
import { seededVectors } from "../../server/math/numeric/dense/random.js";
import { apply, dot, norm } from "../../server/math/numeric/dense/rows.js";
import { decompose } from "../../server/math/numeric/dense/singular.js";

const size = fc.integer({ min: 1, max: 12 });
/** Zeros and repeated entries make for deficient ranks and equal values. */
const entry = fc.constantFrom(0, 0, 0, 0, 0, 0, 1, 1, -1, 2.5, 1e-9, -1e-17);
const matrices = fc.tuple(size, size).chain(([height, width]) => {
  const row = fc.array(entry, { minLength: width, maxLength: width });
  return fc.array(row, { minLength: height, maxLength: height });
});

it("the singular values are those of ml-matrix, and orthonormal vectors attain them", () => {
  fc.assert(
    fc.property(matrices, fc.nat(12), (matrix, cut) => {
      const rows = matrix.map((row) => Float64Array.from(row));
      const width = rows[0].length;
      const { values, vectors } = decompose(rows, width);
      const peer = new SingularValueDecomposition(new Matrix(matrix), { autoTranspose: true }).diagonal;
      expect(values).toEqual(peer.map((value) => expect.closeTo(value, 13)));
      const all = [...vectors(0, cut % width), ...vectors(cut % width)];
      expect(all).toHaveLength(width);
      for (const [i, vector] of all.entries()) {
        expect(norm(apply(rows, vector))).toBeCloseTo(values[i] ?? 0, 13);
        for (const other of all) expect(dot(vector, other)).toBeCloseTo(Number(vector === other), 13);
      }
    }),
  );
});

it("values that differ only by rounding converge", () => {
  const random = seededVectors();
  for (let count = 0; count < 300; count++) {
    const order = 2 + (count % 30);
    const vectors = Array.from({ length: order }, () => random(order + 5));
    const { values } = decompose(new Householder(vectors, order + 5).span(), order + 5);
    expect(values).toEqual(vectors.map(() => expect.closeTo(1, 13)));
  }
});
