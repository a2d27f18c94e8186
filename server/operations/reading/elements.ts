import type { Static } from "@sinclair/typebox";
import { LIMITS, limitExceeded } from "../../limits.js";
import { quote } from "../../math/base/errors.js";
import { Problem } from "../../problem.js";
import type { ELEMENT_INPUT, SystemRequest } from "../common/schemas.js";
import type { Source } from "./variables.js";

type ElementInput = Static<typeof ELEMENT_INPUT>;

/** A list of polynomials, or of vectors, in a request. */
export interface ElementList {
  readonly pointer: string;
  readonly items: readonly ElementInput[];
}

/** The text of a polynomial, or of one entry of a vector. */
export interface EntrySource extends Source {
  readonly position: number;
}

export function generatorList({ polynomials, vectors }: SystemRequest): ElementList {
  if (polynomials && vectors) {
    throw new Problem("invalid-request", 'Give "polynomials" or "vectors", not both.', { pointer: "/vectors" });
  }
  if (vectors) return { pointer: "/vectors", items: vectors };
  if (polynomials) return { pointer: "/polynomials", items: polynomials };
  throw new Problem("invalid-request", 'The field "polynomials" is missing.', { pointer: "/polynomials" });
}

/** For a module: "rank", or else the length of the first full vector. Without any vector, any length would do. */
export function readRank({ vectors, rank }: SystemRequest, lists: readonly ElementList[]): number | undefined {
  if (!vectors && rank !== undefined) {
    throw new Problem("invalid-request", '"rank" is the length of "vectors", and there are none.', {
      pointer: "/rank",
    });
  }
  if (!vectors) return undefined;
  const items = lists.flatMap((list) =>
    list.items.map((item, index) => ({ item, pointer: `${list.pointer}/${index}` })),
  );
  const full = items.find(({ item }) => Array.isArray(item));
  if (rank === undefined && !full && items.some(({ item }) => typeof item === "object")) {
    throw new Problem("invalid-request", 'Sparse rows need "rank", the length of a vector.', { pointer: "/rank" });
  }
  const length = rank ?? (full?.item as unknown[] | undefined)?.length ?? 1;
  const pointer = rank === undefined ? full?.pointer : "/rank";
  if (length === 0) throw new Problem("invalid-request", "A vector needs at least one entry.", { pointer });
  if (length > LIMITS.rank) throw limitExceeded("rank", "The vectors are too long.").at({ pointer });
  return length;
}

/** The texts of each element: one for a polynomial, and for a vector those that are not plainly zero. */
export function elementSources({ pointer, items }: ElementList, rank: number | undefined): EntrySource[][] {
  return items.map((item, index) => {
    const place = `${pointer}/${index}`;
    if (typeof item === "string" && rank === undefined) return [{ pointer: place, text: item, position: 0 }];
    if (typeof item === "object" && rank !== undefined && (!Array.isArray(item) || item.length === rank)) {
      return entrySources(place, item, rank);
    }
    const expected =
      rank === undefined
        ? 'a polynomial, like those in "polynomials"'
        : `a vector of ${rank} polynomials, like the first`;
    throw new Problem("invalid-request", `This must be ${expected}.`, { pointer: place });
  });
}

function entrySources(place: string, row: Exclude<ElementInput, string>, rank: number): EntrySource[] {
  const sources: EntrySource[] = [];
  for (const [key, entry] of Array.isArray(row) ? row.entries() : Object.entries(row)) {
    if (typeof key === "string" && !(/^(?:0|[1-9]\d*)$/.test(key) && Number(key) < rank)) {
      const detail = `${quote(key)} is no position in a vector of length ${rank}. Positions run from 0 to ${rank - 1}.`;
      throw new Problem("invalid-request", detail, { pointer: place });
    }
    if (entry === "0" || entry === 0) continue;
    const pointer = `${place}/${key}`;
    sources.push({
      pointer,
      position: Number(key),
      text: typeof entry === "number" ? numberText(entry, pointer) : entry,
    });
  }
  return sources;
}

/** It has no letter, which could be a variable's name. */
export function numberText(value: number, pointer: string): string {
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    throw new Problem("invalid-request", "A JSON number this large has lost digits. Write it as text.", { pointer });
  }
  return String(value).replace("e-", "/10^");
}
