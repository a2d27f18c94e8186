import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { createClient } from "involute/client";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { retryAfterMs } from "../../client/sdk/http/waiting.js";
import { answersIn, ENDLESS, numbered, numberedAnswers, numberedItems } from "../support/jobs.js";
import { Service } from "../support/service.js";

type Reply = (response: ServerResponse) => void;

/** A server that gives these replies in turn, and notes each request. */
async function scripted(...replies: Reply[]) {
  const requests = [];
  const server = createServer((request, response) => {
    const reply = replies[requests.push({ url: request.url, headers: request.headers, at: performance.now() }) - 1];
    request.resume().on("end", () => reply(response));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return { requests, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
}

const problem = (status: number, code: string, wait: string) => (response: ServerResponse) =>
  response.writeHead(status, { "retry-after": wait }).end(JSON.stringify({ status, code, detail: code }));
const text = (body: string) => (response: ServerResponse) => response.end(body);
const hangUp: Reply = (response) => response.destroy();
const { input } = numbered(0);

describe("retries", () => {
  it("wait for as long as the service asks", async () => {
    const { url, requests } = await scripted(problem(429, "rate-limited", "1"), text('{"groebner": ["x"]}'));
    expect(await createClient({ url: `${url}/behind/` }).basis(input)).toEqual({ groebner: ["x"] });
    expect(requests[1].url).toBe("/behind/v1/basis");
    expect(requests[1].at - requests[0].at).toBeGreaterThan(990);
  });

  it("read a date in Retry-After", () => {
    const headers = { "retry-after": new Date(Date.now() + 3_600_000).toUTCString() };
    expect(Math.round(retryAfterMs(new Response(null, { headers })) / 600_000)).toBe(6);
  });

  it.each([
    ["when they are used up", problem(503, "queue-full", "0"), 3, "queue-full"],
    ["at a wait of an hour", problem(429, "rate-limited", "3600"), 1, "rate-limited"],
    ["at the request's own fault", problem(400, "syntax-error", "0"), 1, "syntax-error"],
    ["when the connection keeps breaking", hangUp, 3, "unreachable"],
    ["at a page that is not the API's", text("<html>"), 1, "unexpected-reply"],
  ])("end %s", async (_, reply, count, code) => {
    const { url, requests } = await scripted(reply, reply, reply);
    await expect(createClient({ url, retries: 2 }).basis(input)).rejects.toMatchObject({ code });
    expect(requests).toHaveLength(count);
  });

  it("end at an abort", async () => {
    const { url } = await scripted(problem(503, "queue-full", "100"));
    const call = createClient({ url }).basis(input, { signal: AbortSignal.timeout(200) });
    await expect(call).rejects.toMatchObject({ name: "TimeoutError" });
  });

  it("submit a job under one key", async () => {
    const { url, requests } = await scripted(hangUp, text('{"id": "a"}'));
    await createClient({ url }).jobs.submit("basis", input);
    const [first, second] = requests.map(({ headers }) => headers["idempotency-key"]);
    expect([typeof first, second]).toEqual(["string", first]);
  });
});

it("a batch whose reply is cut short is an error", async () => {
  const { url } = await scripted(text('{"id": 0, "index": 0, "status": 200, "result": {}}\n'));
  const entries = createClient({ url }).batch(numberedItems(2));
  expect((await entries.next()).value.index).toBe(0);
  await expect(entries.next()).rejects.toMatchObject({ code: "unreachable" });
});

describe("jobs", () => {
  let service: Service;
  const jobs = () => createClient({ url: service.url }).jobs;
  beforeAll(async () => {
    service = await Service.start();
  });
  afterAll(() => service.stop());

  it("give their result, or throw their error", async () => {
    expect((await jobs().run("basis", input)).groebner).toEqual(["x - 1"]);
    await expect(jobs().run("basis", { polynomials: ["x +"] })).rejects.toMatchObject({ code: "syntax-error" });
  });

  it("tell their progress, and an abort cancels them", async () => {
    const stopper = new AbortController();
    const onProgress = (progress, job) => progress.degree && stopper.abort(job);
    const { id } = await jobs()
      .run("basis", ENDLESS.input, { signal: stopper.signal, onProgress })
      .catch((reason) => reason);
    expect((await jobs().list().next()).value).toMatchObject({ id, state: "cancelled" });
    await expect(jobs().wait(id)).rejects.toMatchObject({ code: "job-cancelled" });
  });

  it("give a batch's entries across pages", async () => {
    const { id } = await jobs().submitBatch(numberedItems(1100));
    const entries = [];
    for await (const entry of jobs().results(id)) entries.push(entry);
    expect(answersIn(entries)).toEqual(numberedAnswers(1100));
  });
});
