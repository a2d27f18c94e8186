import type { Rational } from "../rings/field.js";
import type { Format } from "./formats/format.js";
import { escaped } from "./spellings.js";

/** Past this many spellings, those so far are forgotten. */
const REMEMBERED = 4096;

export interface FractionSpelling {
  /** 0 or 1. */
  readonly negative: number;
  readonly size: string;
}

/** Spells fractions. Big integers are slow to convert, and a basis repeats its denominators and many whole fractions. */
export class FractionSpellings {
  private readonly fractions = new Map<Rational, FractionSpelling>();
  /** By a residue, since a map hashes a big integer by its low word, which powers of two leave zero. */
  private readonly denominators = new Map<number, { value: bigint; text: string }>();
  private readonly frame: string[];

  constructor(format: Format) {
    this.frame = format.fraction.map(escaped);
  }

  spell(fraction: Rational): FractionSpelling {
    return this.fractions.get(fraction) ?? remember(this.fractions, fraction, this.convert(fraction));
  }

  private convert({ numerator, denominator }: Rational): FractionSpelling {
    const negative = Number(numerator < 0n);
    const digits = (negative ? -numerator : numerator).toString();
    return { negative, size: denominator === 1n ? digits : this.frame[0] + digits + this.lowerPart(denominator) };
  }

  private lowerPart(value: bigint): string {
    const key = Number(value % 1_000_000_007n);
    const known = this.denominators.get(key);
    if (known?.value === value) return known.text;
    const [, between, after] = this.frame;
    return remember(this.denominators, key, { value, text: between + value + after }).text;
  }
}

function remember<K, V>(map: Map<K, V>, key: K, value: V): V {
  if (map.size >= REMEMBERED) map.clear();
  map.set(key, value);
  return value;
}
