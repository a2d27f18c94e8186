import { pipeline, Readable } from "node:stream";
import { constants, createGzip } from "node:zlib";
import type { FastifyReply } from "fastify";
import Negotiator from "negotiator";
import type { Pool } from "../pool/pool.js";
import { byteLength } from "../pool/task.js";
import type { QueueKind, TaskQueue } from "../pool/task-queue.js";
import { isLocal } from "./access.js";

export const JSON_TYPE = "application/json; charset=utf-8";

const SMALLEST_COMPRESSED_BYTES = 4096;
/** Smaller pieces cost less to copy than to write one by one. */
const LARGEST_JOINED_BYTES = 64 * 1024;

export const HUNG_UP = new Error("the client hung up, and its computation was stopped");

/** A queue that ends with the reply, or with `HUNG_UP` when the client goes first. */
export function queueFor({ raw: response, request }: FastifyReply, pool: Pool, kind: QueueKind): TaskQueue {
  const queue = pool.openQueue(kind, request.bodyBytes);
  if (response.destroyed) queue.close(HUNG_UP);
  else response.once("close", () => queue.close(HUNG_UP));
  return queue;
}

export function sendJson(reply: FastifyReply, pieces: readonly Uint8Array[]): FastifyReply {
  const length = byteLength(pieces);
  const joined = joinSmall(pieces);
  reply.type(JSON_TYPE);
  if (length >= SMALLEST_COMPRESSED_BYTES && wantsGzip(reply)) return sendGzip(reply, Readable.from(joined));
  return reply.header("content-length", length).send(joined.length === 1 ? joined[0] : Readable.from(joined));
}

/** Sends each group of pieces as it comes, and asks for the next only when the client has room. */
export function sendStream(reply: FastifyReply, groups: AsyncIterable<Uint8Array[]>): FastifyReply {
  async function* pieces(): AsyncGenerator<Uint8Array> {
    for await (const group of groups) yield* joinSmall(group);
  }
  const stream = Readable.from(pieces(), { objectMode: false });
  return wantsGzip(reply) ? sendGzip(reply, stream) : reply.send(stream);
}

/** Over loopback, compressing takes longer than sending. */
function wantsGzip(reply: FastifyReply): boolean {
  if (isLocal(reply.request)) return false;
  reply.header("vary", [reply.getHeader("vary") ?? [], "Accept-Encoding"].flat().join(", "));
  return new Negotiator(reply.request).encoding(["gzip", "identity"]) === "gzip";
}

function sendGzip(reply: FastifyReply, source: Readable): FastifyReply {
  const gzip = createGzip({ level: constants.Z_BEST_SPEED, flush: constants.Z_SYNC_FLUSH });
  // A failure of the source destroys the last stream, where Fastify sees it.
  return reply.header("content-encoding", "gzip").send(pipeline(source, gzip, () => {}));
}

function joinSmall(pieces: readonly Uint8Array[]): readonly Uint8Array[] {
  if (pieces.length === 1) return pieces;
  const runs: Uint8Array[][] = [];
  let runBytes = Number.POSITIVE_INFINITY;
  for (const piece of pieces) {
    runBytes += piece.length;
    if (runBytes > LARGEST_JOINED_BYTES) {
      runs.push([]);
      runBytes = piece.length;
    }
    runs[runs.length - 1].push(piece);
  }
  return runs.map((run) => (run.length === 1 ? run[0] : Buffer.concat(run)));
}
