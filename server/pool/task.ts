import { Type } from "@sinclair/typebox";
import { TIMEOUT } from "../operations/common/schemas.js";
import { validatorFor } from "../operations/common/validation.js";
import { OPERATIONS } from "../operations/index.js";
import { Problem } from "../problem.js";
import type { Task } from "./messages.js";
import { hasPackedField, pack } from "./packing.js";

export interface Timeouts {
  /** For a request that names none. */
  readonly usualMs: number;
  readonly longestMs: number;
}

const VALIDATORS = new Map([...OPERATIONS].map(([name, { request }]) => [name, validatorFor(request)]));
const validateTimeout = validatorFor(Type.Object({ timeoutMs: TIMEOUT }));

/** Checks the input of an operation that is in the table. If it has a packed field, most is left to the worker. */
export function readTask(operation: string, input: unknown, { usualMs, longestMs }: Timeouts): Task {
  const validate = VALIDATORS.get(operation) as ReturnType<typeof validatorFor>;
  // Its other fields are packed too, since one that is nested too deeply could not be sent.
  const request = hasPackedField(input) ? validateTimeout(pack(input)) : validate(input);
  const timeoutMs = (request.timeoutMs as number | undefined) ?? Math.min(usualMs, longestMs);
  if (timeoutMs <= longestMs) return { operation, request, timeoutMs };
  const detail = `This service gives a computation at most ${longestMs} ms. Ask for a smaller "timeoutMs".`;
  throw new Problem("limit-exceeded", detail, { pointer: "/timeoutMs", limit: "timeoutMs" });
}
