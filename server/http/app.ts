import { type FastifyInstance, fastify } from "fastify";
import type { Logger } from "pino";
import { type Backend, jobTimeouts } from "../jobs/backend.js";
import { DEFAULT_TIMEOUT_MS, LIMITS } from "../limits.js";
import { shuttingDown } from "../problem.js";
import type { Settings } from "../settings.js";
import { useAccessControl } from "./access.js";
import { addBatchRoute } from "./batch-route.js";
import { useJsonBodies, useLineBodies } from "./body.js";
import { useDocumentation } from "./documentation.js";
import { addJobEventRoute } from "./job-events.js";
import { addJobRoutes } from "./job-routes.js";
import { loggingOptions } from "./logging.js";
import { useMetrics } from "./metrics.js";
import { addOperationRoutes } from "./operation-routes.js";
import { useOrigins } from "./origins.js";
import { sendProblem, useProblems } from "./problems.js";
import { addServiceRoutes } from "./service-routes.js";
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

  useJsonBodies(app);
  useProblems(app);
  await useOrigins(app, settings);
  await useAccessControl(app, settings);
  await useDocumentation(app);
  useMetrics(app, backend);
  await useWorkbench(app);

  const timeouts = { usualMs: DEFAULT_TIMEOUT_MS, longestMs: settings.MAX_TIMEOUT_MS };
  addServiceRoutes(app, settings);
  addOperationRoutes(app, pool, timeouts);
  addJobEventRoute(app, jobs, draining);
  await app.register(async (scope) => {
    useLineBodies(scope);
    addBatchRoute(scope, pool, timeouts);
    addJobRoutes(scope, jobs, jobTimeouts(settings));
  });
  return app;
}
