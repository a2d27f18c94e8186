export interface InitialCone {
  readonly unknown: string;
  readonly at: readonly number[];
  readonly free: readonly string[];
}

type Point = readonly number[];

const dot = (a: Point, b: Point): number => a.reduce((sum, value, axis) => sum + value * b[axis], 0);
const plus = (a: Point, times: number, b: Point): Point => a.map((value, axis) => value + times * b[axis]);

/** A direction is an index, an index with a minus, or a submonoid's generator such as "(1,2)". */
function stepOf(direction: string, indices: readonly string[]): Point {
  if (direction.startsWith("(")) return direction.slice(1, -1).split(",").map(Number);
  return indices.map((index) => Number(direction === index) - Number(direction === `-${index}`));
}

/** Vectors whose products with a combination of these independent steps are its coefficients. */
function dualsOf(steps: readonly Point[]): Point[] {
  return steps.map((step, place) => {
    const others: Point[] = [];
    const withoutOthers = (vector: Point): Point =>
      others.reduce((rest, other) => plus(rest, -dot(rest, other) / dot(other, other), other), vector);
    for (const other of steps.toSpliced(place, 1)) others.push(withoutOthers(other));
    const normal = withoutOthers(step);
    return normal.map((value) => value / dot(normal, step));
  });
}

function membershipInCone({ at, free }: InitialCone, indices: readonly string[]): (point: Point) => boolean {
  const steps = free.map((direction) => stepOf(direction, indices));
  const duals = dualsOf(steps);
  return (point) => {
    const offset = plus(point, -1, at);
    const counts = duals.map((dual) => Math.max(0, Math.round(dot(dual, offset))));
    const rest = steps.reduce((left, step, place) => plus(left, -counts[place], step), offset);
    return rest.every((value) => value === 0);
  };
}

/** Whether a point lies in one of the cones. */
export function membershipIn(cones: readonly InitialCone[], indices: readonly string[]): (point: Point) => boolean {
  const points = new Set(cones.filter(({ free }) => free.length === 0).map(({ at }) => at.join()));
  const tests = cones.filter(({ free }) => free.length > 0).map((cone) => membershipInCone(cone, indices));
  return (point) => points.has(point.join()) || tests.some((holds) => holds(point));
}
