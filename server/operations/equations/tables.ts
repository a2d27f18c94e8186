import { type Static, Type } from "@sinclair/typebox";
import { quote } from "../../math/base/errors.js";
import type { Coefficient } from "../../math/domains/field.js";
import type { Lattice, Point } from "../../math/equations/lattices/lattice.js";
import { type Source, tableSource } from "../../math/equations/sources/source.js";
import { blaming, Problem } from "../../problem.js";
import type { EquationNames } from "../../syntax/equations/names.js";
import { numberText } from "../reading/elements.js";
import type { Setting } from "./setting.js";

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

export function readTables(sequences: Static<typeof SEQUENCES>, setting: Setting, lattice: Lattice): Source[] {
  return Object.entries(sequences).map(([name, table]) => {
    const seen = new Set<string>();
    const entries = Object.entries(table).map(([key, entry]) =>
      blaming(pointerTo("sequences", name, key), (): [Point, Coefficient] => {
        const point = readKey(name, key, setting.names, lattice);
        if (seen.has(point.join())) throw new Problem("invalid-request", `The point ${quote(key)} has two entries.`);
        seen.add(point.join());
        return [point, readEntry(entry, setting, pointerTo("sequences", name, key))];
      }),
    );
    return tableSource(name, entries, setting.values);
  });
}

function readKey(name: string, key: string, names: EquationNames, lattice: Lattice): Point {
  const indices = names.select(name, names.variables);
  const parts = key.replace(/^\s*[([]|[)\]]\s*$/g, "").split(",");
  if (parts.length !== indices.length || !parts.every((part) => /^\s*-?\d{1,15}\s*$/.test(part))) {
    throw new Problem(
      "invalid-request",
      `${quote(key)} must be one integer for each of ${indices.join(", ")}, with commas between them.`,
    );
  }
  const point = names.spread(name, (place) => Number(parts[place]), 0);
  if (!lattice.exponents(point)) throw new Problem("invalid-request", `The point ${quote(key)} is not in the lattice.`);
  return point;
}

function readEntry(entry: number | string, setting: Setting, pointer: string): Coefficient {
  const [statement] = setting.reader.read({
    pointer,
    text: typeof entry === "number" ? numberText(entry, pointer) : entry,
  });
  const { terms, rest } = setting.linear(statement);
  const constant = terms.length === 0 && !statement.isEquation ? setting.forms.asConstant(rest) : undefined;
  if (constant === undefined) throw new Problem("invalid-request", "An entry of a table must be a constant.");
  return constant;
}
