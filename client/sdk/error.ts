import type { ProblemBody, ProblemCode, ProblemFields } from "../../server/problem.js";

/** The codes of the API, and those that only a client can meet. */
export type ErrorCode = ProblemCode | "unreachable" | "unexpected-reply" | "job-cancelled";

export interface ErrorBody extends Omit<ProblemBody, "code"> {
  code: ErrorCode;
}

/** What every function rejects with, in process and over HTTP: the members of the API's problem. */
export class InvoluteError extends Error {
  override readonly name = "InvoluteError";
  declare readonly code: ErrorCode;
  /** As in HTTP, and 0 where there is no reply. */
  declare readonly status: number;
  declare readonly title: string;
  declare readonly detail: string;
  /** The JSON pointer of the field at fault. */
  declare readonly pointer?: string;
  /** The place in that field's text, in characters from 0. */
  declare readonly position?: number;
  declare readonly limit?: ProblemFields["limit"];
  declare readonly obstruction?: ProblemFields["obstruction"];
  declare readonly point?: ProblemFields["point"];
  declare readonly singularValues?: ProblemFields["singularValues"];
  declare readonly suggestedTolerance?: ProblemFields["suggestedTolerance"];

  constructor(body: ErrorBody, options?: { cause?: unknown }) {
    super(body.detail, options);
    Object.assign(this, body);
  }

  toJSON(): ErrorBody {
    const { name: _name, ...body } = this;
    return body;
  }
}
