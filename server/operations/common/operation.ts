import { type Static, type TObject, Type } from "@sinclair/typebox";
import { ByteWriter } from "../../bytes.js";
import type { Kernel } from "../../math/kernel/kernel.js";
import { type Draft, ReplyWriter } from "./reply.js";

export interface Operation<Request extends TObject = TObject, Reply extends TObject = TObject> {
  /** The tail of its route. */
  readonly name: string;
  readonly summary: string;
  readonly request: Request;
  readonly reply: Reply;
  compute(request: Static<Request>, kernel: Kernel): Draft<Static<Reply>>;
}

/** Any reply may have them. A computation gives one by `context.warn`. */
const WARNINGS = Type.Optional(
  Type.Array(Type.Object({ code: Type.String(), detail: Type.String() }), {
    description: "Where the input has a second likely reading, or a figure depends on the order.",
  }),
);

export function defineOperation<Request extends TObject, Reply extends TObject>(
  operation: Operation<Request, Reply>,
): Operation<Request, Reply> {
  const reply = { ...operation.reply, properties: { ...operation.reply.properties, warnings: WARNINGS } };
  return { ...operation, reply };
}

/** Computes the reply to a valid request, as JSON in chunks. */
export function execute(kernel: Kernel, operation: Operation, request: Static<TObject>): Uint8Array<ArrayBuffer>[] {
  const reply = operation.compute(request, kernel);
  const warnings = kernel.context.takeWarnings();
  const out = new ByteWriter((bytes) => kernel.requireRoom(bytes));
  new ReplyWriter(out).write(warnings.length > 0 ? { ...reply, warnings } : reply);
  return out.chunks();
}
