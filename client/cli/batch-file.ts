import { Failure } from "../common/failure.js";
import { readJson } from "../common/reading/json.js";
import { elementsOf, type Located, memberOf, type Source } from "../common/reading/source.js";
import { readLines, wholeFile } from "./files.js";

/** An item, or why its line cannot be read. */
export type ReadItem = Located | Failure;

export interface BatchFile {
  readonly defaults?: Located;
  readonly items: AsyncIterable<ReadItem> | Iterable<ReadItem>;
}

const COMMENT = /^\s*(#|\/\/)/;

/** Reads an item a line as they are needed, or else one JSON document: the body of `/v1/batch`, or its items. */
export async function readBatchFile(path: string): Promise<BatchFile> {
  const lines = codeLines(path);
  const { value: first } = await lines.next();
  if (!first) throw wholeFile(path).fault(undefined, 'It holds no items. An empty batch is "[]".');
  if (/^\s*(\[|\{\s*$)/.test(first.text)) return readDocument(await joined(first, lines));
  const heading = readItem(first);
  const isHeading = !(heading instanceof Failure) && isBatch(heading.value);
  if (!isHeading) return { items: itemsOf([heading], lines) };
  const { defaults, items } = partsOf(first, heading);
  return { defaults, items: itemsOf(items, lines) };
}

export async function countItems(path: string): Promise<number> {
  let count = 0;
  for await (const { text } of codeLines(path)) if (text.includes('"operation"')) count++;
  return count;
}

async function* codeLines(path: string): AsyncGenerator<Source, undefined> {
  for await (const line of readLines(path)) if (!COMMENT.test(line.text)) yield line;
}

async function* itemsOf(first: Iterable<ReadItem>, lines: AsyncIterable<Source>): AsyncGenerator<ReadItem> {
  yield* first;
  for await (const line of lines) yield readItem(line);
}

function readItem(line: Source): ReadItem {
  try {
    return readJson(line.withText(line.text.replace(/,\s*$/, "")));
  } catch (error) {
    if (error instanceof Failure) return error;
    throw error;
  }
}

/** Each line keeps its number. */
async function joined(first: Source, rest: AsyncIterable<Source>): Promise<Source> {
  const lines = [first.text];
  for await (const { firstLine, text } of rest) lines[firstLine - first.firstLine] = text;
  return first.withText(lines.join("\n"));
}

function readDocument(source: Source): BatchFile {
  const document = readJson(source);
  if (isBatch(document.value)) return partsOf(source, document);
  return { items: Array.isArray(document.value) ? elementsOf(document) : [document] };
}

function isBatch(value: unknown): boolean {
  if (typeof value !== "object" || value === null || "operation" in value) return false;
  return "defaults" in value || "items" in value;
}

function partsOf(source: Source, batch: Located): { defaults: Located; items: Located[] } {
  const { defaults = {}, items = [], ...others } = batch.value as Record<string, unknown>;
  const isObject = typeof defaults === "object" && defaults !== null && !Array.isArray(defaults);
  if (!isObject || !Array.isArray(items) || Object.keys(others).length > 0)
    throw source.fault(0, 'A batch has an object "defaults" and a list "items", and no other field.');
  return { defaults: memberOf(batch, "defaults", defaults), items: elementsOf(memberOf(batch, "items", items)) };
}
