import type { Measurement } from "./measure.js";

export function printRow(cells: string[]) {
  console.log(`| ${cells.join(" | ")} |`);
}

export function printHeader(title: string, columns: string[]) {
  console.log(`\n### ${title}\n`);
  printRow(columns);
  printRow(columns.map(() => "---"));
}

export const figure = (value: number) => (value >= 100 ? value.toFixed(0) : value.toPrecision(value < 1 ? 2 : 3));

/** Seconds, then the ratio to our time if there is one, then peak memory. */
export function cell({ seconds, megabytes, stopped, failure }: Measurement, ratio?: number): string {
  if (failure) return `failed: ${failure}`;
  const bound = stopped ? ">" : "";
  const parts = [`${bound}${figure(seconds)} s`];
  if (ratio !== undefined) parts.push(`${bound}${figure(ratio)}×`);
  if (megabytes !== undefined) parts.push(`${megabytes.toFixed(0)} MB`);
  return parts.join(", ");
}

export function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}
