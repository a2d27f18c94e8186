import { type Static, Type } from "@sinclair/typebox";
import { closest } from "fastest-levenshtein";
import { quote } from "../math/base/errors.js";
import { CLOSED } from "../operations/common/schemas.js";
import { validatorFor } from "../operations/common/validation.js";
import { OPERATIONS } from "../operations/index.js";
import type { Executor } from "../pool/executor.js";
import type { Fields } from "../pool/packing.js";
import { failure, type Outcome, readTask, type Task, type Timeouts } from "../pool/task.js";
import { Problem } from "../problem.js";

/** An item is JSON as it was sent, or the problem with a line that could not be read. */
export interface Batch {
  readonly defaults: Fields;
  readonly items: Iterable<unknown> | AsyncIterable<unknown>;
}

const anyFields = (description: string) => Type.Object({}, { additionalProperties: true, description });

export const ITEM = Type.Object(
  {
    id: Type.Optional(Type.Union([Type.String(), Type.Number()], { description: "Its index, by default." })),
    operation: Type.String({ description: 'The tail of a route, such as "basis".' }),
    input: Type.Optional(anyFields("What that route takes.")),
  },
  CLOSED,
);

const FIELD_NAMES = [...OPERATIONS.values()].flatMap(({ request }) => Object.keys(request.properties));
export const DEFAULTS = Type.Object(Object.fromEntries(FIELD_NAMES.map((name) => [name, Type.Optional(Type.Any())])), {
  ...CLOSED,
  description: "Fields that lie under each input whose operation knows them.",
});

const validateItem = validatorFor(ITEM);

/** A field of an operation is easily put one level too high, and the nearest name there would be a poor hint. */
export function refuseMisplacedFields(holder: unknown, home: "input" | "defaults"): void {
  if (typeof holder !== "object" || holder === null) return;
  const name = Object.keys(holder).find((key) => Object.hasOwn(DEFAULTS.properties, key));
  if (name) throw new Problem("invalid-request", `The field "${name}" belongs in "${home}".`, { pointer: `/${name}` });
}

/** A larger number has lost digits in parsing, and would name some other item. */
function isExactId(id: unknown): boolean {
  return typeof id === "string" || (typeof id === "number" && Math.abs(id) <= Number.MAX_SAFE_INTEGER);
}

/** Throws the problem with an item that is not valid. */
export function taskOf(item: unknown, defaults: Fields, timeouts: Timeouts): Task {
  if (item instanceof Problem) throw item;
  refuseMisplacedFields(item, "input");
  const { id = 0, operation: name, input } = validateItem(item) as Static<typeof ITEM>;
  if (!isExactId(id))
    throw new Problem("invalid-request", "A JSON number this large loses digits. Write it as text.", {
      pointer: "/id",
    });
  const operation = OPERATIONS.get(name);
  if (!operation) {
    const nearest = closest(quote(name), [...OPERATIONS.keys()]);
    const detail = `There is no operation ${quote(name)}. The nearest known one is ${quote(nearest)}.`;
    throw new Problem("invalid-request", detail, { pointer: "/operation" });
  }
  const known: Fields = {};
  for (const field in defaults) if (Object.hasOwn(operation.request.properties, field)) known[field] = defaults[field];
  return readTask(name, { ...known, ...input }, timeouts);
}

/** A bad item has an outcome like any other. This fails only when the executor is closed. */
export function runItem(executor: Executor, item: unknown, defaults: Fields, timeouts: Timeouts): Promise<Outcome> {
  try {
    return executor.run(taskOf(item, defaults, timeouts));
  } catch (error) {
    return error instanceof Problem ? Promise.resolve(failure(error)) : Promise.reject(error);
  }
}

const CLOSING_BRACE = Buffer.from("}");

/** An item's entry among a batch's results, as pieces of JSON without a line break. */
export function entryOf(item: unknown, index: number, { status, body }: Outcome): Uint8Array[] {
  const given = (item as Fields | null)?.id;
  const id = isExactId(given) ? given : index;
  const head = `{"id":${JSON.stringify(id)},"index":${index},"status":${status},"${status === 200 ? "result" : "error"}":`;
  return [Buffer.from(head), ...body, CLOSING_BRACE];
}
