import { type ErrorBody, InvoluteError } from "../sdk/error.js";
import type { Place } from "./reading/source.js";
import { visible, widthOf } from "./terminal.js";

export const EXIT_CODES = { done: 0, noAnswer: 1, badInput: 2, limit: 3, service: 4, fault: 70 } as const;

const LIMIT_CODES = ["limit-exceeded", "timeout", "out-of-memory"];
/** The characters of a long line that are shown on either side of a fault. */
const CONTEXT_LENGTH = 50;

/** An error that is the user's to read, with its place in their input where it has one. */
export class Failure extends Error {
  constructor(
    readonly problem: ErrorBody,
    readonly place?: Place,
  ) {
    super(problem.detail);
  }

  static from(error: unknown): Failure {
    if (error instanceof Failure) return error;
    if (error instanceof InvoluteError) return new Failure(error.toJSON());
    const detail = error instanceof Error ? error.message : String(error);
    return new Failure({ title: "The command failed", status: 500, code: "internal-error", detail });
  }

  get exitCode(): number {
    const { code, status } = this.problem;
    if (LIMIT_CODES.includes(code)) return EXIT_CODES.limit;
    if (code === "internal-error" || code === "worker-crashed") return EXIT_CODES.fault;
    if (code === "unexpected-reply") return EXIT_CODES.service;
    if (status === 400) return EXIT_CODES.badInput;
    return status === 422 ? EXIT_CODES.noAnswer : EXIT_CODES.service;
  }

  /** In the form that editors know from compilers. */
  describe(): string {
    const { detail, code } = this.problem;
    const message = `error: ${visible(detail)} [${visible(code)}]`;
    if (!this.place) return `involute: ${message}`;
    const { source, offset } = this.place;
    if (offset === undefined) return `${visible(source.name)}: ${message}`;
    const { line, before, after } = source.surroundingsOf(offset);
    const column = Array.from(before).length + 1;
    const where = source.isFlag ? source.name : `${source.name}:${line}:${column}`;
    const left = visible(before.length > CONTEXT_LENGTH ? `…${before.slice(-CONTEXT_LENGTH)}` : before);
    const right = visible(after.length > CONTEXT_LENGTH ? `${after.slice(0, CONTEXT_LENGTH)}…` : after);
    return `${visible(where)}: ${message}\n  ${left}${right}\n  ${" ".repeat(widthOf(left))}^`;
  }
}

export function badInput(detail: string, place?: Place): Failure {
  return new Failure({ title: "The input cannot be read", status: 400, code: "invalid-request", detail }, place);
}
