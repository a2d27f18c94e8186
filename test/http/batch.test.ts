import { once } from "node:events";
import { request } from "node:http";
import { createInterface } from "node:readline";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { LIMITS } from "../../server/limits.js";
import { OPERATIONS } from "../../server/operations/index.js";
import { groebner } from "../support/compute.js";
import { katsura } from "../support/families.js";
import {
  answersIn,
  asLines,
  ENDLESS,
  NDJSON,
  numbered,
  numberedAnswers,
  numberedItems,
  until,
} from "../support/jobs.js";
import { Service } from "../support/service.js";

let service: Service;
beforeAll(async () => {
  service = await Service.start({ WORKERS: "2" });
});
afterAll(() => service.stop());

const resultsOf = async (batch: unknown) => (await service.post("/v1/batch", batch)).body.results;
const postLines = (text: string) => service.send("POST", "/v1/batch", text, { headers: { "content-type": NDJSON } });
const busyCountIs = (count: number) => until(async () => (await service.metric("involute_workers_busy")) === count);

async function openStream(items: unknown[]) {
  const upload = request(`${service.url}/v1/batch`, {
    method: "POST",
    headers: { "content-type": NDJSON, accept: NDJSON },
  });
  upload.on("error", () => {}).write(asLines(items));
  const [response] = await once(upload, "response");
  const lines = createInterface({ input: response })
    .on("error", () => {})
    [Symbol.asyncIterator]();
  return { upload, nextEntry: async () => JSON.parse((await lines.next()).value) };
}

describe("a batch", () => {
  it("runs every operation, each with the defaults that it knows", async () => {
    const items = [...OPERATIONS.values()].map(({ name, request }) => ({
      operation: name,
      input: request.examples[0],
    }));
    const results = await resultsOf({ defaults: { certify: false }, items });
    expect(results.map(({ status }) => status)).toEqual(items.map(() => 200));
  });

  it("lays its defaults under each input, and refuses one that nothing knows", async () => {
    const defaults = { field: 7, polynomials: ["x - 8"] };
    const items = [{ operation: "basis" }, { operation: "basis", input: { field: "Q" } }];
    expect(answersIn(await resultsOf({ defaults, items })).flat(2)).toEqual([0, "x - 1", 1, "x - 8"]);
    const { status, body } = await service.post("/v1/batch", { defaults: { feild: 7 }, items });
    expect([status, body.pointer]).toEqual([400, "/defaults/feild"]);
  });

  it.each([0, 3000])("answers %i items in input order", async (count) => {
    expect(answersIn(await resultsOf({ items: numberedItems(count) }))).toEqual(numberedAnswers(count));
  });

  it("carries large replies among small ones", async () => {
    const input = { ...katsura(8), field: 1073741827 };
    const results = await resultsOf({ items: [...numberedItems(20), { operation: "basis", input }, numbered(7)] });
    expect(answersIn(results)).toEqual([...numberedAnswers(20), [20, groebner(input)], [21, ["x - 8"]]]);
  });

  it("lets each bad item fail alone", async () => {
    const results = await resultsOf({
      items: [null, { id: 'a"\n', operation: "bases" }, { operation: "basis", input: { x: 1 } }, numbered(0)],
    });
    expect(results).toMatchObject([
      { id: 0, status: 400 },
      { id: 'a"\n', error: { pointer: "/operation", detail: expect.stringContaining('"basis"') } },
      { error: { code: "invalid-request", pointer: "/x" } },
      { status: 200 },
    ]);
  });

  it("says where a misplaced field belongs", async () => {
    const [{ error }] = await resultsOf({ items: [{ ...numbered(0), timeoutMs: 5 }] });
    expect(error.detail).toContain('"timeoutMs" belongs in "input"');
    expect((await service.post("/v1/batch", { field: 7, items: [] })).body.detail).toContain('belongs in "defaults"');
  });

  it("refuses an id that has lost digits", async () => {
    const results = await resultsOf('{"items": [{"id": 12345678901234567891, "operation": "basis"}]}');
    expect(results).toMatchObject([{ id: 0, error: { pointer: "/id" } }]);
  });

  it("does not starve a request while it holds every worker, and stops when its client goes", async () => {
    const { upload } = await openStream([numbered(0), ENDLESS, ENDLESS, ENDLESS]);
    await busyCountIs(2);
    expect((await service.post("/v1/basis", numbered(4).input)).body.groebner).toEqual(["x - 5"]);
    upload.destroy();
    await busyCountIs(0);
    expect(await service.metric("involute_tasks_waiting")).toBe(0);
  });
});

describe("lines", () => {
  it("are read with defaults, a byte-order mark, blank lines and Windows line ends, and a bad one fails alone", async () => {
    const item = JSON.stringify(numbered(7));
    const { body } = await postLines(`\ufeff{"defaults": {"field": 7}}\r\n\r\n${item}\r\n{"oops\r\n${item}`);
    expect(body.results).toMatchObject([
      { result: { groebner: ["x - 1"] } },
      { status: 400, error: { detail: expect.stringContaining("Line 4") } },
      { index: 2, status: 200 },
    ]);
  });

  it.each(["utf8", "utf16le"] as const)("are read in %s with no content type", async (encoding) => {
    const body = Buffer.from(`\ufeff${asLines([{ defaults: {} }, ...numberedItems(2)])}`, encoding);
    const reply = await service.send("POST", "/v1/batch", undefined, { body });
    expect(answersIn(reply.body.results)).toEqual(numberedAnswers(2));
  });

  it.each([
    [asLines(numberedItems(2)).replaceAll("\n", ""), "--data-binary"],
    [`{"items": [\n${asLines(numberedItems(2))}]}`, "not JSON"],
    [`{"items": [${asLines(numberedItems(2))}]}`, "not JSON"],
  ])("are not seen in the broken JSON %j", async (text, hint) => {
    expect((await service.post("/v1/batch", text)).body.detail).toContain(hint);
  });

  it.each(['{"defaults": {"field": NaN}}', "{defaults: {field: 7}}", '{"default": {"field": 7}}'])(
    "are not computed without the defaults that %s meant",
    async (heading) => {
      expect((await postLines(`${heading}\n${asLines([numbered(7)])}`)).status).toBe(400);
    },
  );

  it("are read in UTF-16", async () => {
    const body = Buffer.from(`\ufeff${asLines(numberedItems(2))}`, "utf16le");
    const reply = await service.send("POST", "/v1/batch", undefined, { body, headers: { "content-type": NDJSON } });
    expect(answersIn(reply.body.results)).toEqual(numberedAnswers(2));
  });

  it("are limited one by one", async () => {
    const { body } = await postLines(`${"1".repeat(LIMITS.bodyBytes + 1)}\n${asLines([numbered(0)])}`);
    expect(body.results).toMatchObject([{ error: { limit: "bodyBytes" } }, { status: 200 }]);
  });

  it("are answered as each ends, while more are still to come", async () => {
    const { upload, nextEntry } = await openStream([ENDLESS, numbered(1)]);
    expect(await nextEntry()).toMatchObject({ index: 1, result: { groebner: ["x - 2"] } });
    upload.write(asLines([numbered(2)]));
    expect(await nextEntry()).toMatchObject({ index: 2, result: { groebner: ["x - 3"] } });
    upload.destroy();
  });
});
