import { setTimeout as delay } from "node:timers/promises";
import type { FastifyInstance } from "fastify";
import { collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import type { Backend } from "../jobs/backend.js";

const SECONDS_BUCKETS = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60, 600, 3600];
/** The other figures are needed most when the store is silent, and Prometheus gives up after ten seconds. */
const STORE_PATIENCE_MS = 2000;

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
    Promise.race([jobs.openCount().catch(() => Number.NaN), delay(STORE_PATIENCE_MS, Number.NaN, { ref: false })]),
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
