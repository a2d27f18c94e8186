import { afterAll, beforeAll, describe, expect, it } from "vitest";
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
import type { Service } from "../support/service.js";
import { STORES, type TestStore } from "../support/stores.js";

for (const { name, open, skip } of STORES) {
  let store: TestStore;
  let service: Service;
  const cancel = (id: string) => service.send("DELETE", `/v1/jobs/${id}`);
  const submitAs = (key: string, job: unknown) =>
    service.send("POST", "/v1/jobs", job, { headers: { "idempotency-key": key } });
  const restart = async (settings: Record<string, string>) => {
    await service.stop();
    service = await store.start(settings);
  };

  describe(`jobs in ${name}`, { skip }, () => {
    beforeAll(async () => {
      store = await open();
      service = await store.start({ WORKERS: "2", MAX_JOBS: "2" });
    });
    afterAll(() => store.remove());

    it("are accepted with an address, and give their result", async () => {
      const { status, headers, body } = await service.post("/v1/jobs", numbered(2));
      expect([status, body.state, headers.get("location")]).toEqual([202, "queued", `/v1/jobs/${body.id}`]);
      expect(await endOf(service, body.id)).toMatchObject({ state: "succeeded", result: { groebner: ["x - 3"] } });
      expect((await cancel(body.id)).body.state).toBe("succeeded");
    });

    it("fail with the operation's problem", async () => {
      const id = await submit(service, { operation: "basis", input: { polynomials: ["x +"] } });
      expect(await endOf(service, id)).toMatchObject({ state: "failed", error: { code: "syntax-error" } });
    });

    it.each([{ operation: "basis", input: { polynomial: [] } }, { items: [] }, null])(
      "refuse %j at once",
      async (job) => {
        expect((await service.post("/v1/jobs", job)).body.code).toBe("invalid-request");
      },
    );

    it("take lines, and page their results", async () => {
      const lines = `${asLines(numberedItems(510))}not JSON`;
      const { body } = await service.send("POST", "/v1/jobs", lines, { headers: { "content-type": NDJSON } });
      const job = await endOf(service, body.id);
      expect(job).toMatchObject({ progress: { items: 511, itemsDone: 511, itemsFailed: 1 }, result: { next: 100 } });
      const results = await allResults(service, body.id);
      expect(results.pop().error.detail).toContain("Line 511");
      expect(answersIn(results)).toEqual(numberedAnswers(510));
      expect((await service.get(`/v1/jobs/${body.id}/results?limit=0`)).pointer).toBe("/limit");
    });

    it("end a page early where results are large", async () => {
      const item = { ...numbered(0), id: "a".repeat(5 * 2 ** 20) };
      const { result } = await endOf(service, await submit(service, { items: [item, item, item] }));
      expect([result.results.length, result.next]).toEqual([2, 2]);
    });

    it("give every worker a slow item, and pass the quick ones behind the first", async () => {
      const id = await submit(service, { items: [ENDLESS, ...numberedItems(50), ENDLESS] });
      await jobWhen(service, id, (job) => job.progress.itemsDone === 50);
      await until(async () => (await service.metric("involute_workers_busy")) === 2);
      await cancel(id);
    });

    it("stream their progress, and free their worker when cancelled", async () => {
      const id = await submit(service, ENDLESS);
      const stream = await fetch(`${service.url}/v1/jobs/${id}/events`);
      const { progress } = await jobWhen(service, id, (job) => job.progress.degree > 3);
      expect(Math.min(progress.matrixRows, progress.matrixColumns, progress.basisSize)).toBeGreaterThan(13);
      expect((await cancel(id)).body.state).toBe("cancelled");
      expect(await stream.text()).toMatch(/^event: progress\ndata: {.*event: end\ndata: [^\n]*"cancelled"[^\n]*\n\n$/s);
      await until(async () => (await service.metric("involute_workers_busy")) === 0);
    });

    it("count the primes of a lift", async () => {
      const polynomials = katsura(6).polynomials.map((text, i) => `${text} + ${i + 2}^5000`);
      const id = await submit(service, { operation: "basis", input: { polynomials } });
      expect((await jobWhen(service, id, (job) => job.progress.primes > 1)).state).toBe("running");
      await cancel(id);
    });

    it("page up to an unfinished item, and keep the finished ones when cancelled", async () => {
      const id = await submit(service, { items: [numbered(0), ENDLESS, numbered(2)] });
      await jobWhen(service, id, (job) => job.progress.itemsDone === 2);
      expect(await service.get(`/v1/jobs/${id}/results`)).toMatchObject({ results: [{ index: 0 }], next: 1 });
      await cancel(id);
      expect(await allResults(service, id)).toMatchObject([{ index: 0 }, { index: 2 }]);
    });

    it("are made once for an idempotency key", async () => {
      const replies = await Promise.all([1, 2, 3].map(() => submitAs("once", numbered(1))));
      const { id } = replies[0].body;
      expect(replies.map(({ status, body }) => [status, body.id])).toEqual(replies.map(() => [202, id]));
      expect((await submitAs("once", numbered(2))).body.code).toBe("idempotency-key-reused");
      await endOf(service, id);
    });

    it("are bounded in number, and listed newest first", async () => {
      const ids = [await submit(service, ENDLESS)];
      await startOf(service, ids[0]);
      ids.push(await submit(service, ENDLESS));
      const { status, headers } = await service.post("/v1/jobs", ENDLESS);
      expect([status, headers.get("retry-after")]).toEqual([503, "1"]);
      const first = await service.get("/v1/jobs?limit=1");
      const second = await service.get(`/v1/jobs?limit=1&before=${first.next}`);
      expect([...second.jobs, ...first.jobs].map(({ id }) => id)).toEqual(ids);
      await Promise.all(ids.map(cancel));
    });

    it("belong to their key", async () => {
      await restart({ API_KEYS: "first-key, second-key" });
      const as = (key: string, method: string, route: string, body?: unknown) =>
        service.send(method, route, body, { headers: { authorization: `Bearer ${key}`, "idempotency-key": "same" } });
      const { id } = (await as("first-key", "POST", "/v1/jobs", { items: [numbered(0)] })).body;
      for (const [method, tail] of [
        ["GET", ""],
        ["GET", "/results"],
        ["GET", "/events"],
        ["DELETE", ""],
      ])
        expect((await as("second-key", method, `/v1/jobs/${id}${tail}`)).status).toBe(404);
      const other = (await as("second-key", "POST", "/v1/jobs", numbered(1))).body;
      expect((await as("second-key", "GET", "/v1/jobs")).body.jobs).toMatchObject([{ id: other.id }]);
      expect((await as("first-key", "GET", `/v1/jobs/${id}`)).status).toBe(200);
    });

    it("are forgotten after the retention time, unless they still run", async () => {
      await restart({ JOB_RETENTION_MS: "1000" });
      const id = await submit(service, ENDLESS);
      const later = await submit(service, ENDLESS);
      await cancel(later);
      await until(async () => (await service.get(`/v1/jobs/${later}`)).status === 404);
      expect((await service.get("/v1/jobs")).jobs).toMatchObject([{ id }]);
      expect((await submitAs("once", numbered(2))).status).toBe(202);
    });
  });
}
