import { badInput, type Failure } from "../failure.js";

/** A text that the user gave: a file, one line of a batch, or the value of a flag. */
export class Source {
  readonly isFlag: boolean;
  readonly firstLine: number;

  constructor(
    readonly name: string,
    readonly text: string,
    { isFlag = false, firstLine = 1 }: { isFlag?: boolean; firstLine?: number } = {},
  ) {
    this.isFlag = isFlag;
    this.firstLine = firstLine;
  }

  withText(text: string): Source {
    return new Source(this.name, text, this);
  }

  at(offset?: number): Place {
    return { source: this, offset };
  }

  fault(offset: number | undefined, detail: string): Failure {
    return badInput(detail, this.at(offset));
  }

  /** The number of the line that holds an offset, and its text on either side. */
  surroundingsOf(offset: number): { line: number; before: string; after: string } {
    const earlier = this.text.slice(0, offset).split("\n");
    const [after] = this.text.slice(offset).split("\n", 1);
    return { line: this.firstLine + earlier.length - 1, before: earlier[earlier.length - 1], after };
  }
}

export interface Place {
  readonly source: Source;
  /** In UTF-16 units. Without it, the place is the whole source. */
  readonly offset?: number;
}

/** A value for a request, which knows where each of its parts was written. */
export interface Located<T = unknown> {
  readonly value: T;
  /** `path` holds the steps of a JSON pointer, and `position` counts the characters of a string there. */
  placeOf(path: readonly string[], position?: number): Place | undefined;
}

export type Fields = Map<string, Located>;

/** A `Failure` stands for a field that the file asks for in a way that cannot be met. A flag may still give it. */
export type FileFields = Map<string, Located | Failure>;

/** A stretch of a source's text. */
export interface Span {
  readonly text: string;
  readonly start: number;
}

export function trimmed({ text, start }: Span): Span {
  const rest = text.trimStart();
  return { text: rest.trimEnd(), start: start + text.length - rest.length };
}

export function part({ text, start }: Span, from: number, to?: number): Span {
  return trimmed({ text: text.slice(from, to), start: start + from });
}

/** A value that stands for a span. A string is the span's own text. */
export function locatedAt(source: Source, { text, start }: Span, value: unknown = text): Located {
  const unitsOf = (position: number): number => Array.from(text).slice(0, position).join("").length;
  return { value, placeOf: (_, position = 0) => source.at(start + unitsOf(position)) };
}

export function locatedList(source: Source, items: readonly Located[]): Located {
  return {
    value: items.map(({ value }) => value),
    placeOf: ([index, ...rest], position) => items[Number(index)]?.placeOf(rest, position) ?? source.at(),
  };
}

export function locatedObject(fields: Fields): Located<Record<string, unknown>> {
  return {
    value: Object.fromEntries([...fields].map(([name, { value }]) => [name, value])),
    placeOf: ([name, ...rest], position) => fields.get(name)?.placeOf(rest, position),
  };
}

export function memberOf(parent: Located, key: string, value: unknown): Located {
  return { value, placeOf: (path, position) => parent.placeOf([key, ...path], position) };
}

export function elementsOf(list: Located): Located[] {
  return (list.value as unknown[]).map((value, index) => memberOf(list, `${index}`, value));
}

export function stepsOf(pointer: string): string[] {
  const [, ...steps] = pointer.split("/");
  return steps.map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
}
