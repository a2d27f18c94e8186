import { gzipSync } from "node:zlib";
import { Value } from "@sinclair/typebox/value";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { JOB_LIMITS } from "../../server/jobs/store.js";
import { LIMITS } from "../../server/limits.js";
import { OPERATIONS } from "../../server/operations/index.js";
import { groebner } from "../support/compute.js";
import { katsura } from "../support/families.js";
import { Service } from "../support/service.js";

let service: Service;
beforeAll(async () => {
  service = await Service.start({ MAX_TIMEOUT_MS: "100000" });
});
afterAll(() => service.stop());

const get = (route: string) => fetch(service.url + route);
const send = (body: BodyInit, headers = {}) => fetch(`${service.url}/v1/basis`, { method: "POST", body, headers });

async function expectProblem(response: Response, status: number, code: string) {
  expect(response.headers.get("content-type")).toContain("application/problem+json");
  expect([response.status, await response.json()]).toMatchObject([
    status,
    { status, code, detail: expect.any(String) },
  ]);
}

describe("the table of operations", () => {
  it.each([...OPERATIONS.values()])("serves and documents $name", async ({ name, request, reply }) => {
    const { paths } = await (await get("/openapi.json")).json();
    const documented = paths[`/v1/${name}`].post.requestBody.content["application/json"].schema;
    expect(Object.keys(documented.properties)).toEqual(Object.keys(request.properties));

    const { status, body } = await service.post(`/v1/${name}`, request.examples[0]);
    expect([status, [...Value.Errors(reply, body)]]).toEqual([200, []]);
  });

  it("has a page", async () => {
    expect(await (await get("/docs")).text()).toContain("<title>Involute</title>");
  });
});

describe("the service", () => {
  it("reports its health and its limits", async () => {
    expect(await (await get("/health")).json()).toEqual({ status: "ok" });
    expect(await (await get("/v1/limits")).json()).toEqual({
      ...LIMITS,
      ...JOB_LIMITS,
      timeoutMs: 100000,
      memoryBytes: 2 ** 32,
    });
  });

  it("sends a reply of many chunks whole", async () => {
    const system = { ...katsura(7), field: 1073741827 };
    expect((await service.post("/v1/basis", system)).body.groebner).toEqual(groebner(system));
  });

  it("reads JSON however it is labelled and saved", async () => {
    const text = '{"polynomials": ["α² − 1"]}';
    const responses = await Promise.all([
      send(text, { "content-type": "application/x-www-form-urlencoded" }),
      send(Buffer.from(text)),
      send(text, { "content-type": "json" }),
      send(`\ufeff${text}`, { "content-type": "application/json" }),
      send(Buffer.from(`\ufeff${text}`, "utf16le")),
    ]);
    for (const response of responses) expect((await response.json()).groebner).toEqual(["α^2 - 1"]);
  });

  it("keeps users' systems out of its log", async () => {
    await service.post("/v1/basis", { polynomials: ["secretname +"] });
    await service.post("/v1/basis", { polynomials: ["1"] });
    expect(service.log.join()).toContain("/v1/basis");
    expect(service.log.join()).not.toContain("secretname");
  });
});

describe("problems", () => {
  it("carry the pointer and the position from the worker", async () => {
    const { status, body } = await service.post("/v1/basis", { polynomials: ["x", "x + * y"] });
    expect([status, body]).toMatchObject([400, { code: "syntax-error", pointer: "/polynomials/1", position: 4 }]);
  });

  it.each(["", "{", "[]", "null", '{"polynomials": [], "__proto__": {}}', Buffer.from([0x7b, 0xff])])(
    "answer the body %j",
    async (body) => {
      await expectProblem(await send(body), 400, "invalid-request");
    },
  );

  it("answer a body past the limit", async () => {
    await expectProblem(await send(" ".repeat(LIMITS.bodyBytes + 1)), 413, "limit-exceeded");
  });

  it("answer a compressed body", async () => {
    await expectProblem(await send(gzipSync("{}"), { "content-encoding": "gzip" }), 415, "invalid-request");
  });

  it("answer a timeout past the ceiling", async () => {
    await expectProblem(await send('{"polynomials": [], "timeoutMs": 100001}'), 422, "limit-exceeded");
  });

  it("answer an unknown route, a wrong method and a broken address", async () => {
    await expectProblem(await get("/v1/bases"), 404, "not-found");
    await expectProblem(await get("/v1/basis"), 405, "method-not-allowed");
    await expectProblem(await get("/v1/%zz"), 400, "invalid-request");
  });
});
