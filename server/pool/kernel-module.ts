import { readFile } from "node:fs/promises";

/** Compiles the kernel that the build put beside the server. */
export async function compileKernel(): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await readFile(new URL("../../kernel.wasm", import.meta.url)));
}
