import type { Static, TObject } from "@sinclair/typebox";
import { ByteWriter } from "../../bytes.js";
import type { Kernel, KernelHost, ProgressListener } from "../../math/kernel/kernel.js";
import { type Draft, ReplyWriter } from "./reply.js";

export interface Operation<Request extends TObject = TObject, Reply extends TObject = TObject> {
  /** The tail of its route. */
  readonly name: string;
  readonly summary: string;
  readonly request: Request;
  readonly reply: Reply;
  compute(request: Static<Request>, kernel: Kernel): Draft<Static<Reply>>;
}

export function defineOperation<Request extends TObject, Reply extends TObject>(
  operation: Operation<Request, Reply>,
): Operation<Request, Reply> {
  return operation;
}

/** Computes the reply to a valid request, as JSON in chunks. */
export function execute(
  host: KernelHost,
  operation: Operation,
  request: Static<TObject>,
  onProgress?: ProgressListener,
): Uint8Array<ArrayBuffer>[] {
  return host.withKernel((kernel) => {
    kernel.onProgress = onProgress;
    const out = new ByteWriter((bytes) => kernel.requireRoom(bytes));
    new ReplyWriter(out).write(operation.compute(request, kernel));
    return out.chunks();
  });
}
