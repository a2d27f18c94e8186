import { setFlagsFromString } from "node:v8";

/** Lifting makes many short-lived big integers, which a large nursery collects cheaply. */
export const LARGEST_NURSERY_MEBIBYTES = 96;

const THRIFTY = "--semi-space-growth-factor=1 --heap-growing-percent=20";
/** Replies count as growth of the main heap, which V8's own choice of factor would mark anew after each 10 MB of them. */
const GENEROUS = "--semi-space-growth-factor=4 --heap-growing-percent=300";

let growerCount = 0;

/** V8's flags hold for the whole process, and these must be set before a worker starts. */
export function tuneEngine(): void {
  // Otherwise a function is optimised only between calls, and the first large request runs on slow code.
  setFlagsFromString("--no-liftoff");
  // Otherwise each new instance of the kernel compiles its entry points again.
  setFlagsFromString("--no-wasm-generic-wrapper");
  setFlagsFromString("--min-semi-space-size=8");
  setFlagsFromString(THRIFTY);
}

/**
 * Left alone, V8 enlarges its heaps under any steady load, however small each request.
 * They may grow freely only while a long task or a batch runs, which is until the returned function is called.
 */
export function letHeapsGrow(): () => void {
  if (growerCount++ === 0) setFlagsFromString(GENEROUS);
  return () => {
    if (--growerCount === 0) setFlagsFromString(THRIFTY);
  };
}
