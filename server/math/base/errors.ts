/** Why the mathematics has no answer. Each is also a stable error code of the service. */
export type MathErrorCode =
  | "invalid-request"
  | "division-by-zero"
  | "limit-exceeded"
  | "out-of-memory"
  | "no-finite-pommaret-basis"
  | "not-solvable-type"
  | "not-zero-dimensional"
  | "inconsistent-initial-values"
  | "singular-point"
  | "no-closed-form"
  | "ill-conditioned";

export interface MathErrorFields {
  /** The name of the limit that was passed. */
  limit?: string;
  /** Why a leading ideal is not quasi-stable: no power of `variable` can take the place of `replaces` in `monomial`. */
  obstruction?: { monomial: number[]; position?: number; variable: string; replaces: string };
  /** The part of the input that is at fault, under the name that the caller gave it. */
  pointer?: string;
  /** The polynomial that vanishes at a singular point. */
  factor?: string;
  /** Of the set of solutions. */
  dimension?: number;
  /** The value that is at fault, as in "F(2)". */
  point?: string;
  /** The singular values, descending, among which there is no clear gap. */
  singularValues?: number[];
  /** A tolerance that may decide the rank. */
  suggestedTolerance?: number;
}

/** A refusal that lies in the input, and is the user's to read. Any other error is a fault of ours. */
export class MathError extends Error {
  override readonly name = "MathError";

  constructor(
    readonly code: MathErrorCode,
    detail: string,
    readonly fields: MathErrorFields = {},
  ) {
    super(detail);
  }
}

export function pastLimit(limit: string, value: number, cause: string, advice?: string): MathError {
  const detail = `${cause} The limit "${limit}" is ${value}.`;
  return new MathError("limit-exceeded", advice ? `${detail} ${advice}` : detail, { limit });
}

export function pastMemory(memoryBytes: number): MathError {
  const detail = `The computation needs more than the ${Math.round(memoryBytes / 2 ** 20)} MiB that it may use.`;
  const advice = 'A prime field, the order degrevlex, or "include": ["groebner"] may need less.';
  return new MathError("out-of-memory", `${detail} ${advice}`, { limit: "memoryBytes" });
}

const QUOTE_LENGTH = 60;

/** A user's text, shortened, for use in a detail. */
export function quote(text: string): string {
  return JSON.stringify(text.length > QUOTE_LENGTH ? `${text.slice(0, QUOTE_LENGTH)}…` : text);
}
