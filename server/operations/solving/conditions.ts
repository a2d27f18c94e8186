import { range } from "../../math/base/lists.js";
import { Problem } from "../../problem.js";
import type { Source } from "../reading/variables.js";
import { sourcesOf } from "../reading/variables.js";

const RELATION = /(!=|≠|<>|>=|≥|<=|≤|>|<)/;

/** The signs that each relation allows for its left side less its right. */
const SIGNS: Record<string, readonly number[] | undefined> = {
  ">": [1],
  "<": [-1],
  ">=": [0, 1],
  "≥": [0, 1],
  "<=": [-1, 0],
  "≤": [-1, 0],
};

export interface Condition {
  /** The equation between the two sides. Its positions are those of the condition. */
  readonly source: Source;
  /** Undefined for an inequation. */
  readonly signs: readonly number[] | undefined;
}

/** A chain such as "0 < x < 1" gives a condition for each relation. */
export function readConditions(texts: readonly string[] = []): Condition[] {
  return sourcesOf("/where", texts).flatMap(({ pointer, text }) => {
    const parts = text.split(RELATION);
    if (parts.length === 1) {
      const detail = 'A condition needs one of >, >=, <, <= and !=. An equation belongs in "polynomials".';
      throw new Problem("syntax-error", detail, { pointer });
    }
    return range(parts.length >> 1).map((i) => {
      const [left, relation, right] = parts.slice(2 * i);
      const before = " ".repeat(parts.slice(0, 2 * i).join("").length);
      return { source: { pointer, text: before + left + "=".padEnd(relation.length) + right }, signs: SIGNS[relation] };
    });
  });
}
