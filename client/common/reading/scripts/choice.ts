import { quote } from "../../../../server/math/base/errors.js";
import { Failure } from "../../failure.js";
import type { FileFields, Source } from "../source.js";
import type { ScriptReader, System } from "./reader.js";

/** The system of a script that `wanted` names or numbers, or else its only one. Nothing if it has none. */
export function chosenSystem(source: Source, reader: ScriptReader, wanted?: string): FileFields | undefined {
  const systems = distinct(reader.systems());
  const listing = (): string => systems.map((system, index) => describe(source, system, index)).join(", ");
  if (wanted === undefined && systems.length > 1) {
    const advice = "Choose one by its name or number with --system, or take the others out.";
    throw source.fault(systems[1].start, `The file holds ${systems.length} systems: ${listing()}. ${advice}`);
  }
  const system = wanted === undefined ? systems[0] : named(reader, systems, wanted);
  if (!system && wanted !== undefined)
    throw source.fault(undefined, `The file has no system ${quote(wanted)}. It has ${listing() || "none"}.`);
  if (system?.fields instanceof Failure) throw system.fields;
  return system?.fields;
}

/** A name may also be that of a list which went into another. */
function named(reader: ScriptReader, systems: readonly System[], wanted: string): System | undefined {
  if (/^\d+$/.test(wanted)) return systems[Number(wanted) - 1];
  return [...systems, ...reader.systems(true)].find(({ name }) => name === wanted);
}

/** Two calls on one system in one ring ask about the same thing. */
function distinct(systems: readonly System[]): System[] {
  const keyOf = ({ fields }: System): string =>
    fields instanceof Failure
      ? fields.message
      : JSON.stringify([...fields].map(([name, field]) => [name, "value" in field ? field.value : field.message]));
  const sorted = systems.toSorted((a, b) => a.start - b.start);
  return [...new Map(sorted.map((system) => [keyOf(system), system])).values()];
}

function describe(source: Source, { name, start }: System, index: number): string {
  return `${index + 1}${name ? ` ${quote(name)}` : ""} in line ${source.surroundingsOf(start).line}`;
}
