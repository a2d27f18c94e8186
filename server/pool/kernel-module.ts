import { readFile } from "node:fs/promises";
import { setFlagsFromString } from "node:v8";

/** Compiles the kernel that the build put beside the server. */
export async function compileKernel(): Promise<WebAssembly.Module> {
  // Otherwise a function is optimised only between calls, and the first large request runs on slow code.
  setFlagsFromString("--no-liftoff");
  return WebAssembly.compile(await readFile(new URL("../../kernel.wasm", import.meta.url)));
}
