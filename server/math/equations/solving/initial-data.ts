import { MathError, quote } from "../../base/errors.js";
import { box, type Lattice, type Point } from "../lattices/lattice.js";
import { PointMap } from "../lattices/point-map.js";
import { farthest } from "../sources/source.js";
import type { Value, Values } from "../values.js";
import { isForm } from "../values.js";

/** How messages and symbols name the unknowns. */
export interface UnknownNames {
  readonly unknowns: readonly string[];
  spellPoint(unknown: number, point: readonly (number | bigint)[]): string;
}

/** One entry of "initial": an unknown at a point, or along the coordinates that are free. */
export interface InitialItem {
  readonly unknown: number;
  readonly text: string;
  readonly pointer: string;
  /** Exact at any distance. A free coordinate has its offset. */
  readonly origin: readonly bigint[];
  readonly isFree: readonly boolean[];
  /** Its value at a point, or undefined if it does not reach that point of the lattice. */
  at(point: Point): Value | undefined;
  /** Along a free coordinate, its values follow from about this many. */
  readonly reach: number;
}

/** The most points of one cone that are looked at. */
const MOST_SAMPLES = 20_000;

export function isCone({ isFree }: InitialItem): boolean {
  return isFree.includes(true);
}

export function inconsistent(
  item: InitialItem,
  point: string,
  cause: string,
  advice = "Correct an initial value, or leave one out.",
): MathError {
  return new MathError("inconsistent-initial-values", `${cause} ${advice}`, {
    pointer: item.pointer,
    point,
  });
}

/** A point whose value differs from that of a cone through it. */
interface Clash {
  readonly item: InitialItem;
  readonly point: Point;
  readonly given: Value;
  readonly other: Value;
}

/** The given values. Cones must agree where they meet, unless a point has its own value there. */
export class InitialData {
  /** For sequences, the points whose own value replaces a cone's. */
  readonly overridden: { unknown: number; point: Point }[] = [];
  /** For functions, where the two differ by symbols. They must be equal. */
  readonly clashes: Clash[] = [];
  private readonly points = new PointMap<InitialItem>();
  private readonly cones: InitialItem[];

  constructor(
    readonly items: readonly InitialItem[],
    readonly values: Values,
    readonly names: UnknownNames,
    private readonly setting: { readonly lattice: Lattice; readonly pointsOverride: boolean },
  ) {
    this.cones = items.filter(isCone);
    for (const item of items) {
      const point = item.origin.map(Number);
      if (isCone(item) || !point.every(Number.isSafeInteger)) continue;
      const earlier = this.points.get(item.unknown, point);
      if (earlier) this.requireAgreement(earlier, item, point);
      else this.compareWithCones(item, point);
      this.points.set(item.unknown, point, item);
    }
    this.checkConesAgree(setting.lattice);
  }

  /** The symbol for a value that nothing gives. */
  freeValue(unknown: number, point: Point): Value {
    const [text, name] = [this.names.spellPoint(unknown, point), this.names.unknowns[unknown]];
    return this.values.symbol({ text, name, point, initial: { unknown, point } });
  }

  /** How far from the origin the data have anything new to say. */
  get reach(): number {
    const origins = this.items.map(({ origin }) => origin.map(Number));
    return farthest(origins) + this.items.reduce((sum, { reach }) => sum + reach, 0);
  }

  /** The item that gives a value. */
  itemAt(unknown: number, point: Point): InitialItem | undefined {
    let found = this.points.get(unknown, point);
    if (found) return found;
    for (const cone of this.cones) {
      if (cone.unknown !== unknown || !isOn(cone, point) || cone.at(point) === undefined) continue;
      if (found) this.requireAgreement(found, cone, point);
      found = cone;
    }
    return found;
  }

  private compareWithCones(item: InitialItem, point: Point): void {
    const { values } = this;
    const given = item.at(point) as Value;
    const differing = this.cones.flatMap((cone) => {
      const other = cone.unknown === item.unknown && isOn(cone, point) ? cone.at(point) : undefined;
      return other === undefined || values.isZero(values.difference(given, other)) ? [] : [{ cone, other }];
    });
    if (this.setting.pointsOverride && differing.length > 0) this.overridden.push({ unknown: item.unknown, point });
    for (const { cone, other } of this.setting.pointsOverride ? [] : differing) {
      if (isForm(values.difference(given, other))) this.clashes.push({ item, point, given, other });
      else this.requireAgreement(cone, item, point);
    }
  }

  private checkConesAgree(lattice: Lattice): void {
    for (const [index, a] of this.cones.entries()) {
      for (const b of this.cones.slice(0, index).filter(({ unknown }) => unknown === a.unknown)) {
        const origin = a.origin.map((offset, i) => (a.isFree[i] ? b.origin[i] : offset));
        const isFree = a.isFree.map((free, i) => free && b.isFree[i]);
        for (const point of samplePoints({ origin, isFree }, this.reach, lattice)) this.itemAt(a.unknown, point);
      }
    }
  }

  private requireAgreement(earlier: InitialItem, later: InitialItem, point: Point): void {
    const { values } = this;
    const [a, b] = [earlier.at(point) as Value, later.at(point) as Value];
    if (values.isZero(values.difference(a, b))) return;
    const text = this.names.spellPoint(later.unknown, point);
    const detail = `${text} is ${values.spell(a)} by ${quote(earlier.text)}, but ${values.spell(b)} by ${quote(later.text)}.`;
    const advice =
      isCone(later) && this.setting.pointsOverride ? `Settle it with an entry of its own for ${text}.` : undefined;
    throw inconsistent(later, text, detail, advice);
  }
}

function isOn({ origin, isFree }: InitialItem, point: Point): boolean {
  for (let index = 0; index < point.length; index++) {
    if (!isFree[index] && Number(origin[index]) !== point[index]) return false;
  }
  return true;
}

export function mostReach({ isFree }: Pick<InitialItem, "isFree">): number {
  return Math.floor(MOST_SAMPLES ** (1 / isFree.filter(Boolean).length) / 2);
}

/** The points of a cone that lie within `reach` of its origin, or the nearest ones if those are too many. */
export function* samplePoints(
  { origin, isFree }: Pick<InitialItem, "origin" | "isFree">,
  reach: number,
  lattice: Lattice,
): Generator<Point> {
  const side = Math.min(reach, mostReach({ isFree }));
  const corner = (sign: number): Point => origin.map((offset, i) => Number(offset) + (isFree[i] ? sign * side : 0));
  for (const point of box(corner(-1), corner(1))) {
    if (lattice.exponents(point)) yield point;
  }
}

/**
 * For those who count from 1: if no entry fixes an index at 0, and a cone fixes one at 1, the other cones start at 1 in it.
 * `isBounded` marks the indices that run over N.
 */
export function countedFromOne(items: readonly InitialItem[], isBounded: readonly boolean[]): readonly InitialItem[] {
  const fixes = (item: InitialItem, index: number, value: bigint): boolean =>
    isBounded[index] && !item.isFree[index] && item.origin[index] === value;
  const indices = [...isBounded.keys()];
  if (items.some((item) => indices.some((index) => fixes(item, index, 0n)))) return items;
  const fromOne = indices.filter((index) => items.some((item) => isCone(item) && fixes(item, index, 1n)));
  return items.map((item) => ({
    ...item,
    at: (point) => (fromOne.some((index) => point[index] === 0) ? undefined : item.at(point)),
  }));
}
