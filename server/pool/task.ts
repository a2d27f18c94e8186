import { type TObject, Type } from "@sinclair/typebox";
import { TIMEOUT } from "../operations/common/schemas.js";
import { validatorFor } from "../operations/common/validation.js";
import { OPERATIONS } from "../operations/index.js";
import { Problem } from "../problem.js";
import { type Fields, hasPackedField, pack, unpack } from "./packing.js";

export interface Task {
  readonly operation: string;
  /** Already validated, unless it has a packed field. */
  readonly request: Fields;
  readonly timeoutMs: number;
}

/** How a task ended: the JSON of its reply under the status 200, and otherwise that of a problem. */
export interface Outcome {
  readonly status: number;
  readonly body: readonly Uint8Array<ArrayBuffer>[];
}

export interface Timeouts {
  /** For a request that names none. */
  readonly usualMs: number;
  readonly longestMs: number;
}

const validateTimeout = validatorFor(Type.Object({ timeoutMs: TIMEOUT }));
/** Each is compiled at its first use, so that a thread starts quickly. */
const validators = new Map<string, (request: unknown) => Fields>();

function validate(operation: string, request: unknown): Fields {
  const validator = validators.get(operation) ?? validatorFor(OPERATIONS.get(operation)?.request as TObject);
  validators.set(operation, validator);
  return validator(request);
}

/** Checks the input of an operation that is in the table. If it has a packed field, most is left to `requestOf`. */
export function readTask(operation: string, input: unknown, { usualMs, longestMs }: Timeouts): Task {
  // Its other fields are packed too, since one that is nested too deeply could not be sent.
  const request = hasPackedField(input) ? validateTimeout(pack(input)) : validate(operation, input);
  const timeoutMs = (request.timeoutMs as number | undefined) ?? Math.min(usualMs, longestMs);
  if (timeoutMs <= longestMs) return { operation, request, timeoutMs };
  const detail = `This service gives a computation at most ${longestMs} ms. Ask for a smaller "timeoutMs".`;
  throw new Problem("limit-exceeded", detail, { pointer: "/timeoutMs", limit: "timeoutMs" });
}

/** Unpacked and valid. */
export function requestOf({ operation, request }: Task): Fields {
  return hasPackedField(request) ? validate(operation, unpack(request)) : request;
}

export function failure(problem: Problem): Outcome {
  const body = problem.toJSON();
  return { status: body.status, body: [new TextEncoder().encode(JSON.stringify(body))] };
}

export function timedOut({ timeoutMs }: Task): Outcome {
  const detail = `The computation was stopped after ${timeoutMs} ms. A larger "timeoutMs" gives it more time.`;
  return failure(new Problem("timeout", detail));
}

export function byteLength(pieces: readonly Uint8Array[]): number {
  return pieces.reduce((sum, piece) => sum + piece.length, 0);
}
