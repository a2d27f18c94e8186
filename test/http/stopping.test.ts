import { setTimeout as delay } from "node:timers/promises";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { cyclic, katsura } from "../support/families.js";
import { Service } from "../support/service.js";

/** Hours of work in little memory. With one worker, the next request is answered only if this one has been stopped. */
const ENDLESS = { ...katsura(13), timeoutMs: 3_600_000 };

let service: Service;
afterAll(() => service.stop());

async function expectToServe() {
  expect((await service.post("/v1/basis", { polynomials: ["2*x - 1"] })).body.groebner).toEqual(["x - 1/2"]);
}

describe("a computation on the only worker", () => {
  beforeAll(async () => {
    service = await Service.start({ WORKERS: "1" });
  });

  it("is stopped by its timeout", async () => {
    const { status, body } = await service.post("/v1/basis", { ...ENDLESS, timeoutMs: 200 });
    expect([status, body.code]).toEqual([422, "timeout"]);
    await expectToServe();
  });

  it("is stopped when its client hangs up, running or waiting, and leaves /health alone", async () => {
    const client = new AbortController();
    const requests = Promise.allSettled([1, 2, 3].map(() => service.post("/v1/basis", ENDLESS, client.signal)));
    await delay(300);
    expect((await fetch(`${service.url}/health`)).status).toBe(200);
    client.abort();
    await requests;
    await expectToServe();
  });

  it("does not use up the time of one that waits behind it", async () => {
    const long = service.post("/v1/basis", { ...ENDLESS, timeoutMs: 3000 });
    await delay(100);
    const short = await service.post("/v1/basis", { polynomials: ["x"], timeoutMs: 2000 });
    expect([(await long).status, short.status]).toEqual([422, 200]);
  });
});

describe("a computation past the memory cap", () => {
  beforeAll(async () => {
    await service?.stop();
    service = await Service.start({ WORKERS: "1", MAX_MEMORY_MB: "64" });
  });

  it.each([
    ["in the kernel", { ...cyclic(10), field: 32003 }],
    ["on the heap", { polynomials: ["(a+b+c+d)^120"] }],
  ])("%s is stopped", async (_, request) => {
    const { status, body } = await service.post("/v1/basis", request);
    expect([status, body.code]).toEqual([422, "out-of-memory"]);
    await expectToServe();
  });
});
