import { readFile } from "node:fs/promises";
import { setFlagsFromString } from "node:v8";

/**
 * Node warns that a flag which is changed after the start may crash the process, and the compilers' flags do.
 * These are only numbers that the collector reads anew at each use. They are set on no V8 but those that were tried.
 */
const NEWEST_TRIED_V8 = 14;

const SLOW_GROWTH = "--semi-space-growth-factor=1 --heap-growing-percent=20";
/** Replies count as growth of the main heap, which V8's own choice of factor would mark anew after each 10 MB of them. */
const FAST_GROWTH = "--semi-space-growth-factor=4 --heap-growing-percent=300";

let isTuned = false;
let growerCount = 0;

/** Flags hold for the whole process, so the service calls this and the library does not. No worker may run yet. */
export function tuneCollector(): void {
  if (Number.parseInt(process.versions.v8, 10) > NEWEST_TRIED_V8) return;
  isTuned = true;
  // The first two are read only when a thread starts.
  setFlagsFromString(`--expose-gc --min-semi-space-size=8 ${SLOW_GROWTH}`);
}

/**
 * Left alone, V8 enlarges its heaps under any steady load, however small each request.
 * They may grow freely only while a long task or a batch runs, which is until the returned function is called.
 */
export function letHeapsGrow(): () => void {
  if (growerCount++ === 0 && isTuned) setFlagsFromString(FAST_GROWTH);
  return () => {
    if (--growerCount === 0 && isTuned) setFlagsFromString(SLOW_GROWTH);
  };
}

/** Compiles the kernel that the build put beside the server. */
export async function compileKernel(): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await readFile(new URL("../../kernel.wasm", import.meta.url)));
}
