import { decodeChunks } from "../../dist/server/bytes.js";
import { KernelHost } from "../../dist/server/kernel/kernel.js";
import { OPERATIONS } from "../../dist/server/operations/index.js";
import { execute } from "../../dist/server/operations/operation.js";
import { letHeapsGrow, tuneEngine } from "../../dist/server/pool/engine-flags.js";
import { compileKernel } from "../../dist/server/pool/kernel-module.js";

/** The built engine on this thread, set up as in a worker. */
export async function startEngine() {
  tuneEngine();
  letHeapsGrow();
  const module = await compileKernel();
  return { module, host: new KernelHost(module) };
}

/** The bytes of the reply, from a kernel that the caller has borrowed. */
export function basisOn(kernel, request: object) {
  return execute({ withKernel: (work) => work(kernel) }, OPERATIONS.get("basis"), request);
}

export const replyOf = (chunks: Uint8Array[]) => JSON.parse(decodeChunks(chunks));
