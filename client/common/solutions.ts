// Solutions and factors as the command and the workbench write them.
import type { ReplyOf } from "../sdk/operations.js";

type Solution = NonNullable<ReplyOf<"solve">["solutions"]>[number];

/** Exact where it is rational. */
export function coordinateText({ values, imaginary, exact }: Solution, variable: number): string {
  const [real, part] = [exact?.[variable] ?? values[variable], imaginary?.[variable] ?? "0"];
  if (part === "0") return real;
  if (real === "0") return `${part}*i`;
  return part.startsWith("-") ? `${real} - ${part.slice(1)}*i` : `${real} + ${part}*i`;
}

export function productText({ unit, factors }: ReplyOf<"factor">["results"][number]): string {
  if (factors.length === 0) return unit;
  const powers = factors.map(
    ({ polynomial, multiplicity }) => `(${polynomial})${multiplicity > 1 ? `^${multiplicity}` : ""}`,
  );
  return [...(unit === "1" ? [] : [unit.includes(" ") ? `(${unit})` : unit]), ...powers].join("*");
}
