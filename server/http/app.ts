import { type FastifyBaseLogger, type FastifyInstance, fastify } from "fastify";
import { pino } from "pino";
import { LIMITS } from "../limits.js";
import { Pool } from "../pool/pool.js";
import { useJsonBodies } from "./body.js";
import { useDocumentation } from "./documentation.js";
import { addOperationRoutes } from "./operation-routes.js";
import { sendProblem, useProblems } from "./problems.js";
import { addServiceRoutes } from "./service-routes.js";
import { memoryBytes, type Settings } from "./settings.js";

/** The service with its workers, not yet listening. */
export async function buildApp(settings: Settings): Promise<FastifyInstance> {
  const logger: FastifyBaseLogger = pino({ level: settings.LOG_LEVEL });
  const app = fastify({ loggerInstance: logger, bodyLimit: LIMITS.bodyBytes, frameworkErrors: sendProblem });
  const pool = await Pool.start({
    workers: settings.WORKERS,
    memoryBytes: memoryBytes(settings),
    onError: (error) => logger.error({ err: error }, "a worker failed"),
  });
  app.addHook("onClose", () => pool.close());

  useJsonBodies(app);
  useProblems(app);
  await useDocumentation(app);
  addServiceRoutes(app, settings);
  addOperationRoutes(app, pool, settings.MAX_TIMEOUT_MS);
  return app;
}
