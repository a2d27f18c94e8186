/** A random choice was one of the few that do not serve. The whole attempt is made again. */
export class Unlucky extends Error {}

/** Even in the worst case, an attempt fails with a chance that falls as its number rises. */
const MOST_ATTEMPTS = 200;

export function untilLucky<T>(compute: (attempt: number) => T): T {
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    try {
      return compute(attempt);
    } catch (error) {
      if (!(error instanceof Unlucky)) throw error;
    }
  }
  throw new Error("No random choice served.");
}

export function unlucky(): never {
  throw new Unlucky();
}
