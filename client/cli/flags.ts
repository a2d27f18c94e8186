import type { TSchema } from "@sinclair/typebox";
import { type Command, Option } from "commander";
import { withoutComments } from "../common/reading/comments.js";
import { checkEncoding } from "../common/reading/doubts.js";
import { readJson } from "../common/reading/json.js";
import { locatedItem, readItems } from "../common/reading/lists.js";
import {
  elementsOf,
  type Fields,
  type Located,
  locatedAt,
  locatedList,
  Source,
  type Span,
  trimmed,
} from "../common/reading/source.js";
import { splitAt } from "../common/reading/splitting.js";
import { readSource } from "./files.js";

export type Properties = Readonly<Record<string, TSchema>>;

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const RANGE = /^(.+?)\s*=\s*(-?\d+)\s*(?:\.\.|:)\s*(-?\d+)$/;

/** Where a flag does not work as its field does. */
const NOTES: Record<string, string> = {
  timeoutMs: "The time limit in milliseconds. None by default, or with --url the service's ceiling.",
  window: "For each index its first and last value, as in i=0..9,j=0..9.",
};

export function flagOf(field: string): string {
  return `--${field.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** Gives a command a flag for each field. A field's own spelling, such as `--timeoutMs`, works too. */
export function addFlags(command: Command, properties: Properties, isShown = (_: string): boolean => true): void {
  for (const [field, schema] of Object.entries(properties)) {
    const [flag, ...others] = new Set([flagOf(field), `--${field}`]);
    if (schema.type === "boolean") others.push(flag.replace("--", "--no-"));
    command.addOption(optionFor(flag, schema, NOTES[field] ?? describe(schema)).hideHelp(!isShown(field)));
    for (const other of others) command.addOption(optionFor(other, schema).hideHelp());
  }
}

function optionFor(flag: string, schema: TSchema, description?: string): Option {
  if (schema.type === "boolean") return new Option(flag, description);
  const placeholder = { array: "list", integer: "n", number: "x" }[schema.type as string] ?? "value";
  const collect = (text: string, earlier: string[] = []): string[] => [...earlier, text];
  return new Option(`${flag} <${placeholder}>`, description).argParser(collect);
}

function describe(schema: TSchema): string {
  const variants: TSchema[] = (schema.items ?? schema).anyOf ?? [];
  const isChoice = variants.length > 0 && variants.every((variant) => "const" in variant);
  const choices = isChoice ? `(${variants.map((variant) => variant.const).join(", ")})` : "";
  return `${schema.description ?? ""} ${choices}`.trim();
}

/** The fields that flags give. A list grows with each use of its flag, and for any other the last use counts. */
export async function readFlags(options: Record<string, unknown>, properties: Properties): Promise<Fields> {
  const fields: Fields = new Map();
  for (const [field, schema] of Object.entries(properties)) {
    const given = options[field] as boolean | string[] | undefined;
    if (given === undefined) continue;
    if (typeof given === "boolean") {
      fields.set(field, { value: given, placeOf: () => new Source(flagOf(field), "").at() });
      continue;
    }
    const sources = await Promise.all(given.map((text) => sourceOf(field, text)));
    const last = sources[sources.length - 1];
    const items = schema.type === "array" && sources.flatMap((source) => readList(source, schema.items));
    fields.set(field, items ? locatedList(last, items) : readValue(last, field, schema));
  }
  return fields;
}

/** `@FILE` stands for the text of a file. */
async function sourceOf(field: string, text: string): Promise<Source> {
  return text.startsWith("@") ? readSource(text.slice(1)) : new Source(flagOf(field), text, { isFlag: true });
}

function readList(source: Source, itemSchema: TSchema): Located[] {
  if (/^\s*\[[\s[]*"/.test(source.text)) return elementsOf(readJson(source));
  const list = trimmed({ text: withoutComments(source), start: 0 });
  checkEncoding(source, list.text, list.start);
  const rows = variantsOf(itemSchema).find(({ type }) => type === "array");
  const rowsHold = rows?.items.type === "integer" ? "numbers" : "strings";
  return readItems(source, list).map((item) => locatedItem(source, item, rowsHold));
}

function readValue(source: Source, field: string, schema: TSchema): Located {
  const span = trimmed({ text: source.text, start: 0 });
  if (/^[[{]/.test(span.text)) return readJson(source);
  const types = variantsOf(schema).map(({ type }) => type);
  const pieces = (): Span[] => splitAt(source, span, ",");
  if (field === "window")
    return locatedAt(source, span, Object.fromEntries(pieces().map((piece) => rangeOf(source, piece))));
  if (types.includes("array") && span.text.includes(","))
    return locatedList(
      source,
      pieces().map((piece) => locatedAt(source, piece)),
    );
  // A field that also takes a string keeps the digits, which may be more than a number holds.
  const isNumber = !types.includes("string") && NUMBER.test(span.text);
  return locatedAt(source, span, isNumber ? Number(span.text) : span.text);
}

function rangeOf(source: Source, { text, start }: Span): [string, number[]] {
  const [, index, first, last] = RANGE.exec(text) ?? [];
  if (!index) throw source.fault(start, "Write a range as in i=0..9.");
  return [index, [Number(first), Number(last)]];
}

function variantsOf(schema: TSchema): TSchema[] {
  return schema.anyOf ?? [schema];
}
