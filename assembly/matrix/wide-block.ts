import { LIMB_BITS, LIMB_MASK, WideField } from "../field/wide";
import { List, lengthOfTable } from "../support/list";
import { Random } from "../support/random";
import { Row } from "./row";

const LANES = 4;
/** One sum for each lane. */
const PLANE_BYTES: usize = 32;
/** So many keep a sum below 2^62, which leaves room to reduce it. */
const PRODUCTS_PER_SUM = 1 << 10;

/** A `Block` of four rows over a `WideField`. A column has a plane of sums for each limb of a product. */
@unmanaged
export class WideBlock {
  readonly capacity: i32 = LANES;
  work: f64 = 0;
  private planes: i32;
  private sums: List<u64>;
  private isTouched: List<bool>;
  /** Limb by limb, one word for each lane. */
  private multipliers: List<u32>;
  private survivors: List<i32> = new List<i32>();
  private rowsSinceCarry: i32 = 0;

  constructor(
    private columnCount: i32,
    private field: WideField,
  ) {
    this.planes = 2 * field.width;
    this.sums = new List<u64>(lengthOfTable(columnCount, 2 * field.width * LANES));
    this.isTouched = new List<bool>(columnCount);
    this.multipliers = new List<u32>(field.width * LANES);
  }

  begin(_lanes: i32): void {
    this.rowsSinceCarry = 0;
  }

  load(lane: i32, row: Row): void {
    this.clearMultipliers();
    const one = this.field.limbs(1);
    for (let limb = 0; limb < this.field.width; limb++)
      this.multipliers[limb * LANES + lane] = load<u32>(one + (limb << 2));
    this.addMultiples(row);
  }

  /** The multipliers are drawn from the values of one limb. */
  addRandomMultiples(row: Row, random: Random, _toOneGroup: bool): void {
    this.clearMultipliers();
    for (let lane = 0; lane < LANES; lane++) this.multipliers[lane] = <u32>(random.next() & LIMB_MASK);
    this.addMultiples(row);
  }

  reduce(pivots: List<Row | null>, start: i32): void {
    for (let column = start; column < pivots.length; column++) {
      if (!this.isTouched[column]) continue;
      const pivot = pivots[column];
      if (pivot) this.eliminate(pivot);
      else this.survivors.push(column);
    }
  }

  eliminate(pivot: Row): void {
    let any = false;
    for (let lane = 0; lane < LANES; lane++) {
      const multiplier = this.multipliers.address(lane);
      if (!this.reduceSum(pivot.lead, lane, multiplier, LANES << 2)) continue;
      this.field.negate(multiplier, LANES << 2);
      any = true;
    }
    this.clearColumn(pivot.lead);
    if (any) this.addMultiples(pivot);
  }

  extract(lane: i32): Row {
    const field = this.field;
    const row = Row.owning(this.survivors.length);
    let length = 0;
    for (let i = 0; i < this.survivors.length; i++) {
      const element = field.allocate();
      if (this.reduceSum(this.survivors[i], lane, field.limbs(element), 4))
        row.setEntry(length++, this.survivors[i], element);
      else field.release();
    }
    row.length = length;
    return row;
  }

  makePivot(row: Row): void {
    const inverse = this.field.invert(row.takeLead());
    for (let entry = 0; entry < row.length; entry++) this.field.multiply(row.coefficient(entry), inverse);
    this.field.release();
  }

  end(): void {
    for (let i = 0; i < this.survivors.length; i++) this.clearColumn(this.survivors[i]);
    this.survivors.length = 0;
  }

  dispose(): void {
    this.sums.dispose();
    this.isTouched.dispose();
    this.multipliers.dispose();
    this.survivors.dispose();
    heap.free(changetype<usize>(this));
  }

  @inline
  private planesOf(column: i32): usize {
    return this.sums.address(column * this.planes * LANES);
  }

  private clearMultipliers(): void {
    for (let i = 0; i < this.multipliers.length; i++) this.multipliers[i] = 0;
  }

  private clearColumn(column: i32): void {
    for (let at = this.planesOf(column), end = this.planesOf(column + 1); at < end; at += 16)
      v128.store(at, i32x4.splat(0));
    this.isTouched[column] = false;
  }

  private reduceSum(column: i32, lane: i32, target: usize, stride: usize): bool {
    const first = this.planesOf(column) + (lane << 3);
    for (let plane = 0; plane < this.planes; plane++)
      this.field.sums[plane] = load<u64>(first + <usize>plane * PLANE_BYTES);
    return this.field.reduce(target, stride);
  }

  private addMultiples(row: Row): void {
    const width = this.field.width;
    if (++this.rowsSinceCarry * width >= PRODUCTS_PER_SUM) this.carry();
    this.work += row.length;
    for (let entry = 0; entry < row.length; entry++) {
      const column = row.column(entry);
      this.isTouched[column] = true;
      this.addProducts(this.planesOf(column), this.field.limbs(row.coefficient(entry)), width);
    }
  }

  /** Plane by plane, so that each sum is stored once. */
  @inline
  private addProducts(planes: usize, limbs: usize, width: i32): void {
    const multipliers = this.multipliers.data;
    for (let plane = 0, sums = planes; plane < 2 * width - 1; plane++, sums += PLANE_BYTES) {
      let low = v128.load(sums);
      let high = v128.load(sums, 16);
      const first = max(0, plane - width + 1);
      const last = limbs + (min(plane, width - 1) << 2);
      for (
        let limb = limbs + (first << 2), at = multipliers + ((plane - first) << 4);
        limb <= last;
        limb += 4, at -= 16
      ) {
        low = i64x2.add(low, i64x2.extmul_low_i32x4_u(v128.load32_splat(limb), v128.load(at)));
        high = i64x2.add(high, i64x2.extmul_high_i32x4_u(v128.load32_splat(limb), v128.load(at)));
      }
      v128.store(sums, low);
      v128.store(sums, high, 16);
    }
  }

  /** Leaves each sum below the highest at the size of a limb. */
  private carry(): void {
    this.rowsSinceCarry = 1;
    for (let column = 0; column < this.columnCount; column++) {
      if (!this.isTouched[column]) continue;
      for (let at = this.planesOf(column), top = this.planesOf(column + 1) - PLANE_BYTES; at < top; at += 16) {
        const sums = v128.load(at);
        v128.store(at, v128.and(sums, i64x2.splat(LIMB_MASK)));
        v128.store(at + PLANE_BYTES, i64x2.add(v128.load(at + PLANE_BYTES), i64x2.shr_u(sums, <i32>LIMB_BITS)));
      }
    }
  }
}
