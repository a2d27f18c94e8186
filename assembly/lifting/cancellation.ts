import { List } from "../support/list";
import { Euclid } from "./euclid";
import { bitLength, bitsFrom, divide, isOne, Natural, setProduct, setSmall } from "./natural";

/** For a shorter run or a smaller denominator, the gcds are cheaper than the products that would save them. */
const LONG_RUN = 4;
const LONG_DENOMINATOR = 3;
/** How many of the last divisors are remembered with their denominators. */
const SLOT_BITS = 8;
const GOLDEN_RATIO: u64 = 0x9e3779b97f4a7c15;

const HEX_DIGITS = memory.data<u8>([48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 97, 98, 99, 100, 101, 102]);
/** "0x", as a little-endian word. */
const HEX_PREFIX: u16 = 0x7830;

/** Brings runs of fractions with a common denominator to lowest terms, and spells them for the host. */
@unmanaged
export class Cancellation {
  /** The numbers so far, end to end, each as a hexadecimal literal. The host empties these three lists. */
  readonly text: List<u8> = new List<u8>();
  readonly ends: List<i32> = new List<i32>();
  /** For each fraction, the places of its numerator, with all bits flipped if it is negative, and of its denominator. */
  readonly parts: List<i32> = new List<i32>();
  readonly largestDenominator: Natural = new List<u32>();

  private denominator: Natural = new List<u32>();
  /** The run's numerators are the first of these. The others wait to be used again. */
  private numerators: List<Natural> = new List<Natural>();
  private signs: List<bool> = new List<bool>();
  private divisors: List<u64> = new List<u64>();
  private denominatorPlaces: List<i32> = new List<i32>(1 << SLOT_BITS);
  private suspect: Natural = new List<u32>();
  private rest: Natural = new List<u32>();
  private quotient: Natural = new List<u32>();

  constructor(private euclid: Euclid) {
    setSmall(this.denominator, 1);
    setSmall(this.largestDenominator, 1);
  }

  /** Starts a new run. */
  begin(denominator: Natural): void {
    this.flush();
    this.denominator.assign(denominator);
  }

  add(numerator: Natural, isNegative: bool): void {
    if (this.signs.length === this.numerators.length) this.numerators.push(new List<u32>());
    this.numerators[this.signs.length].assign(numerator);
    this.signs.push(isNegative);
  }

  flush(): void {
    if (this.signs.length === 0) return;
    this.findSuspect();
    this.divisors.length = 0;
    this.divisors.resize(1 << SLOT_BITS);
    for (let i = 0; i < this.signs.length; i++) {
      const numerator = this.numerators[i];
      const divisor = this.euclid.gcd(numerator, this.suspect);
      const place = this.spell(this.exactQuotient(numerator, divisor));
      this.parts.push(this.signs[i] ? ~place : place);
      this.parts.push(this.denominatorOver(divisor));
    }
    this.signs.length = 0;
  }

  /** Only the part of the denominator that it shares with the product of all numerators can cancel. It is often small. */
  private findSuspect(): void {
    const suspect = this.suspect;
    suspect.assign(this.denominator);
    if (this.signs.length < LONG_RUN || suspect.length < LONG_DENOMINATOR) return;
    setSmall(suspect, 1);
    for (let i = 0; i < this.signs.length; i++) {
      setProduct(this.rest, suspect, this.numerators[i]);
      divide(this.rest, this.denominator, this.quotient);
      suspect.assign(this.rest);
    }
    suspect.assign(this.euclid.gcd(suspect, this.denominator));
  }

  /** The place of the quotient, which is spelled unless it lately was. */
  private denominatorOver(divisor: Natural): i32 {
    const key = divisor.length <= 2 ? bitsFrom(divisor, 0) : 0;
    const slot = <i32>((key * GOLDEN_RATIO) >> (64 - SLOT_BITS));
    if (key !== 0 && this.divisors[slot] === key) return this.denominatorPlaces[slot];
    const reduced = this.exactQuotient(this.denominator, divisor);
    if (bitLength(reduced) > bitLength(this.largestDenominator)) this.largestDenominator.assign(reduced);
    this.divisors[slot] = key;
    this.denominatorPlaces[slot] = this.spell(reduced);
    return this.denominatorPlaces[slot];
  }

  private exactQuotient(multiple: Natural, divisor: Natural): Natural {
    if (isOne(divisor)) return multiple;
    this.rest.assign(multiple);
    divide(this.rest, divisor, this.quotient);
    assert(this.rest.length === 0);
    return this.quotient;
  }

  private spell(n: Natural): i32 {
    const text = this.text;
    const start = text.length;
    const limbs = max(1, n.length);
    text.resize(start + 2 + 8 * limbs);
    store<u16>(text.address(start), HEX_PREFIX);
    const digits = v128.load(HEX_DIGITS);
    for (let place = 0; place < limbs; place++) {
      const bytes = i32x4.splat(place < n.length ? n[place] : 0);
      const halves = v128.shuffle<u8>(i8x16.shr_u(bytes, 4), bytes, 3, 19, 2, 18, 1, 17, 0, 16, 0, 0, 0, 0, 0, 0, 0, 0);
      const spelled = v128.swizzle(digits, v128.and(halves, i8x16.splat(15)));
      store<u64>(text.address(text.length - 8 * (place + 1)), i64x2.extract_lane(spelled, 0));
    }
    this.ends.push(text.length);
    return this.ends.length - 1;
  }
}
