import { jsonLanguage } from "@codemirror/lang-json";
import { type Draft, fieldOfKey, notationOf } from "./draft.js";
import type { FieldName } from "./fields.js";
import type { Item } from "./items.js";

export interface Range {
  readonly from: number;
  readonly to: number;
}

/** The control that an error is about, and the range in its text if that is known. */
export interface Place {
  readonly control: FieldName | "json";
  readonly range?: Range;
}

type JsonNode = ReturnType<typeof jsonLanguage.parser.parse>["topNode"];

const TOKEN = /^(?:[\p{L}\p{N}_]+|\S)/u;

export function placeOf(draft: Draft, pointer: string | undefined, position: number | undefined): Place | undefined {
  const path = (pointer ?? "").split("/").slice(1);
  const keys = path.map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
  if (draft.json !== undefined) return { control: "json", range: rangeInJson(draft.json, keys, position) };
  const control = fieldOfKey(draft.operation, keys[0]);
  if (!control) return undefined;
  const entry = notationOf(draft, control).items?.(draft.texts[control] ?? "")[Number(keys[1])];
  const items = Array.isArray(entry) && keys.length > 2 ? [entry[Number(keys[2])]] : [entry ?? []].flat();
  return { control, range: rangeInItems(items, position) };
}

function rangeInItems(items: readonly Item[], position: number | undefined): Range | undefined {
  const [first, last] = [items[0], items.at(-1)];
  if (!first || !last) return undefined;
  if (position === undefined) return { from: first.from, to: last.from + last.text.length };
  const { from, to } = tokenAt(first.text, position);
  return { from: first.from + from, to: first.from + to };
}

/** The service counts characters, and a string counts UTF-16 units. At the end of the text the range is empty. */
function tokenAt(text: string, position: number): Range {
  const from = [...text].slice(0, position).join("").length;
  return { from, to: from + (TOKEN.exec(text.slice(from))?.[0].length ?? 0) };
}

function rangeInJson(json: string, keys: readonly string[], position: number | undefined): Range | undefined {
  const tree = jsonLanguage.parser.parse(json);
  for (const cursor = tree.cursor(); cursor.next(); ) {
    if (cursor.type.isError) return { from: cursor.from, to: cursor.to };
  }
  let node = keys.length > 0 ? tree.topNode.firstChild : undefined;
  for (const key of keys) node = node && childOf(node, key, json);
  if (!node) return undefined;
  if (node.name !== "String" || position === undefined) return { from: node.from, to: node.to };
  const literal = json.slice(node.from, node.to);
  const units = literal.slice(1).match(/\\u.{4}|\\.|./gs) ?? [];
  const start = node.from + 1;
  const { from, to } = tokenAt(JSON.parse(literal), position);
  return { from: start + units.slice(0, from).join("").length, to: start + units.slice(0, to).join("").length };
}

function childOf(node: JsonNode, key: string, json: string): JsonNode | null | undefined {
  if (node.name === "Object") {
    const nameOf = ({ firstChild }: JsonNode): string => JSON.parse(json.slice(firstChild?.from, firstChild?.to));
    return node.getChildren("Property").findLast((property) => nameOf(property) === key)?.lastChild;
  }
  const entries: JsonNode[] = [];
  for (let child = node.firstChild; child; child = child.nextSibling) {
    if (!"[,]".includes(child.name)) entries.push(child);
  }
  return entries[Number(key)];
}
