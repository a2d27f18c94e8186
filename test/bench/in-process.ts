import { decodeChunks } from "../../dist/server/bytes.js";
import { LIMITS } from "../../dist/server/limits.js";
import { KernelHost } from "../../dist/server/math/kernel/kernel.js";
import { execute } from "../../dist/server/operations/common/operation.js";
import { OPERATIONS } from "../../dist/server/operations/index.js";
import { compileKernel, letHeapsGrow, tuneCollector } from "../../dist/server/pool/engine.js";

/** The built engine on this thread, set up as in a worker. */
export async function startEngine() {
  tuneCollector();
  letHeapsGrow();
  const module = await compileKernel();
  return { module, host: new KernelHost(module, LIMITS) };
}

/** The bytes of the reply, from a kernel that the caller has borrowed. */
export function basisOn(kernel, request: object) {
  return execute(kernel, OPERATIONS.get("basis"), request);
}

export const replyOf = (chunks: Uint8Array[]) => JSON.parse(decodeChunks(chunks));
