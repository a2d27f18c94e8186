import { LIMITS } from "../../../../server/limits.js";
import type { Located, Source, Span } from "../source.js";

/** A polynomial with the definitions that it uses written out: stretches of the file, and brackets around them. */
export type Pieces = readonly Span[];

/** A name with its numeric indices, and whether a bracket follows. An exponent of ten is no name. */
const WORDS = /(?<![\p{L}\d_.])(?:\d[\d.]*(?:[eE][-+]?\d+)?)?(%?[\p{L}_][\p{L}\d_]*(?:\[[\d, ]+\])?)(?=(\s*[([])?)/gu;

export function textOf(pieces: Pieces): string {
  return pieces.map(({ text }) => text).join("");
}

export function wordsIn(text: string): { word: string; index: number; isCalled: boolean }[] {
  return [...text.matchAll(WORDS)]
    .filter(([whole]) => !/^[\d.]+[eE]\d*$/.test(whole))
    .map(({ 0: whole, 1: word, 2: bracket, index }) => ({
      word,
      index: index + whole.length - word.length,
      isCalled: bracket !== undefined,
    }));
}

export function substituted(source: Source, span: Span, definitionOf: (name: string) => Pieces | undefined): Pieces {
  const pieces: Span[] = [];
  let [done, length] = [0, span.text.length];
  const copyUpTo = (end: number): number => pieces.push({ text: span.text.slice(done, end), start: span.start + done });
  for (const { word, index } of wordsIn(span.text)) {
    const value = definitionOf(word);
    if (!value) continue;
    length += value.reduce((sum, { text }) => sum + text.length, 0);
    if (length > LIMITS.bodyBytes / 8)
      throw source.fault(span.start, "With its definitions written out, this is too long.");
    copyUpTo(index);
    pieces.push({ text: "(", start: span.start + index });
    for (const piece of value) pieces.push(piece);
    pieces.push({ text: ")", start: span.start + index });
    done = index + word.length;
  }
  copyUpTo(span.text.length);
  return pieces;
}

export function locatedPieces(source: Source, pieces: Pieces): Located<string> {
  const value = textOf(pieces);
  return {
    value,
    placeOf(_, position = 0) {
      let units = Array.from(value).slice(0, position).join("").length;
      for (const { text, start } of pieces.slice(0, -1)) {
        if (units < text.length) return source.at(start + units);
        units -= text.length;
      }
      return source.at(pieces[pieces.length - 1].start + units);
    },
  };
}
