// The little of a statement's form that all the languages share.
import { LIMITS } from "../../../../server/limits.js";
import { part, type Source, type Span } from "../source.js";
import { outerOffsets, splitAt } from "../splitting.js";
import { insideBrackets } from "../wrappers.js";

export const IDENTIFIER = String.raw`[\p{L}_][\p{L}\d_]*`;
const CALLEE = new RegExp(String.raw`^(?:${IDENTIFIER}(?:\.|:-))*(${IDENTIFIER})`, "u");
const OPTION = new RegExp(String.raw`^(${IDENTIFIER})\s*(?:=>|->|:=|=(?!=))`, "u");
const NAME = new RegExp(String.raw`^${IDENTIFIER}'*(?:\[[\d, ]+\]|\([\d, ]+\))*$`, "u");

export interface Call {
  readonly name: string;
  readonly values: Span[];
  /** As in `order = lex`, `MonomialOrder => Lex` and `Modulus -> 7`, by their names in lower case. */
  readonly options: Map<string, Span>;
}

/** Reads the parts of statements. `definitions` has the text that each name was last given. */
export class Syntax {
  readonly definitions = new Map<string, Span>();

  constructor(readonly source: Source) {}

  /** Without the round brackets around it, which may have been quotes. */
  bare(span: Span): Span {
    let inner = span;
    for (let depth = 0; depth < LIMITS.nesting && inner.text[0] === "("; depth++) {
      const next = insideBrackets(this.source, inner);
      if (!next) break;
      inner = next;
    }
    return inner;
  }

  /** For a name, the text that it stands for. */
  resolved(span: Span): Span {
    const bare = this.bare(span);
    return this.definitions.get(bare.text) ?? bare;
  }

  /** The entries of a list, with or without its brackets. */
  entries(span: Span): Span[] {
    const list = this.bare(this.resolved(span));
    return splitAt(this.source, insideBrackets(this.source, list) ?? list, ",;");
  }

  /** `f(a, b)`, `f[a, b]`, `R.f(a)`, or as in Macaulay2 `f a`. A bare name has no arguments. */
  call(span: Span): Call | undefined {
    const [callee, name] = CALLEE.exec(span.text) ?? [];
    if (!callee) return undefined;
    const rest = part(span, callee.length);
    const inner = insideBrackets(this.source, rest);
    if (!inner && rest.text && !/^\s+[\p{L}\d]/u.test(span.text.slice(callee.length))) return undefined;
    return { name, ...this.argumentsIn(inner ?? rest) };
  }

  argumentsIn(list: Span): Omit<Call, "name"> {
    const [values, options] = [[] as Span[], new Map<string, Span>()];
    for (const argument of splitAt(this.source, list, ",;")) {
      const [heading, name] = OPTION.exec(argument.text) ?? [];
      if (heading) options.set(name.toLowerCase(), part(argument, heading.length));
      else values.push(argument);
    }
    return { values, options };
  }

  /** The last pair of brackets, if the text ends with one, and what stands before it. */
  lastBrackets(span: Span): { head: Span; brackets: Span } | undefined {
    const opener = outerOffsets(this.source, span, "([{").at(-1);
    if (opener === undefined || !/[)\]}]$/.test(span.text)) return undefined;
    return { head: part(span, 0, opener), brackets: part(span, opener) };
  }

  integers(span: Span): number[] | undefined {
    const texts = this.entries(span).map((entry) => this.resolved(entry).text);
    return texts.length > 0 && texts.every((text) => /^-?\d+$/.test(text)) ? texts.map(Number) : undefined;
  }

  /** The names in a list, with its ranges written out. Nothing if it holds anything else. */
  names(span: Span): string[] | undefined {
    const inner = this.bare(span);
    const list = /^[[{]/.test(this.resolved(inner).text) ? this.resolved(inner) : inner;
    const names = splitAt(this.source, insideBrackets(this.source, list) ?? list, ",").flatMap((entry) => {
      const text = this.bare(entry).text.replace(/^:/, "");
      return this.range(text, entry.start) ?? (/^[\p{L}\d_\s]+$/u.test(text) ? text.split(/\s+/) : [text]);
    });
    return names.length > 0 && names.every((name) => NAME.test(name)) ? names : undefined;
  }

  /** `a..d`, `x_1..x_4`, `x1..x4`, `x(1..4)`, and Oscar's `:x => 1:4`. */
  private range(text: string, offset: number): string[] | undefined {
    const [, first, last] = /^([a-z])\s*\.\.\s*([a-z])$/i.exec(text) ?? [];
    if (first)
      return this.steps(first.charCodeAt(0), last.charCodeAt(0), offset).map((code) => String.fromCharCode(code));
    const forms: [RegExp, (stem: string, index: number) => string][] = [
      [/^(\p{L}+_?)(\d+)\s*\.\.\s*\1(\w+)$/u, (stem, index) => stem + index],
      [/^(\p{L}\w*)\(\s*(\d+)\s*\.\.\s*(\w+)\s*\)$/u, (stem, index) => `${stem}(${index})`],
      [/^\(?(\p{L}\w*)\)?\s*=>\s*\(?(\d+):(\w+)\)?$/u, (stem, index) => `${stem}[${index}]`],
    ];
    for (const [pattern, spell] of forms) {
      const [, stem, from, to] = pattern.exec(text) ?? [];
      const end = stem && this.integers({ text: to, start: offset });
      if (end) return this.steps(Number(from), end[0], offset).map((index) => spell(stem, index));
    }
    return undefined;
  }

  steps(first: number, last: number, offset: number): number[] {
    const count = Math.abs(last - first) + 1;
    if (count > LIMITS.variables) throw this.source.fault(offset, `A ring has at most ${LIMITS.variables} variables.`);
    return Array.from({ length: count }, (_, step) => first + (last < first ? -step : step));
  }
}
