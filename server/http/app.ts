import { randomUUID } from "node:crypto";
import type { IncomingMessage } from "node:http";
import type { FastifyBaseLogger, FastifyRequest } from "fastify";
import { type FastifyInstance, fastify } from "fastify";
import type { Logger } from "pino";
import { type Backend, jobTimeouts } from "../jobs/backend.js";
import { DEFAULT_TIMEOUT_MS, LIMITS } from "../limits.js";
import { shuttingDown } from "../problem.js";
import { memoryBytes, type Settings } from "../settings.js";
import { useAccessControl, useOrigins } from "./access.js";
import { useJsonBodies, useLineBodies } from "./body.js";
import { addBatchRoute, addOperationRoutes } from "./compute-routes.js";
import { addJobEventRoute } from "./job-events.js";
import { addJobRoutes } from "./job-routes.js";
import { JsonReader } from "./json.js";
import { sendProblem, useProblems } from "./problems.js";
import { addServiceRoutes, useDocumentation, useMetrics } from "./service-routes.js";
import { useWorkbench } from "./workbench.js";

/** The service, not yet listening. Once `draining` fires, it takes no new request. */
export async function buildApp(
  settings: Settings,
  logger: Logger,
  backend: Backend,
  draining: AbortSignal,
): Promise<FastifyInstance> {
  const { pool, jobs } = backend;
  const app = fastify({
    ...loggingOptions(logger),
    bodyLimit: LIMITS.bodyBytes,
    frameworkErrors: sendProblem,
    return503OnClosing: false,
  });
  // Fastify's own validator would coerce types and drop unknown fields.
  app.setValidatorCompiler(() => () => true);
  app.addHook("onRequest", async ({ id }, reply) => {
    reply.header("x-request-id", id);
    if (draining.aborted) throw shuttingDown();
  });

  const reader = new JsonReader(memoryBytes(settings));
  useJsonBodies(app, reader);
  useProblems(app);
  await useOrigins(app, settings);
  await useAccessControl(app, settings);
  await useDocumentation(app);
  useMetrics(app, backend);
  await useWorkbench(app);

  const timeouts = { usualMs: DEFAULT_TIMEOUT_MS, longestMs: settings.MAX_TIMEOUT_MS };
  addServiceRoutes(app, settings, backend);
  addOperationRoutes(app, pool, timeouts);
  addJobEventRoute(app, jobs, draining);
  await app.register(async (scope) => {
    useLineBodies(scope, reader);
    addBatchRoute(scope, pool, timeouts);
    addJobRoutes(scope, jobs, jobTimeouts(settings));
  });
  return app;
}

const REQUEST_ID = /^[\w.-]{1,64}$/;

interface LoggingOptions {
  readonly loggerInstance: FastifyBaseLogger;
  genReqId(request: IncomingMessage): string;
}

/** Each line has the request's id. The query is left out, since a careless client may put a key or a system there. */
function loggingOptions(logger: Logger): LoggingOptions {
  const req = ({ method, url, ip }: FastifyRequest): object => ({ method, url: url.split("?")[0], remoteAddress: ip });
  return {
    loggerInstance: logger.child({}, { serializers: { req } }),
    genReqId({ headers }) {
      const given = headers["x-request-id"];
      return typeof given === "string" && REQUEST_ID.test(given) ? given : randomUUID();
    },
  };
}
