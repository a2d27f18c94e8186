import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import Libsql from "libsql";
import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { katsura } from "../support/families.js";
import {
  allResults,
  answersIn,
  asLines,
  ENDLESS,
  endOf,
  jobWhen,
  NDJSON,
  numbered,
  numberedAnswers,
  numberedItems,
  startOf,
  submit,
  until,
} from "../support/jobs.js";
import { SERVE, type Service, WORKER } from "../support/service.js";
import { SKIPS_REDIS, STORES, TestRedis, TestStore } from "../support/stores.js";

const COUNT = 200;
/** It runs for a second whatever the machine, so a fault surely falls in the middle of the batch. */
const SLOW = { operation: "basis", input: { ...katsura(13), timeoutMs: 1000 } };

async function startBatch(service: Service) {
  const id = await submit(service, { items: numberedItems(COUNT).toSpliced(100, 2, SLOW, SLOW) });
  const { progress } = await jobWhen(service, id, (job) => job.progress.itemsDone >= 100);
  expect(progress.itemsDone).toBeLessThan(COUNT);
  return id;
}

async function expectOneResultEach(service: Service, id: string) {
  expect((await endOf(service, id)).progress).toEqual({ items: COUNT, itemsDone: COUNT, itemsFailed: 2 });
  const results = await allResults(service, id);
  expect(results.splice(100, 2).map(({ error }) => error.code)).toEqual(["timeout", "timeout"]);
  expect(answersIn(results)).toEqual(numberedAnswers(COUNT).toSpliced(100, 2));
}

async function expectRefusal(service: Service, job: unknown) {
  const before = await service.get("/v1/jobs");
  const { status, body } = await service.post("/v1/jobs", job);
  expect([status, body.code]).toEqual([503, "store-unavailable"]);
  expect(await service.get("/v1/jobs")).toEqual(before);
  expect((await service.post("/v1/basis", numbered(0).input)).status).toBe(200);
}

let store: TestStore;
afterEach(() => store.remove());

for (const { name, open, skip } of STORES) {
  describe(`with ${name}`, { skip }, () => {
    beforeEach(async () => {
      store = await open();
    });

    it("a batch outlives kill -9 of the server, and keeps what was finished", async () => {
      const first = await store.start();
      const id = await startBatch(first);
      await first.stop();
      const idle = await store.start({ RUN_JOBS: "false" });
      expect((await idle.get(`/v1/jobs/${id}`)).progress.itemsDone).toBeGreaterThanOrEqual(100);
      await idle.stop();
      await expectOneResultEach(await store.start(), id);
    });

    it("a job fails at its third crash, and a stop by SIGTERM is none", async () => {
      let service = await store.start({ DRAIN_MS: "0" });
      const id = await submit(service, ENDLESS);
      for (const signal of ["SIGTERM", "SIGKILL", "SIGKILL", "SIGKILL"] as const) {
        await until(async () => (await service.metric("involute_workers_busy")) === 1);
        expect(await service.stop(signal)).toBe(signal === "SIGTERM" ? 0 : null);
        service = await store.start();
      }
      expect(await endOf(service, id)).toMatchObject({ state: "failed", error: { code: "worker-crashed" } });
    });
  });
}

