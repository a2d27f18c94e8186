import { Type } from "@sinclair/typebox";
import type { FastifyInstance } from "fastify";
import { JOB_LIMITS } from "../jobs/limits.js";
import { LIMITS } from "../limits.js";
import { memoryBytes, type Settings } from "../settings.js";

export function addServiceRoutes(app: FastifyInstance, settings: Settings): void {
  const tags = ["service"];
  const health = Type.Object({ status: Type.Literal("ok") }, { description: "The service is ready" });
  app.get("/health", {
    logLevel: "warn",
    schema: { operationId: "health", summary: "Whether the service is ready", tags, response: { 200: health } },
    handler: () => ({ status: "ok" }),
  });

  const limits = { ...LIMITS, ...JOB_LIMITS, timeoutMs: settings.MAX_TIMEOUT_MS, memoryBytes: memoryBytes(settings) };
  const limitFields = Object.fromEntries(Object.keys(limits).map((name) => [name, Type.Integer()]));
  const limitsReply = Type.Object(limitFields, { description: "The largest value that each limit allows" });
  app.get("/v1/limits", {
    schema: { operationId: "limits", summary: "The limits on a request", tags, response: { 200: limitsReply } },
    handler: () => limits,
  });
}
