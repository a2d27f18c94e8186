import { LIMITS, limitExceeded } from "../../limits.js";
import { Problem } from "../../problem.js";
import type { SystemRequest } from "../common/schemas.js";
import { type Source, sourcesOf } from "./variables.js";

/** A list of polynomials, or of vectors, in a request. */
export interface ElementList {
  readonly pointer: string;
  readonly items: readonly (string | readonly string[])[];
}

export function generatorList({ polynomials, vectors }: SystemRequest): ElementList {
  if (polynomials && vectors) {
    throw new Problem("invalid-request", 'Give "polynomials" or "vectors", not both.', { pointer: "/vectors" });
  }
  if (vectors) return { pointer: "/vectors", items: vectors };
  if (polynomials) return { pointer: "/polynomials", items: polynomials };
  throw new Problem("invalid-request", 'The field "polynomials" is missing.', { pointer: "/polynomials" });
}

/** The length of the first vector in the lists. Without one, any length would do. */
export function readRank(lists: readonly ElementList[]): number {
  const list = lists.find(({ items }) => typeof items[0] === "object");
  if (!list) return 1;
  const rank = list.items[0].length;
  const pointer = `${list.pointer}/0`;
  if (rank === 0) throw new Problem("invalid-request", "A vector needs at least one entry.", { pointer });
  if (rank > LIMITS.rank) throw limitExceeded("rank", "The vectors are too long.").at({ pointer });
  return rank;
}

/** The texts of each element: one for a polynomial, or `rank` for a vector. */
export function elementSources({ pointer, items }: ElementList, rank: number | undefined): Source[][] {
  return items.map((item, index) => {
    const place = `${pointer}/${index}`;
    if (typeof item === "string" && rank === undefined) return [{ pointer: place, text: item }];
    if (typeof item === "object" && item.length === rank) return sourcesOf(place, item);
    const expected =
      rank === undefined
        ? 'a polynomial, like those in "polynomials"'
        : `a vector of ${rank} polynomials, like the first`;
    throw new Problem("invalid-request", `This must be ${expected}.`, { pointer: place });
  });
}
