import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { quote } from "../../../server/math/base/errors.js";
import { checkEncoding } from "./doubts.js";
import type { Fields, Located, Place, Source } from "./source.js";

/** Reads JSON, and allows comments and trailing commas. */
export function readJson(source: Source): Located {
  return locatedNode(source, treeOf(source));
}

export function readJsonFields(source: Source): Fields {
  const tree = treeOf(source);
  if (tree.type !== "object") throw source.fault(tree.offset, "A request is a JSON object.");
  return new Map(propertiesOf(source, tree).map(([name, node]) => [name, locatedNode(source, node)]));
}

function treeOf(source: Source): Node {
  const errors: ParseError[] = [];
  const tree = withinDepth(source, () => parseTree(source.text, errors, { allowTrailingComma: true }));
  if (tree && errors.length === 0) return tree;
  const [{ error, offset }] = errors;
  const cause = printParseErrorCode(error).replace(/\B[A-Z]/g, " $&");
  const hint = /['“”]/.test(source.text[offset] ?? "") ? " Strings stand in plain double quotes." : "";
  throw source.fault(offset, `This is not valid JSON: ${cause.toLowerCase()}.${hint}`);
}

function withinDepth<T>(source: Source, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof RangeError ? source.fault(undefined, "The JSON is nested too deeply.") : error;
  }
}

function locatedNode(source: Source, node: Node): Located {
  return {
    value: withinDepth(source, () => plainValue(source, node)),
    placeOf: (path, position) => placeIn(source, node, path, position),
  };
}

function plainValue(source: Source, node: Node): unknown {
  if (node.type === "array") return node.children?.map((child) => plainValue(source, child));
  if (node.type === "object")
    return Object.fromEntries(propertiesOf(source, node).map(([name, value]) => [name, plainValue(source, value)]));
  const spelling = source.text.slice(node.offset, node.offset + node.length);
  if (node.type === "string") checkEncoding(source, spelling, node.offset);
  if (/^-?\d+$/.test(spelling) && !Number.isSafeInteger(node.value))
    throw source.fault(node.offset, "An integer past 2^53 would be rounded. Write it as a string, in quotes.");
  return node.value;
}

function propertiesOf(source: Source, { children = [] }: Node): [name: string, value: Node][] {
  const properties = new Map<string, Node>();
  for (const property of children) {
    const [key, value] = property.children as Node[];
    if (properties.has(key.value)) throw source.fault(key.offset, `${quote(key.value)} is given twice.`);
    properties.set(key.value, value);
  }
  return [...properties];
}

/** A field is pointed at by its name. A path that leads nowhere ends at the last node on it. */
function placeIn(source: Source, node: Node, [step, ...rest]: readonly string[], position?: number): Place {
  const child =
    node.type === "object"
      ? node.children?.find(({ children }) => children?.[0].value === step)?.children?.[1]
      : node.children?.[Number(step)];
  if (child) return placeIn(source, child, rest, position);
  if (node.type === "string" && position !== undefined) return source.at(offsetInString(source, node, position));
  return source.at(node.parent?.type === "property" ? node.parent.offset : node.offset);
}

/** An escape spells one UTF-16 unit in two or six. */
function offsetInString({ text }: Source, { value, offset }: Node, position: number): number {
  let at = offset + 1;
  for (let units = Array.from(value).slice(0, position).join("").length; units > 0; units--) {
    if (text[at] !== "\\") at++;
    else at += text[at + 1] === "u" ? 6 : 2;
  }
  return at;
}
