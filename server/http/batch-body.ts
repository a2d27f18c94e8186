import { Type } from "@sinclair/typebox";
import { distance } from "fastest-levenshtein";
import { type Batch, DEFAULTS, ITEM, refuseMisplacedFields } from "../jobs/items.js";
import { CLOSED } from "../operations/common/schemas.js";
import { validatorFor } from "../operations/common/validation.js";
import { type Fields, pack } from "../pool/packing.js";
import { EncodedItems } from "./json.js";
import { JsonLines } from "./lines.js";
import { PROBLEM } from "./problems.js";

const MOST_TYPOS = 2;

const EXAMPLE = {
  defaults: { field: "GF(7)" },
  items: [{ id: "a", operation: "basis", input: { polynomials: ["x^2 - 1", "x*y - 1"] } }],
};

export const BATCH = Type.Object(
  { defaults: Type.Optional(DEFAULTS), items: Type.Array(ITEM) },
  {
    ...CLOSED,
    description: 'Or, as application/x-ndjson, an item a line, after an optional line with "defaults" alone.',
    examples: [EXAMPLE],
  },
);

export const ENTRY = Type.Object({
  id: Type.Union([Type.String(), Type.Number()]),
  index: Type.Integer({ description: "The item's place in the batch, from 0." }),
  status: Type.Integer({ description: "What the operation's route would have answered." }),
  result: Type.Optional(Type.Object({}, { additionalProperties: true })),
  error: Type.Optional(PROBLEM),
});

/** Items are checked one by one later, so that a bad one fails alone. */
const validateFrame = validatorFor(Type.Object({ ...BATCH.properties, items: Type.Array(Type.Unknown()) }, CLOSED));
const validateHeading = validatorFor(Type.Object({ defaults: DEFAULTS }, CLOSED));

export async function readBatch(body: unknown): Promise<Batch> {
  const { defaults, items } = body instanceof JsonLines ? await readLines(body) : readDocument(body);
  // Otherwise the main thread would check large defaults once for each item.
  return { defaults: pack(defaults) as Fields, items };
}

function readDocument(body: unknown): Batch {
  refuseMisplacedFields(body, "defaults");
  const items = (body as Fields | undefined)?.items;
  const { defaults = {} } = validateFrame(items instanceof EncodedItems ? { ...(body as Fields), items: [] } : body);
  return { defaults, items } as Batch;
}

async function readLines(body: JsonLines): Promise<Batch> {
  const values = body.values();
  const first = await values.next();
  if (first.done) return { defaults: {}, items: [] };
  if (isHeading(first.value)) return { defaults: validateHeading(first.value).defaults as Fields, items: values };
  return { defaults: {}, items: prepend(first.value, values) };
}

/** Also with a misspelt name, which must stop the batch and not pass for one bad item. */
function isHeading(line: unknown): boolean {
  if (typeof line !== "object" || line === null || hasField(line, "operation")) return false;
  return Object.keys(line).some((name) => distance(name.toLowerCase(), "defaults") <= MOST_TYPOS);
}

export function hasField(value: unknown, name: string): boolean {
  return typeof value === "object" && value !== null && Object.hasOwn(value, name);
}

async function* prepend(first: unknown, rest: AsyncIterable<unknown>): AsyncGenerator<unknown> {
  yield first;
  yield* rest;
}
