import type { MathErrorFields } from "./math/base/errors.js";
import { MathError } from "./math/base/errors.js";

/** Each stable error code, with its HTTP status and title. */
export const PROBLEM_KINDS = {
  "invalid-request": { status: 400, title: "The request is not valid" },
  "syntax-error": { status: 400, title: "A polynomial cannot be read" },
  "unknown-variable": { status: 400, title: "A name is not among the variables" },
  "invalid-field": { status: 400, title: "The coefficient field is not valid" },
  "division-by-zero": { status: 400, title: "A divisor is zero" },
  unauthorized: { status: 401, title: "A key is needed" },
  "forbidden-origin": { status: 403, title: "The web origin is not allowed" },
  "not-found": { status: 404, title: "There is no such route or job" },
  "method-not-allowed": { status: 405, title: "The route takes another method" },
  "limit-exceeded": { status: 422, title: "A limit is exceeded" },
  timeout: { status: 422, title: "The computation ran out of time" },
  "out-of-memory": { status: 422, title: "The computation ran out of memory" },
  "no-finite-pommaret-basis": { status: 422, title: "The Pommaret basis is infinite" },
  "not-solvable-type": { status: 422, title: "The relations define no algebra of solvable type" },
  "not-zero-dimensional": { status: 422, title: "The quotient has infinite dimension" },
  "not-linear": { status: 422, title: "An equation is not linear" },
  "not-constant-coefficient": { status: 422, title: "An equation has a varying coefficient or argument" },
  "not-polynomial": { status: 422, title: "An equation is not rational in the unknowns" },
  "singular-point": { status: 422, title: "The equations are singular at the point" },
  "no-closed-form": { status: 422, title: "The solution has no closed form" },
  "inconsistent-initial-values": { status: 422, title: "The initial values contradict the equations or each other" },
  "ill-conditioned": { status: 422, title: "A rank cannot be decided at this tolerance" },
  "idempotency-key-reused": { status: 422, title: "The idempotency key belongs to another request" },
  "rate-limited": { status: 429, title: "There are too many requests" },
  "internal-error": { status: 500, title: "The service failed" },
  "worker-crashed": { status: 500, title: "The computation kept ending its worker" },
  "queue-full": { status: 503, title: "The queue is full" },
  "store-unavailable": { status: 503, title: "The job store cannot be used" },
  "shutting-down": { status: 503, title: "The service is stopping" },
} as const;

export type ProblemCode = keyof typeof PROBLEM_KINDS;

export interface ProblemFields extends MathErrorFields {
  /** The place in that field's text, in characters from 0. */
  position?: number;
  /** In place of the code's usual status. */
  status?: number;
}

/** The members of an RFC 9457 reply. */
export interface ProblemBody extends ProblemFields {
  title: string;
  status: number;
  code: ProblemCode;
  detail: string;
}

/** An error that is the user's to read. */
export class Problem extends Error {
  override readonly name = "Problem";

  constructor(
    readonly code: ProblemCode,
    detail: string,
    readonly fields: ProblemFields = {},
  ) {
    super(detail);
  }

  static from({ code, detail, title: _title, ...fields }: ProblemBody): Problem {
    return new Problem(code, detail, fields);
  }

  /** The problem that an error of the mathematics, or a problem, stands for. */
  static of(error: MathError | Problem): Problem {
    return error instanceof Problem ? error : new Problem(error.code, error.message, error.fields);
  }

  /** The same problem, with a place where it has none yet. */
  at(place: ProblemFields): Problem {
    return new Problem(this.code, this.message, { ...place, ...this.fields });
  }

  toJSON(): ProblemBody {
    const body = { ...PROBLEM_KINDS[this.code], code: this.code, detail: this.message, ...this.fields };
    return body.pointer ? { ...body, pointer: shortened(body.pointer) } : body;
  }
}

const LONGEST_POINTER = 600;

/** A pointer holds the user's own names. One that is too long to send back gives way to that of an enclosing value. */
function shortened(pointer: string): string {
  return pointer.length > LONGEST_POINTER ? pointer.slice(0, pointer.lastIndexOf("/", LONGEST_POINTER)) : pointer;
}

/** The problem in a caught error. An error that is not the user's to read is thrown on. */
export function problemIn(error: unknown): Problem {
  if (error instanceof Problem || error instanceof MathError) return Problem.of(error);
  throw error;
}

/** Runs `work`, and blames the given field for any problem that names none. */
export function blaming<T>(pointer: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw problemIn(error).at({ pointer });
  }
}

export function internalError(): Problem {
  return new Problem("internal-error", "The service failed on this request. Its log has the cause.");
}

export function shuttingDown(): Problem {
  return new Problem("shutting-down", "The service is stopping. Send the request again.");
}
