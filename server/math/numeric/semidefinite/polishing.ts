import { Householder, solveLower } from "../dense/householder.js";
import {
  addMultiple,
  apply,
  dot,
  innerProducts,
  norm,
  normalized,
  type Rows,
  times,
  type Vector,
  vectorOf,
} from "../dense/rows.js";
import { type Packed, unpack } from "./packing.js";

const MOST_STEPS = 60;
/** A step must leave less than this part of the residual. */
const PROGRESS = 0.8;
/** The square of the damping, as a part of the residual. */
const DAMPING = 0.01;

export interface Factor {
  /** W, of norm 1, where Z = Wᵀ W. */
  readonly rows: Vector[];
  /** The norm of the part of Z that lies in the space. */
  readonly residual: number;
}

/**
 * Makes Z = Wᵀ W orthogonal to a space, at its rank, by Levenberg and Marquardt's method. The central path gets no
 * closer than √μ to a limit that is not strictly complementary. Fixing the rank mostly removes that degeneracy.
 */
export function polishedFactor(basis: readonly Packed[], start: Rows): Factor {
  const matrices = basis.map(unpack);
  const order = start[0].length;
  const split = (flat: Vector): Vector[] => start.map((_, i) => flat.subarray(i * order, (i + 1) * order));
  const linearize = (factor: Vector): { factor: Vector; gradients: Vector[]; values: Vector } => {
    const gradients = matrices.map((matrix) => concatenated(innerProducts(split(factor), matrix)));
    return { factor, gradients, values: apply(gradients, factor) };
  };

  let current = linearize(normalized(concatenated(start)));
  for (let count = 0; count < MOST_STEPS && norm(current.values) > Number.EPSILON; count++) {
    const { factor, gradients, values } = current;
    // A step along W would only shrink it.
    const tangents = gradients.map((gradient) =>
      times(addMultiple(gradient.slice(), factor, -dot(gradient, factor)), 2),
    );
    const next = linearize(normalized(addMultiple(dampedSolution(tangents, times(values, -1)), factor, 1)));
    if (!(norm(next.values) < PROGRESS * norm(values))) break;
    current = next;
  }
  return { rows: split(current.factor), residual: Math.max(Number.EPSILON, norm(current.values)) };
}

export function concatenated(rows: Rows): Vector {
  const width = rows[0].length;
  return vectorOf(rows.length * width, (place) => rows[Math.floor(place / width)][place % width]);
}

/** The x that minimises |A x − b|² + λ²|x|²: the start of the shortest solution of [A λI] z = b. */
function dampedSolution(rows: Rows, right: Vector): Vector {
  const width = rows[0].length;
  const damping = Math.sqrt(DAMPING * norm(right));
  const extended = rows.map((row, i) => {
    const longer = new Float64Array(width + rows.length);
    longer.set(row);
    longer[width + i] = damping;
    return longer;
  });
  const factors = new Householder(extended, width + rows.length);
  return factors.unrotate([solveLower(factors.lower, right)])[0].slice(0, width);
}
