export function numeral(count: number): string {
  return count.toLocaleString("en-US");
}

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${numeral(count)} ${count === 1 ? singular : plural}`;
}

/** The integers from `first` up to, and without, `end`. */
export function span(first: number, end: number): number[] {
  return Array.from({ length: Math.max(0, end - first) }, (_, step) => first + step);
}

/** Unlike `Math.max(...values)`, it takes any number of them. */
export function largest(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, value), 0);
}
