// What the formats write, and a plain polynomial has not. With it, every reply reads back.

import { GREEK } from "./formats/format.js";
import { FORMAT_NAMES, Notation } from "./notation.js";

/** SymPy's `Rational(3, 4)`. */
export const RATIONAL = /Rational\(\s*(-?)(\d+)\s*,\s*([1-9]\d*)\s*\)/y;

/** The commands of LaTeX that only size a bracket or a gap. */
export const COMMAND = /\\(?:left(?=[([])|right(?=[)\]])|[,;!])/y;

const GREEK_WORDS = [...GREEK.values()].join("|");
const WRAPPED_NAME = new RegExp(
  String.raw`Symbol\(["']([^"']+)["']\)|(?:\\(${GREEK_WORDS})(?![a-z])|\\(?:mathit|textit|mathrm)\{(\p{L}+)\})(_\{[\d,]+\})?`,
  "uy",
);

const GOES_ON = /[\p{L}\d_]|\s*[[({]/uy;

export interface WrittenName<T> {
  readonly meaning: T;
  readonly length: number;
}

/** `Symbol("x")`, `\alpha_{1}` or `\mathit{rate}` at an offset. */
export function wrappedNameAt(text: string, offset: number): WrittenName<string> | undefined {
  WRAPPED_NAME.lastIndex = offset;
  const [whole, quoted, greek, word, index = ""] = WRAPPED_NAME.exec(text) ?? [];
  return whole ? { meaning: quoted ?? (greek ?? word) + index, length: whole.length } : undefined;
}

/** The spellings that the formats have for some names, as `x(1)`, `x_1` and `x_{1}` for `x[1]`. */
export class Spellings {
  /** Nothing for a spelling that two of the names share. */
  private readonly owners = new Map<string, number | undefined>();

  constructor(names: readonly string[]) {
    for (const { format } of FORMAT_NAMES.map((name) => new Notation(name))) {
      for (const [place, name] of names.entries()) {
        for (const spelling of format.spellings?.(name, "variable") ?? []) {
          const isShared = this.owners.has(spelling) && this.owners.get(spelling) !== place;
          this.owners.set(spelling, isShared ? undefined : place);
        }
      }
    }
  }

  /** The longest that stands at an offset, and is not the start of a longer name. */
  at(text: string, offset: number): WrittenName<number> | undefined {
    const isWhole = (spelling: string): boolean => {
      GOES_ON.lastIndex = offset + spelling.length;
      return text.startsWith(spelling, offset) && !GOES_ON.test(text);
    };
    const [longest] = [...this.owners.keys()].filter(isWhole).sort((a, b) => b.length - a.length);
    const meaning = this.owners.get(longest);
    return meaning === undefined ? undefined : { meaning, length: longest.length };
  }
}
