import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { describe, expect, it, onTestFinished } from "vitest";
import { problemOf } from "../support/compute.js";
import { katsura } from "../support/families.js";
import { endOf, submit } from "../support/jobs.js";
import { lacks } from "../support/programs.js";
import { Service } from "../support/service.js";
import { SKIPS_REDIS, TestRedis } from "../support/stores.js";

const SMALL = { polynomials: ["x^2 - 1"] };
const ENDLESS = { ...katsura(14), timeoutMs: 3_600_000 };
const JOB = { operation: "basis", input: SMALL };

async function started(...args: Parameters<typeof Service.start>) {
  const service = await Service.start(...args);
  onTestFinished(() => void service.stop());
  return service;
}

describe("under stress", () => {
  it("no body ends the process, however many items it has and however little memory there is", async () => {
    const service = await started({ MAX_MEMORY_MB: "128" });
    const listing = (item: string, count: number) => `{"polynomials":[${`${item},`.repeat(count)}${item}]}`;
    for (const body of [listing('"x"', 7_000_000), listing("{}", 10_000_000)])
      expect((await service.post("/v1/basis", body)).body).toMatchObject({
        code: "limit-exceeded",
        limit: "bodyValues",
      });
    const within = listing('"x"', 1_000_000);
    expect((await service.post("/v1/basis", within)).body.code).toMatch(/out-of-memory|limit-exceeded/);
    const { body } = await service.post("/v1/jobs", `{"operation":"basis","input":${within}}`);
    expect((await endOf(service, body.id)).error.code).toMatch(/out-of-memory|limit-exceeded/);
    expect((await service.post("/v1/basis", SMALL)).status).toBe(200);
  });

  it("a short request passes long ones on all workers", async () => {
    const service = await started({ WORKERS: "2" });
    const leaving = new AbortController();
    const long = Promise.allSettled([1, 2, 3].map(() => service.post("/v1/basis", ENDLESS, leaving.signal)));
    await expect.poll(() => service.metric("involute_workers_busy"), { timeout: 20_000 }).toBeGreaterThanOrEqual(2);
    expect((await service.post("/v1/basis", SMALL)).body.groebner).toEqual(["x^2 - 1"]);
    leaving.abort();
    expect((await long).map(({ status }) => status)).toEqual(["rejected", "rejected", "rejected"]);
  });

  it.skipIf(lacks("python3"))("an early refusal of a large body reaches urllib as a status", async () => {
    const service = await started({ API_KEYS: "sesame" });
    const script = `import sys, urllib.request as r
for size, headers in (5, {}), (40, {"Authorization": "Bearer sesame"}):
    try: r.build_opener(r.ProxyHandler({})).open(r.Request(sys.argv[1], b" " * size * 2**20, headers))
    except r.HTTPError as error: print(error.code)`;
    expect(spawnSync("python3", ["-c", script, `${service.url}/v1/basis`], { encoding: "utf8" }).stdout).toBe(
      "401\n413\n",
    );
  });

  it("a refusal is short, and names a limit that is really passed", () => {
    expect(problemOf("basis", { ...SMALL, ["y".repeat(100_000)]: 1 }).pointer.length).toBeLessThan(1000);
    const { detail, limit } = problemOf("difference/solve", { equations: ["F(n+1073741824) = F(n)"] });
    expect(limit, detail).not.toBe("exponent");
  });

  it("one Ctrl-C that arrives twice still drains", async () => {
    const service = await started({ DRAIN_MS: "1500" });
    const long = service.post("/v1/basis", ENDLESS);
    await expect.poll(() => service.metric("involute_workers_busy"), { timeout: 20_000 }).toBe(1);
    service.child.kill("SIGINT");
    await expect.poll(() => service.log.join()).toContain("draining");
    expect(await service.stop("SIGINT")).toBe(0);
    expect((await long).body.code).toBe("shutting-down");
  });

  it("SIGTERM to npm stops the server", async () => {
    const service = await started({ HOME: process.env.HOME }, ["npm", "start"]);
    await service.stop("SIGTERM");
    await expect.poll(() => service.get("/health").catch(() => "gone"), { timeout: 20_000 }).toBe("gone");
  });
});

describe.skipIf(SKIPS_REDIS)("a Redis", () => {
  async function opened() {
    const redis = await new TestRedis().open();
    onTestFinished(() => redis.remove());
    return redis;
  }

  it("without the database that is named stops the start", async () => {
    const redis = await opened();
    const port = redis.command("config", "get", "port").split("\n")[1];
    await expect(redis.start({ REDIS_URL: `redis://127.0.0.1:${port}/16` })).rejects.toThrow(
      /DB index is out of range/,
    );
  });

  it("that has become a replica shows in /health, and takes jobs again as a primary", async () => {
    const [redis, primary] = [await opened(), await opened()];
    const service = await redis.start();
    redis.command("replicaof", "127.0.0.1", primary.command("config", "get", "port").split("\n")[1]);
    expect((await service.post("/v1/jobs", JOB)).status).toBe(503);
    await expect.poll(() => service.get("/health"), { timeout: 20_000 }).toEqual({ status: "degraded" });
    redis.command("replicaof", "no", "one");
    redis.command("set", "involute:format", "1");
    await expect.poll(() => service.get("/health"), { timeout: 20_000 }).toEqual({ status: "ok" });
    expect((await endOf(service, await submit(service, JOB))).state).toBe("succeeded");
  });

  it("that is frozen gives a 503 while it is still frozen", async () => {
    const redis = await opened();
    const service = await redis.start();
    redis.command("client", "pause", "20000");
    expect((await service.post("/v1/jobs", JOB)).body.code).toBe("store-unavailable");
  });

  it("behind TLS is told its name", async () => {
    const listener = createServer().listen(0, "localhost");
    await once(listener, "listening");
    onTestFinished(() => void listener.close());
    const starting = Service.start({ REDIS_URL: `rediss://localhost:${listener.address().port}` }).catch(() => {});
    const [socket] = await once(listener, "connection");
    const [greeting] = await once(socket, "data");
    socket.destroy();
    expect(greeting.includes("localhost")).toBe(true);
    await starting;
  });
});