describe("SQLite", () => {
  beforeEach(() => {
    store = new TestStore();
  });

  it("refuses a job that the disk has no room for, and takes the next", async () => {
    const service = await store.start({}, ["sh", "-c", 'ulimit -f 2048; exec "$@"', "sh", ...SERVE]);
    await expectRefusal(service, { ...numbered(0), id: "a".repeat(2 ** 22) });
    expect((await endOf(service, await submit(service, numbered(0)))).state).toBe("succeeded");
  });

  it("starts on a full disk, and gives out its results", async () => {
    const first = await store.start();
    const { id } = await endOf(first, await submit(first, numbered(0)));
    await first.stop("SIGTERM");
    const service = await store.start({}, ["sh", "-c", 'ulimit -f 0; exec "$@"', "sh", ...SERVE]);
    expect((await service.get(`/v1/jobs/${id}`)).result.groebner).toEqual(["x - 1"]);
    await expectRefusal(service, numbered(0));
  });

  it("gives back the room of cancelled and expired jobs, and of an upload that broke off", async () => {
    const bulky = Array(1200).fill({ ...numbered(0), id: "a".repeat(10_000) });
    const rowsIn = (table: string) => {
      const sql = `SELECT count(*) AS count FROM ${table}`;
      return (new Libsql(join(store.folder, "jobs.sqlite")).prepare(sql).get() as { count: number }).count;
    };
    const first = await store.start();
    await endOf(first, await submit(first, { items: bulky }));
    const id = await submit(first, { items: [ENDLESS, ENDLESS, ...bulky] });
    const endless = new ReadableStream({ start: (body) => body.enqueue(Buffer.from(asLines(bulky))) });
    const options = { body: endless, duplex: "half", headers: { "content-type": NDJSON } } as const;
    const upload = first.send("POST", "/v1/jobs", undefined, options).catch(() => "broken");
    const bytes = () => statSync(join(store.folder, "jobs.sqlite")).size;
    await until(() => bytes() > 30e6);
    await first.send("DELETE", `/v1/jobs/${id}`);
    await first.stop();
    expect(await upload).toBe("broken");

    const second = await store.start({ JOB_RETENTION_MS: "1000" });
    await until(() => bytes() < 5e6);
    await second.stop("SIGTERM");
    expect(["jobs", "job_defaults", "pending_items", "results", "leftovers"].map(rowsIn)).toEqual([0, 0, 0, 0, 0]);
  });

  it("refuses a newer format, and leaves it untouched", async () => {
    const file = join(store.folder, "jobs.sqlite");
    const database = new Libsql(file);
    database.exec("CREATE TABLE future (x); PRAGMA user_version = 1000");
    database.close();
    const before = readFileSync(file);
    await expect(store.start()).rejects.toThrow(/DATA_DIR.*format 1000/);
    expect(readFileSync(file)).toEqual(before);
  });

  it("refuses a second process", async () => {
    await store.start();
    await expect(store.start()).rejects.toThrow(/DATA_DIR.*Another process/);
  });
});

describe.skipIf(SKIPS_REDIS)("Redis", () => {
  let redis: TestRedis;
  beforeEach(async () => {
    redis = await new TestRedis().open();
    store = redis;
  });

  it("shares a batch among workers, and outlives kill -9 of one", async () => {
    const [service, doomed] = await Promise.all([
      redis.start({ RUN_JOBS: "false" }),
      redis.start({}, WORKER),
      redis.start({}, WORKER),
    ]);
    const shared = await submit(service, { items: [ENDLESS, numbered(1)] });
    await jobWhen(service, shared, (job) => job.progress.itemsDone === 1);
    await service.send("DELETE", `/v1/jobs/${shared}`);
    const id = await startBatch(service);
    await doomed.stop();
    await expectOneResultEach(service, id);
  });

  it("gives an error while it is away, and loses nothing by a restart", async () => {
    const [service] = await Promise.all([redis.start({ RUN_JOBS: "false" }), redis.start({}, WORKER)]);
    const id = await startBatch(service);
    await redis.kill();
    await expectRefusal(service, numbered(0));
    await redis.open();
    await expectOneResultEach(service, id);
  });

  it.each([
    ["the same process", [{ WORKERS: "2" }]],
    ["another process", [{}, {}]],
  ])("counts no crash when a lease is lost, and the item comes again to %s", async (_, settings) => {
    const services = await Promise.all(settings.map((each) => redis.start(each)));
    const id = await submit(services[0], ENDLESS);
    await startOf(services[0], id);
    const entry = `involute:items:${id}-0`;
    redis.command("DEL", `${entry}:lock`);
    await until(() => redis.command("HGET", entry, "ats") === "2");
    await delay(300);
    for (const service of services) await until(async () => (await service.metric("involute_workers_busy")) === 1);
    await until(() => Number(redis.command("HGET", `involute:job:${id}:tries`, "0")) < 2);
  });

  it("refuses a job when it is full, and still cancels one", async () => {
    const service = await redis.start({ JOB_LEASE_MS: "30000" });
    const id = await submit(service, ENDLESS);
    await startOf(service, id);
    redis.command("CONFIG", "SET", "maxmemory", "1");
    await expectRefusal(service, numbered(0));
    expect((await service.send("DELETE", `/v1/jobs/${id}`)).body.state).toBe("cancelled");
  });

  it("stops writing once a newer process has migrated it", async () => {
    const service = await redis.start();
    redis.command("SET", "involute:format", "1000");
    await expectRefusal(service, numbered(0));
    expect(redis.command("KEYS", "involute:job:*")).toBe("");
  });

  it("refuses a newer format, and leaves it untouched", async () => {
    redis.command("SET", "involute:format", "1000");
    await expect(redis.start()).rejects.toThrow(/REDIS_URL.*format 1000/);
    expect([redis.command("DBSIZE"), redis.command("GET", "involute:format")]).toEqual(["1", "1000"]);
  });
});
