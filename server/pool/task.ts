import { OPERATIONS } from "../operations/index.js";
import { validatorFor } from "../operations/validation.js";
import { Problem } from "../problem.js";
import type { Task } from "./messages.js";

export interface Timeouts {
  /** For a request that names none. */
  readonly usualMs: number;
  readonly longestMs: number;
}

const VALIDATORS = new Map([...OPERATIONS].map(([name, { request }]) => [name, validatorFor(request)]));

/** Checks the input of an operation that is in the table. */
export function readTask(operation: string, input: unknown, { usualMs, longestMs }: Timeouts): Task {
  const request = (VALIDATORS.get(operation) as ReturnType<typeof validatorFor>)(input);
  const timeoutMs = (request.timeoutMs as number | undefined) ?? Math.min(usualMs, longestMs);
  if (timeoutMs <= longestMs) return { operation, request, timeoutMs };
  const detail = `This service gives a computation at most ${longestMs} ms. Ask for a smaller "timeoutMs".`;
  throw new Problem("limit-exceeded", detail, { pointer: "/timeoutMs", limit: "timeoutMs" });
}
