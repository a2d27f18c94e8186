import { Problem } from "../problem.js";

export type Fields = Record<string, unknown>;

/** A field as JSON text, which costs the main thread little to hold, copy and store, however many values it has. */
interface Packed {
  readonly [PACKED]: string;
}

/**
 * A client gains nothing by writing this key itself: what is unpacked is checked like any other request.
 * Stored jobs hold packed fields, so the key and the two bounds are part of their format.
 */
const PACKED = "\0packed";
const MOST_LOOSE_VALUES = 1000;
/** No schema has this many fields, so the first ones of a larger object are enough to refuse it. */
const MOST_FIELDS = 256;

/** The values within a JSON value, itself included, and the length of its strings. */
export function measure(root: unknown): { values: number; characters: number } {
  const size = { values: 0, characters: 0 };
  for (const pending = [root]; pending.length > 0; size.values++) {
    const value = pending.pop();
    if (typeof value === "string") size.characters += value.length;
    else if (typeof value === "object" && value !== null)
      for (const part of Array.isArray(value) ? value : Object.values(value)) pending.push(part);
  }
  return size;
}

/** Packs the large fields of a request or of an item, and within the fields that hold a request's. */
export function pack(holder: unknown): unknown {
  return mapFields(holder, (field, name) =>
    name === "input" || name === "defaults" ? mapFields(field, packField) : packField(field),
  );
}

export function hasPackedField(holder: unknown): holder is Fields {
  return isObject(holder) && Object.values(holder).some(isPacked);
}

export function unpack(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, unpackField(field)]));
}

/** JSON.parse reads deeper nesting than JSON.stringify writes. */
export function jsonOf(value: unknown): string {
  try {
    return JSON.stringify(value);
  } catch {
    throw new Problem("invalid-request", "The JSON is nested too deeply.");
  }
}

function mapFields(holder: unknown, map: (field: unknown, name: string) => unknown): unknown {
  // Any list is refused where an object belongs, so a short one can stand for it.
  if (Array.isArray(holder)) return holder.slice(0, 1).fill(null);
  if (!isObject(holder)) return holder;
  const names = Object.keys(holder).slice(0, MOST_FIELDS);
  return Object.fromEntries(names.map((name) => [name, map(holder[name], name)]));
}

function packField(field: unknown): unknown {
  return measure(field).values > MOST_LOOSE_VALUES ? { [PACKED]: jsonOf(field) } : field;
}

function unpackField(field: unknown): unknown {
  try {
    return isPacked(field) ? JSON.parse(field[PACKED]) : field;
  } catch {
    // A client's own, which the schema will refuse.
    return field;
  }
}

function isPacked(field: unknown): field is Packed {
  return isObject(field) && typeof field[PACKED] === "string";
}

function isObject(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
