import { Readable } from "node:stream";
import type { FastifyInstance, FastifyReply } from "fastify";
import { DEFAULT_TIMEOUT_MS } from "../limits.js";
import { OPERATIONS } from "../operations/index.js";
import { validatorFor } from "../operations/validation.js";
import type { Pool } from "../pool/pool.js";
import { Problem } from "../problem.js";
import { PROBLEM_RESPONSE } from "./problems.js";

export function addOperationRoutes(app: FastifyInstance, pool: Pool, longestTimeoutMs: number): void {
  for (const operation of OPERATIONS.values()) {
    const validate = validatorFor(operation.request);
    app.post(`/v1/${operation.name}`, {
      schema: {
        operationId: operation.name,
        summary: operation.summary,
        tags: ["computations"],
        body: operation.request,
        response: { 200: { description: "The answer", ...operation.reply }, "4xx": PROBLEM_RESPONSE },
      },
      // Fastify's own validator would coerce types and drop unknown fields.
      validatorCompiler: () => () => true,
      async handler({ body, log }, reply) {
        const request = validate(body);
        const timeoutMs = timeoutOf(request.timeoutMs as number | undefined, longestTimeoutMs);
        const signal = hangUpSignal(reply);
        try {
          return sendChunks(reply, await pool.run({ operation: operation.name, request, timeoutMs, signal }));
        } catch (error) {
          if (!signal.aborted) throw error;
          log.info("the client hung up, and its computation was stopped");
          return reply.hijack();
        }
      },
    });
  }
}

function timeoutOf(requested: number | undefined, longest: number): number {
  if (requested === undefined) return Math.min(DEFAULT_TIMEOUT_MS, longest);
  if (requested <= longest) return requested;
  const detail = `This service gives a computation at most ${longest} ms. Ask for a smaller "timeoutMs".`;
  throw new Problem("limit-exceeded", detail, { pointer: "/timeoutMs", limit: "timeoutMs" });
}

function hangUpSignal({ raw: response }: FastifyReply): AbortSignal {
  const controller = new AbortController();
  if (response.destroyed) controller.abort();
  response.once("close", () => {
    if (!response.writableEnded) controller.abort();
  });
  return controller.signal;
}

function sendChunks(reply: FastifyReply, chunks: readonly Uint8Array[]): FastifyReply {
  const length = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
  reply.type("application/json; charset=utf-8").header("content-length", length);
  return reply.send(chunks.length === 1 ? chunks[0] : Readable.from(chunks));
}
