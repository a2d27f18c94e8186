/**
 * A way to a result that can pause. It yields the work that it has done since it last paused,
 * and is resumed with the most work that its next piece should take.
 */
export type Route<T> = Generator<number, T, number>;

export interface Entrant<T> {
  readonly route: Route<T>;
  /** Its part of the effort, relative to the others. */
  readonly share: number;
  /** A bound on the budget of one piece, and so on the memory that a hopeless route can take from the others. */
  readonly largestPiece: number;
}

const FIRST_ALLOWANCE = 20_000;

/** Takes turns among the routes, with growing allowances, until one arrives. */
export function race<T>(entrants: readonly Entrant<T>[]): T {
  const spent = entrants.map(() => 0);
  for (let allowance = FIRST_ALLOWANCE; ; allowance *= 2) {
    for (const [index, { route, share, largestPiece }] of entrants.entries()) {
      while (spent[index] < allowance * share) {
        const piece = route.next(Math.min(allowance * share, largestPiece));
        if (piece.done) return piece.value;
        spent[index] += piece.value;
      }
    }
  }
}

/** Follows a route that has no rival. */
export function follow<T>(route: Route<T>): T {
  for (;;) {
    const piece = route.next(Number.POSITIVE_INFINITY);
    if (piece.done) return piece.value;
  }
}
