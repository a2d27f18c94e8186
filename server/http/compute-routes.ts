import { Type } from "@sinclair/typebox";
import type { FastifyInstance } from "fastify";
import Negotiator from "negotiator";
import { BatchRun } from "../jobs/batch.js";
import { OPERATIONS } from "../operations/index.js";
import type { Pool } from "../pool/pool.js";
import type { Timeouts } from "../pool/task.js";
import { readTask } from "../pool/task.js";
import { Problem } from "../problem.js";
import { BATCH, ENTRY, readBatch } from "./batch-body.js";
import { LINE_TYPES } from "./json-text.js";
import { PROBLEM_RESPONSE } from "./problems.js";
import { JSON_TYPE, queueFor, sendJson, sendStream } from "./sending.js";

export function addOperationRoutes(app: FastifyInstance, pool: Pool, timeouts: Timeouts): void {
  for (const operation of OPERATIONS.values()) {
    app.post(`/v1/${operation.name}`, {
      schema: {
        operationId: operation.name,
        summary: operation.summary,
        tags: ["computations"],
        body: operation.request,
        response: { 200: { description: "The answer", ...operation.reply }, "4xx": PROBLEM_RESPONSE },
      },
      async handler(request, reply) {
        const task = readTask(operation.name, request.body, timeouts);
        const queue = queueFor(reply, pool, "request");
        const { status, body } = await queue.run(task);
        queue.close();
        if (status !== 200) throw Problem.from(JSON.parse(Buffer.concat(body).toString()));
        return sendJson(reply, body);
      },
    });
  }
}

type Entries = AsyncIterable<Uint8Array[][]>;

const [OPENING, COMMA, CLOSING, LINE_FEED] = ['{"results":[', ",", "]}", "\n"].map((text) => Buffer.from(text));

const REPLY = {
  description: "An entry for each item: in input order, or a line each as they end",
  content: {
    "application/json": { schema: Type.Object({ results: Type.Array(ENTRY) }) },
    "application/x-ndjson": { schema: ENTRY },
  },
};

export function addBatchRoute(app: FastifyInstance, pool: Pool, timeouts: Timeouts): void {
  app.post("/v1/batch", {
    schema: {
      operationId: "batch",
      summary: "Many computations in one request",
      tags: ["batches and jobs"],
      body: BATCH,
      response: { 200: REPLY, "4xx": PROBLEM_RESPONSE },
    },
    async handler(request, reply) {
      const queue = queueFor(reply, pool, "batch");
      const batch = await readBatch(request.body);
      const type = new Negotiator(request).mediaType(["application/json", ...LINE_TYPES]);
      const lineType = LINE_TYPES.find((candidate) => candidate === type);
      const entries = new BatchRun(queue, batch, { timeouts, workers: pool.workers, inOrder: !lineType }).entries();
      return sendStream(reply.type(lineType ?? JSON_TYPE), lineType ? asLines(entries) : asDocument(entries));
    },
  });
}

async function* asLines(entries: Entries): AsyncGenerator<Uint8Array[]> {
  for await (const group of entries) {
    const pieces: Uint8Array[] = [];
    for (const entry of group) pieces.push(...entry, LINE_FEED);
    yield pieces;
  }
}

async function* asDocument(entries: Entries): AsyncGenerator<Uint8Array[]> {
  let count = 0;
  for await (const group of entries) {
    const pieces: Uint8Array[] = [];
    for (const entry of group) pieces.push(count++ === 0 ? OPENING : COMMA, ...entry);
    yield pieces;
  }
  yield count === 0 ? [OPENING, CLOSING] : [CLOSING];
}
