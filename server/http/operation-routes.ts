import type { FastifyInstance } from "fastify";
import { OPERATIONS } from "../operations/index.js";
import type { Pool } from "../pool/pool.js";
import { readTask, type Timeouts } from "../pool/task.js";
import { Problem } from "../problem.js";
import { PROBLEM_RESPONSE } from "./problems.js";
import { laneFor, sendJson } from "./sending.js";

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
        const lane = laneFor(reply, pool, "request");
        const { status, body } = await lane.run(task);
        lane.close();
        if (status !== 200) throw Problem.from(JSON.parse(Buffer.concat(body).toString()));
        return sendJson(reply, body);
      },
    });
  }
}
