import { type Static, Type } from "@sinclair/typebox";
import { quote } from "../../math/base/errors.js";
import type { Coefficient } from "../../math/domains/field.js";
import type { Lattice, Point } from "../../math/equations/lattices/lattice.js";
import { type Source, tableSource } from "../../math/equations/sources/source.js";
import type { Values } from "../../math/equations/values.js";
import { blaming, Problem } from "../../problem.js";
import { type Dialect, readExpression } from "../../syntax/equations/expressions.js";

export const SEQUENCES = Type.Record(
  Type.String(),
  Type.Record(Type.String(), Type.Union([Type.Number(), Type.String()])),
  {
    description: 'Tables by name, with keys such as "0,2". They are zero elsewhere.',
  },
);

export function pointerTo(...keys: readonly string[]): string {
  return keys.map((key) => `/${key.replaceAll("~", "~0").replaceAll("/", "~1")}`).join("");
}

export function readTables(
  sequences: Static<typeof SEQUENCES>,
  dialect: Dialect,
  lattice: Lattice,
  values: Values,
): Source[] {
  return Object.entries(sequences).map(([name, table]) => {
    const seen = new Set<string>();
    const entries = Object.entries(table).map(([key, entry]) =>
      blaming(pointerTo("sequences", name, key), (): [Point, Coefficient] => {
        const point = readKey(name, key, dialect, lattice);
        if (seen.has(point.join())) throw new Problem("invalid-request", `The point ${quote(key)} has two entries.`);
        seen.add(point.join());
        return [point, readEntry(entry, dialect)];
      }),
    );
    return tableSource(name, entries, values);
  });
}

function readKey(name: string, key: string, dialect: Dialect, lattice: Lattice): Point {
  const indices = dialect.signatures.select(name, dialect.indices);
  const parts = key.replace(/^\s*[([]|[)\]]\s*$/g, "").split(",");
  if (parts.length !== indices.length || !parts.every((part) => /^\s*-?\d{1,15}\s*$/.test(part))) {
    throw new Problem(
      "invalid-request",
      `${quote(key)} must be one integer for each of ${indices.join(", ")}, with commas between them.`,
    );
  }
  const point = dialect.signatures.spread(name, (place) => Number(parts[place]), 0);
  if (!lattice.exponents(point)) throw new Problem("invalid-request", `The point ${quote(key)} is not in the lattice.`);
  return point;
}

function readEntry(entry: number | string, dialect: Dialect): Coefficient {
  if (typeof entry === "number" && Math.abs(entry) > Number.MAX_SAFE_INTEGER) {
    throw new Problem("invalid-request", "A JSON number this large has lost digits. Write it as a string.");
  }
  const { references, closed } = readExpression(dialect, String(entry));
  const constant = references.length === 0 ? dialect.forms.asConstant(closed) : undefined;
  if (constant === undefined) throw new Problem("invalid-request", "An entry of a table must be a number.");
  return constant;
}
