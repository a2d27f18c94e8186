import { readFileSync } from "node:fs";
import { join } from "node:path";
import Libsql from "libsql";
import { afterEach, expect, it } from "vitest";
import { until } from "../support/jobs.js";
import { SKIPS_REDIS, TestRedis, TestStore } from "../support/stores.js";
import { headersOf, KEY, REQUESTS } from "./stored/requests.js";

// A released format is read for ever: each new one adds its files to "stored", and the old ones stay as they are.
const stored = (name: string) => readFileSync(new URL(`stored/${name}`, import.meta.url), "utf8").trim();

const FOR_EVER = String(Number.MAX_SAFE_INTEGER);
const EXPECTED = {
  succeeded: { state: "succeeded", result: { groebner: ["x - 1"] } },
  failed: { state: "failed", error: { code: "syntax-error" } },
  interrupted: {
    progress: { items: 2, itemsDone: 2, itemsFailed: 1 },
    result: { results: [{ result: { groebner: ["x - 2"] } }, { error: { code: "timeout" } }] },
  },
  cancelled: { state: "cancelled", progress: { items: 1, itemsDone: 0 } },
  queued: { result: { results: [{ id: "α", result: { groebner: ["x - 1"] } }, { result: { groebner: ["y"] } }] } },
  unreadable: { result: { results: [{ error: { code: "invalid-request" } }] } },
};

let store: TestStore;
afterEach(() => store.remove());

async function expectStoredJobs() {
  const service = await store.start({ API_KEYS: KEY, JOB_RETENTION_MS: FOR_EVER });
  const get = async (route: string) =>
    (await service.send("GET", route, undefined, { headers: { authorization: `Bearer ${KEY}` } })).body;
  await until(async () => (await get("/v1/jobs")).jobs.every((job) => job.endedAt));
  const ids = (await get("/v1/jobs")).jobs.map(({ id }) => id).reverse();
  expect(await Promise.all(ids.map((id) => get(`/v1/jobs/${id}`)))).toMatchObject(Object.values(EXPECTED));

  for (const [place, name] of (Object.keys(REQUESTS) as (keyof typeof REQUESTS)[]).entries()) {
    const again = await service.send("POST", "/v1/jobs", REQUESTS[name], { headers: headersOf(name) });
    expect([name, again.body.id]).toEqual([name, ids[place]]);
  }
}

it("SQLite's format 1 keeps its jobs, their owner and their idempotency keys", async () => {
  store = new TestStore();
  const database = new Libsql(join(store.folder, "jobs.sqlite"));
  database.exec(stored("format-1.sql"));
  database.close();
  await expectStoredJobs();
});

it.skipIf(SKIPS_REDIS)("so does Redis's, with BullMQ's own keys", async () => {
  const redis = await new TestRedis().open();
  store = redis;
  for (const line of stored("format-1.redis.jsonl").split("\n")) redis.command(...JSON.parse(line));
  await expectStoredJobs();
});
