import { decodeChunks } from "../../server/bytes.js";
import { LIMITS } from "../../server/limits.js";
import { KernelHost } from "../../server/math/kernel/kernel.js";
import { execute } from "../../server/operations/common/operation.js";
import { OPERATIONS } from "../../server/operations/index.js";
import { letHeapsGrow, tuneEngine } from "../../server/pool/engine-flags.js";
import { compileKernel } from "../../server/pool/kernel-module.js";

/** The built engine on this thread, set up as in a worker. */
export async function startEngine() {
  tuneEngine();
  letHeapsGrow();
  const module = await compileKernel();
  return { module, host: new KernelHost(module, LIMITS) };
}

/** The bytes of the reply, from a kernel that the caller has borrowed. */
export function basisOn(kernel, request: object) {
  return execute(kernel, OPERATIONS.get("basis"), request);
}

export const replyOf = (chunks: Uint8Array[]) => JSON.parse(decodeChunks(chunks));
