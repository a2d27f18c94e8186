/** Integers below a bound, the same ones each time (Park and Miller), so that the same request gets the same answer. */
export function seededRandom(): (bound: number) => number {
  let state = 1;
  return (bound) => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
}
