import { rmSync } from "node:fs";
import * as involute from "involute";
import { createClient, InvoluteError } from "involute/client";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { ROUTES } from "../../client/sdk/operations.js";
import { OPERATIONS } from "../../server/operations/index.js";
import { Workplace } from "../support/command.js";
import { katsura } from "../support/families.js";
import { answersIn, ENDLESS, numbered, numberedAnswers, numberedItems } from "../support/jobs.js";
import { Service } from "../support/service.js";

let service: Service;
beforeAll(async () => {
  service = await Service.start();
});
afterAll(() => service.stop());

const withoutStats = ({ stats: _, ...reply }) => reply;

async function listOf(entries) {
  const list = [];
  for await (const entry of entries) list.push(entry);
  return list;
}

describe.each([
  ["in process", () => involute],
  ["over HTTP", () => createClient({ url: service.url })],
])("%s", (_, open) => {
  it("each function answers as its route does", async () => {
    expect(Object.values(ROUTES)).toEqual([...OPERATIONS.keys()]);
    for (const [name, route] of Object.entries(ROUTES)) {
      const request = OPERATIONS.get(route).request.examples[0];
      const { body } = await service.post(`/v1/${route}`, request);
      expect(withoutStats(await open()[name](request))).toEqual(withoutStats(body));
    }
  });

  it.each([
    [{ variables: ["x"], polynomials: ["x", "x + w"] }, "unknown-variable"],
    [{ polynomial: ["x"] }, "invalid-request"],
    [null, "invalid-request"],
    [{ ...ENDLESS.input, timeoutMs: 30 }, "timeout"],
  ])("an error has the members of the route's problem, case %#", async (request, code) => {
    const error = await open()
      .basis(request)
      .catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InvoluteError);
    expect(error.toJSON()).toEqual({ ...(await service.post("/v1/basis", request)).body, code });
  });

  it("an abort rejects with its reason, and leaves other calls alone", async () => {
    const signal = AbortSignal.timeout(200);
    const stopped = open()
      .basis(ENDLESS.input, { signal })
      .catch((reason) => reason);
    const others = await Promise.all(numberedItems(5).map(({ input }) => open().basis(input)));
    expect(others.map(({ groebner }, n) => [n, groebner])).toEqual(numberedAnswers(5));
    expect(await stopped).toBe(signal.reason);
  });

  it("a batch keeps its order, takes defaults, and fails item by item", async () => {
    const last = [{ operation: "nothing" }, { id: "half", operation: "basis", input: { polynomials: ["2*x - 1"] } }];
    const entries = await listOf(open().batch([...numberedItems(500), ...last], { defaults: { field: 32003 } }));
    expect(answersIn(entries.slice(0, 500))).toEqual(numberedAnswers(500));
    expect(entries.slice(500)).toMatchObject([
      { id: 500, error: { code: "invalid-request" } },
      { id: "half", result: { groebner: ["x + 16001"] } },
    ]);
  });

  it("a batch reads an endless source as far as it is needed", async () => {
    let release: () => void;
    const released = new Promise<void>((resolve) => {
      release = resolve;
    });
    function* source() {
      try {
        for (let n = 0; ; n++) yield numbered(n);
      } finally {
        release();
      }
    }
    const entries = [];
    for await (const entry of open().batch(source())) if (entries.push(entry) === 3) break;
    expect(answersIn(entries)).toEqual(numberedAnswers(3));
    await released;
  });
});

describe("in process alone", () => {
  it("a long computation tells its progress", async () => {
    const stopper = new AbortController();
    const onProgress = (progress) => progress.degree && stopper.abort(progress);
    const stopped = involute.basis(ENDLESS.input, { signal: stopper.signal, onProgress });
    await expect(stopped).rejects.toMatchObject({ degree: expect.any(Number) });
  });

  it("the memory cap holds, and the next call is answered", async () => {
    expect(() => involute.configure({ workers: 0 })).toThrow(RangeError);
    involute.configure({ memoryMb: 64 });
    await expect(involute.basis({ ...katsura(14), field: 32003 })).rejects.toMatchObject({ code: "out-of-memory" });
    expect((await involute.basis(numbered(0).input)).groebner).toEqual(["x - 1"]);
    involute.configure({ memoryMb: 4096 });
  });

  it("a script can require the package, and ends by itself after it has used several threads", async () => {
    const place = new Workplace();
    const script = `const { basis, configure } = require("involute");
      configure({ workers: 3 });
      Promise.all([1, 2, 3].map(() => basis(${JSON.stringify(katsura(6))}))).then((replies) => {
        console.log(replies.map(({ groebner }) => groebner.length).join());
        setTimeout(() => console.log("still running"), 5000).unref();
      });`;
    const outcome = await place.start(["node", place.save("script.cjs", script)]).finish();
    rmSync(place.folder, { recursive: true });
    const { length } = (await service.post("/v1/basis", katsura(6))).body.groebner;
    expect(outcome).toEqual({ code: 0, stderr: "", stdout: `${length},${length},${length}\n` });
  });
});
