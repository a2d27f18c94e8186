import { type Static, Type } from "@sinclair/typebox";
import { isZero, type Polynomial, type Ring } from "../../math/polynomials/ring.js";
import { Problem, problemIn } from "../../problem.js";
import type { Draft } from "./reply.js";
import type { RingWriter } from "./writer.js";

export const OMITTED = Type.Array(
  Type.Object({
    part: Type.String({ description: 'A value of "include", or the path of a field.' }),
    reason: Type.String(),
    limit: Type.Optional(Type.String({ description: "The limit that it would pass." })),
  }),
  { description: "What the reply leaves out, and why." },
);

/** The parts of a reply. One that cannot be given is an error if the request names it, and otherwise is left out. */
export class Parts<Name extends string> {
  readonly omitted: Static<typeof OMITTED> = [];

  constructor(
    private readonly named: readonly Name[] | undefined,
    private readonly defaults: readonly Name[],
  ) {}

  /** `obstacle` says why the part does not apply to this input, if it does not. */
  compute<T>(part: Name, work: () => T, obstacle?: string): T | undefined {
    if (!(this.named ?? this.defaults).includes(part)) return undefined;
    if (!obstacle) return this.named ? work() : this.ifWithinLimits(part, work);
    if (!this.named) return this.omit(part, obstacle);
    const pointer = `/include/${this.named.indexOf(part)}`;
    throw new Problem("invalid-request", `${obstacle} Leave "${part}" out.`, { pointer });
  }

  ifWithinLimits<T>(part: string, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      const { code, message, fields } = problemIn(error);
      if (code !== "limit-exceeded") throw error;
      return this.omit(part, message, fields.limit);
    }
  }

  omit(part: string, reason: string, limit?: string): undefined {
    this.omitted.push({ part, reason, limit });
  }
}

export function refuseRelations(ring: Ring, subject: string): void {
  if (!ring.algebra) return;
  const detail = `${subject} needs variables that commute. Leave "relations" out.`;
  throw new Problem("invalid-request", detail, { pointer: "/relations" });
}

/** Most entries are zero, and a plain string is much cheaper to write. */
export function matrixText(writer: RingWriter, rows: readonly Polynomial[][]): Draft<string>[][] {
  return rows.map((row) => row.map((entry) => (isZero(entry) ? "0" : writer.polynomial(entry))));
}
