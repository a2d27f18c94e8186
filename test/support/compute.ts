import { readFileSync } from "node:fs";
import { decodeChunks } from "../../server/bytes.js";
import { LIMITS } from "../../server/limits.js";
import { type Kernel, KernelHost } from "../../server/math/kernel/kernel.js";
import { execute, type Operation } from "../../server/operations/common/operation.js";
import { validatorFor } from "../../server/operations/common/validation.js";
import { OPERATIONS } from "../../server/operations/index.js";
import { problemIn } from "../../server/problem.js";

/** The build that checks bounds and invariants. */
export const checkedKernel = new WebAssembly.Module(
  readFileSync(new URL("../../dist/kernel-checked.wasm", import.meta.url)),
);
export const host = new KernelHost(checkedKernel, LIMITS);

/** A host whose kernels are first set up as a worker would do it. */
export function hostWith(prepare: (kernel: Kernel) => void) {
  const withKernel = (work) =>
    host.withKernel((kernel) => {
      prepare(kernel);
      return work(kernel);
    });
  return { withKernel } as KernelHost;
}

const validators = new Map([...OPERATIONS].map(([name, { request }]) => [name, validatorFor(request)]));

/** An operation's reply, computed in this process. */
export function compute(name: string, request: object, kernelHost = host) {
  const valid = validators.get(name)?.(request) ?? {};
  return JSON.parse(
    decodeChunks(kernelHost.withKernel((kernel) => execute(kernel, OPERATIONS.get(name) as Operation, valid))),
  );
}

export function problemOf(name: string, request: object, kernelHost = host) {
  try {
    compute(name, request, kernelHost);
  } catch (error) {
    return problemIn(error).toJSON();
  }
  throw new Error("the request was answered");
}

export function groebner(request: object): string[] {
  return compute("basis", { ...request, include: ["groebner"] }).groebner;
}

/** A text, multiplied out and spelt the one way. */
export function expanded(ring: object, text: string): string {
  return compute("normal-form", { ...ring, polynomials: [], reduce: [text] }).results[0].normalForm;
}
