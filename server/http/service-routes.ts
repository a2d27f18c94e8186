import { readFile } from "node:fs/promises";
import swagger from "@fastify/swagger";
import swaggerUi from "@fastify/swagger-ui";
import { Type } from "@sinclair/typebox";
import type { FastifyInstance } from "fastify";
import { collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import type { Backend } from "../jobs/backend.js";
import { JOB_LIMITS } from "../jobs/store.js";
import { LIMITS } from "../limits.js";
import { memoryBytes, type Settings } from "../settings.js";

export function addServiceRoutes(app: FastifyInstance, settings: Settings, { jobs }: Backend): void {
  const tags = ["service"];
  const health = Type.Object(
    { status: Type.String({ enum: ["ok", "degraded"] }) },
    { description: 'The service is ready. If it is "degraded", it computes but takes no jobs' },
  );
  app.get("/health", {
    logLevel: "warn",
    schema: { operationId: "health", summary: "Whether the service is ready", tags, response: { 200: health } },
    handler: () => ({ status: jobs.isAvailable ? "ok" : "degraded" }),
  });

  const limits = { ...LIMITS, ...JOB_LIMITS, timeoutMs: settings.MAX_TIMEOUT_MS, memoryBytes: memoryBytes(settings) };
  const limitFields = Object.fromEntries(Object.keys(limits).map((name) => [name, Type.Integer()]));
  const limitsReply = Type.Object(limitFields, { description: "The largest value that each limit allows" });
  app.get("/v1/limits", {
    schema: { operationId: "limits", summary: "The limits on a request", tags, response: { 200: limitsReply } },
    handler: () => limits,
  });
}

const NARROW_STYLE = `.swagger-ui .wrapper { padding: 0 8px } .swagger-ui .opblock-summary-path { overflow-wrap: anywhere }
  .swagger-ui .opblock-body, .swagger-ui .model-box { overflow-x: auto } .back { display: block; margin: 12px; font-family: sans-serif }`;

/** Swagger's page has no place for a viewport or a link. It is served both as /docs and as /docs/. */
const PAGE_SCRIPT = `const made = (tag, properties) => Object.assign(document.createElement(tag), properties);
  document.head.append(made("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }));
  const href = location.pathname.replace(/docs\\/?$/, "");
  document.body.prepend(made("a", { className: "back", href, textContent: "Back to the workbench" }));`;

/** Serves the OpenAPI document of the routes that are added after it, and a page that shows it. */
export async function useDocumentation(app: FastifyInstance): Promise<void> {
  const manifest = await readFile(new URL("../../../package.json", import.meta.url), "utf8");
  const { version, description } = JSON.parse(manifest) as { version: string; description: string };
  await app.register(swagger, {
    openapi: {
      openapi: "3.1.0",
      info: { title: "Involute", version, description },
      components: { securitySchemes: { key: { type: "http", scheme: "bearer" } } },
      security: [{}, { key: [] }],
    },
  });
  await app.register(swaggerUi, {
    routePrefix: "/docs",
    theme: {
      title: "Involute",
      css: [{ filename: "narrow.css", content: NARROW_STYLE }],
      js: [{ filename: "back.js", content: PAGE_SCRIPT }],
    },
    uiConfig: { layout: "BaseLayout" },
  });
  app.get("/openapi.json", { schema: { hide: true } }, () => app.swagger());
}

const SECONDS_BUCKETS = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60, 600, 3600];

/** Times every request, and serves `/metrics`. */
export function useMetrics(app: FastifyInstance, { pool, jobs }: Backend): void {
  const registry = new Registry();
  collectDefaultMetrics({ register: registry });

  const addGauge = (name: string, help: string, read: () => number | Promise<number>): void => {
    const gauge: Gauge = new Gauge({ name, help, registers: [registry], collect: async () => gauge.set(await read()) });
  };
  addGauge("involute_workers", "The setting WORKERS.", () => pool.workers);
  addGauge("involute_workers_busy", "Threads that compute.", () => pool.busyCount);
  addGauge("involute_tasks_waiting", "Computations that wait for a thread.", () => pool.waitingCount);
  addGauge("involute_jobs_open", "Queued and running jobs, or NaN if the store does not answer.", () =>
    jobs.openCount().catch(() => Number.NaN),
  );

  const durations = new Histogram({
    name: "involute_request_duration_seconds",
    help: "The time to answer a request.",
    labelNames: ["method", "route", "status"],
    buckets: SECONDS_BUCKETS,
    registers: [registry],
  });
  app.addHook("onResponse", async ({ method, routeOptions }, { statusCode, elapsedTime }) => {
    durations.observe({ method, route: routeOptions.url ?? "none", status: statusCode }, elapsedTime / 1000);
  });

  app.get("/metrics", {
    logLevel: "warn",
    schema: { operationId: "metrics", summary: "Figures for Prometheus", tags: ["service"] },
    handler: async (_, reply) => reply.type(registry.contentType).send(await registry.metrics()),
  });
}
