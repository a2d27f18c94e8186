import { range } from "../rings/orders.js";
import type { BettiNumber } from "./betti.js";

/** More empty rows in a run than this are drawn as one. Large exponents would make billions. */
const MOST_EMPTY_ROWS = 10;

/** The rank of each free module. */
export function totalsOf(betti: readonly BettiNumber[]): number[] {
  const totals: number[] = [];
  for (const [step, , count] of betti) totals[step] = (totals[step] ?? 0) + count;
  return totals;
}

/** The usual layout: column i and row r hold the number at step i and degree i + r. */
export function bettiTable(betti: readonly BettiNumber[]): string {
  const totals = totalsOf(betti);
  const steps = range(totals.length);
  const counts = new Map(betti.map(([step, degree, count]) => [`${step},${degree - step}`, `${count}`]));
  const rowAt = (row: number): string[] => [`${row}:`, ...steps.map((step) => counts.get(`${step},${row}`) ?? ".")];

  const lines = [
    ["", ...steps.map(String)],
    ["total:", ...totals.map(String)],
  ];
  let next = 0;
  for (const row of [...new Set(betti.map(([step, degree]) => degree - step))].sort((a, b) => a - b)) {
    if (row - next > MOST_EMPTY_ROWS) lines.push(["..."]);
    else for (let empty = next; empty < row; empty++) lines.push(rowAt(empty));
    lines.push(rowAt(row));
    next = row + 1;
  }
  const widths = lines[0].map((_, column) =>
    lines.reduce((most, line) => Math.max(most, line[column]?.length ?? 0), 0),
  );
  const aligned = lines.map((line) => line.map((cell, column) => cell.padStart(widths[column])));
  return aligned.map((line) => line.join(" ").trimEnd()).join("\n");
}
