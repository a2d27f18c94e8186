import { once } from "node:events";
import { request } from "node:http";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { katsura } from "../support/families.js";
import { answersIn, ENDLESS, numbered, numberedAnswers, numberedItems, until } from "../support/jobs.js";
import { Service, WORKER } from "../support/service.js";

let service: Service;
const post = (headers: Record<string, string>, body: unknown = numbered(0).input, route = "/v1/basis") =>
  service.send("POST", route, body, { headers });
const isBusy = () => until(() => service.metric("involute_workers_busy"));

describe("a service with keys", () => {
  const authorization = "Bearer secret-one";
  beforeAll(async () => {
    const API_KEYS = "secret-one,secret-two,secret-three";
    service = await Service.start({ API_KEYS, RATE_LIMIT: "20", CORS_ORIGINS: "https://Friend.example:443/" });
  });
  afterAll(() => service.stop());

  it("wants one for the API and the metrics, but not for its health", async () => {
    const { status, headers } = await post({ authorization: "Bearer secret-wrong" });
    expect([status, headers.get("www-authenticate")]).toEqual([401, "Bearer"]);
    const routes = ["/v1/jobs", "/%761/jobs", "/metrics", "/health"];
    const replies = await Promise.all(routes.map((route) => service.send("GET", route)));
    expect(replies.map(({ status }) => status)).toEqual([401, 401, 401, 200]);
  });

  it("limits the rate of each key by itself", async () => {
    const replies = await Promise.all(numberedItems(21).map(() => post({ authorization: "Bearer secret-two" })));
    const refused = replies.filter(({ status }) => status !== 200);
    expect(refused).toMatchObject([{ status: 429, body: { code: "rate-limited" } }]);
    expect(Number(refused[0].headers.get("retry-after"))).toBeGreaterThan(0);
    expect((await post({ authorization: "bearer secret-three" })).status).toBe(200);
  });

  it("serves its own pages and the named origins alone", async () => {
    const origins = [service.url, "https://friend.example", "https://other.example", "null"];
    const replies = await Promise.all(origins.map((origin) => post({ authorization, origin })));
    expect(replies.map(({ status }) => status)).toEqual([200, 200, 403, 403]);
    const headers = { origin: origins[1], "access-control-request-method": "DELETE" };
    const preflight = await fetch(`${service.url}/v1/jobs/1`, { method: "OPTIONS", headers });
    expect([preflight.status, preflight.headers.get("access-control-allow-origin")]).toEqual([204, origins[1]]);
  });

  it("logs request ids, and neither keys nor systems", async () => {
    const job = { operation: "basis", input: { polynomials: ["secret_name +"] } };
    const { headers } = await post({ authorization }, job, "/v1/jobs?key=secret-one");
    await until(() => service.log.some((line) => line.includes(`"reqId":"${headers.get("x-request-id")}"`)));
    expect(service.log.join()).not.toContain("secret");
  });

  it("compresses large replies for remote clients that ask", async () => {
    const remote = { authorization, "x-forwarded-for": "192.0.2.1" };
    const cases = [remote, { authorization }, { ...remote, "accept-encoding": "gzip;q=0" }];
    const replies = await Promise.all(cases.map((headers) => post(headers, katsura(5))));
    expect(replies.map(({ headers }) => headers.get("content-encoding"))).toEqual(["gzip", null, null]);
    expect(replies[0].body.groebner).toEqual(replies[1].body.groebner);
    const { headers, body } = await post(remote, { items: numberedItems(50) }, "/v1/batch");
    expect([headers.get("content-encoding"), answersIn(body.results)]).toEqual(["gzip", numberedAnswers(50)]);
  });
});

describe("a service without keys", () => {
  afterEach(() => service.stop());

  it("refuses a page whose name was pointed at it, and counts that", async () => {
    service = await Service.start();
    const headers = { host: "other.example", origin: "http://other.example" };
    const [response] = await once(request(`${service.url}/v1/jobs`, { headers }).end(), "response");
    expect(response.statusCode).toBe(403);
    const labels = 'method="GET",route="/v1/jobs",status="403"';
    expect(await service.metric(`involute_request_duration_seconds_count{${labels}}`)).toBe(1);
    expect(service.log.join()).not.toContain("API_KEYS");
  });

  it("warns when it listens beyond loopback", async () => {
    service = await Service.start({ HOST: "0.0.0.0" });
    expect(await until(() => service.log.find((line) => line.startsWith("WARNING")))).toContain("API_KEYS");
  });

  it("answers 503 when its queue is full, and to what outlasts the drain", async () => {
    service = await Service.start({ MAX_QUEUE: "0", DRAIN_MS: "100" });
    const running = post({}, ENDLESS.input);
    await isBusy();
    for (const { status, headers, body } of [await post({}), await post({}, { items: [] }, "/v1/batch")])
      expect([status, body.code, headers.get("retry-after")]).toEqual([503, "queue-full", "1"]);
    expect(await service.stop("SIGTERM")).toBe(0);
    expect((await running).body.code).toBe("shutting-down");
  });

  it("finishes a running request after SIGTERM", async () => {
    service = await Service.start({ DRAIN_MS: "600000" });
    const running = post({}, { ...ENDLESS.input, timeoutMs: 1500 });
    await isBusy();
    expect(await service.stop("SIGTERM")).toBe(0);
    expect((await running).body.code).toBe("timeout");
  });
});

describe("the start", () => {
  it.each([
    ["WORKERS", "many"],
    ["API_KEYS", ""],
    ["RATE_LIMIT", " "],
    ["CORS_ORIGINS", "friend.example"],
    ["REDIS_URL", "localhost"],
    ["DATA_DIR", "package.json"],
  ])("stops at a bad %s, and names it", async (name, value) => {
    await expect(Service.start({ [name]: value })).rejects.toThrow(`code 1: Involute cannot start: ${name}`);
  });

  it("of a worker needs Redis", async () => {
    await expect(Service.start({}, WORKER)).rejects.toThrow("REDIS_URL");
  });
});
