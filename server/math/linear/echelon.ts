import type { Coefficient, Field } from "../domains/field.js";

/** Non-zero entries by key. */
export type SparseVector = ReadonlyMap<number, Coefficient>;

export function addEntry(field: Field, target: Map<number, Coefficient>, key: number, value: Coefficient): void {
  const earlier = target.get(key);
  const sum = earlier === undefined ? value : field.add(earlier, value);
  if (field.isZero(sum)) target.delete(key);
  else target.set(key, sum);
}

export function addMultiple(
  field: Field,
  target: Map<number, Coefficient>,
  vector: SparseVector,
  factor: Coefficient,
): void {
  for (const [key, value] of vector) addEntry(field, target, key, field.multiply(value, factor));
}

/** The largest key, unless all are negative. Negative keys can so record how a vector was combined. */
export function largestKey(vector: SparseVector): number | undefined {
  let largest = -1;
  for (const key of vector.keys()) largest = Math.max(largest, key);
  return largest < 0 ? undefined : largest;
}

/** A growing subspace in reduced echelon form, over any field. */
export class Echelon {
  /** By pivot. Each row is 1 there, and 0 at the other pivots. */
  readonly rows = new Map<number, Map<number, Coefficient>>();

  /** `pivotOf` picks a reduced vector's pivot, if it is to have one. */
  constructor(
    private readonly field: Field,
    private readonly pivotOf: (vector: SparseVector) => number | undefined = largestKey,
  ) {}

  reduce(vector: SparseVector): Map<number, Coefficient> {
    const remainder = new Map(vector);
    for (const [key, value] of vector) {
      const row = this.rows.get(key);
      if (row) addMultiple(this.field, remainder, row, this.field.negate(value));
    }
    return remainder;
  }

  /** Takes in a vector, and returns undefined. If it adds no pivot, returns what is left of it instead. */
  insert(vector: SparseVector): SparseVector | undefined {
    const { field } = this;
    const remainder = this.reduce(vector);
    const pivot = this.pivotOf(remainder);
    if (pivot === undefined) return remainder;
    const row = new Map<number, Coefficient>();
    addMultiple(field, row, remainder, field.invert(remainder.get(pivot) as Coefficient));
    for (const other of this.rows.values()) {
      const value = other.get(pivot);
      if (value !== undefined) addMultiple(field, other, row, field.negate(value));
    }
    this.rows.set(pivot, row);
    return undefined;
  }
}

/** Finds the first of some vectors that depends on those before it. */
export class DependenceFinder {
  private readonly echelon: Echelon;

  constructor(private readonly field: Field) {
    this.echelon = new Echelon(field);
  }

  /** Keeps an independent vector. For a dependent one, returns c with vector + Σ c[i] kept[i] = 0. Keys must not be negative. */
  addOrRelate(vector: SparseVector): Coefficient[] | undefined {
    const count = this.echelon.rows.size;
    const relation = this.echelon.insert(new Map(vector).set(-1 - count, this.field.one));
    return relation && Array.from({ length: count }, (_, i) => relation.get(-1 - i) ?? this.field.zero);
  }
}
