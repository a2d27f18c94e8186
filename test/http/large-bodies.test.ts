import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { answersIn, asLines, endOf, NDJSON, numbered, numberedItems, submit } from "../support/jobs.js";
import { Service } from "../support/service.js";

/** Enough values to be parsed on another thread. The last one decides the answer. */
const MANY = [...Array.from({ length: 50_000 }, () => [3, 3]), [1, 2]];
const ANSWER = { basis: [{ leading: [1, 2] }] };
const operation = "monomials/complete";
const LARGE = { id: "large", operation, input: { monomials: MANY } };
const DEEP = `${"[".repeat(20_000)}${"]".repeat(20_000)}`;

let service: Service;
beforeAll(async () => {
  service = await Service.start();
});
afterAll(() => service.stop());

const answerTo = async (body: unknown, route = operation) => (await service.post(`/v1/${route}`, body)).body;

describe("a body with very many values", () => {
  it("is answered as a request, a line and a job", async () => {
    expect(await answerTo(LARGE.input)).toMatchObject(ANSWER);
    const { body } = await service.send("POST", "/v1/batch", asLines([LARGE]), { headers: { "content-type": NDJSON } });
    expect(body.results).toMatchObject([{ id: "large", result: ANSWER }]);
    expect((await endOf(service, await submit(service, LARGE))).result).toMatchObject(ANSWER);
  });

  it.each([
    ["/monomials/50001", { monomials: [...MANY, true] }],
    ["/divison", { monomials: MANY, divison: "janet" }],
    ["/timeoutMs", { monomials: MANY, timeoutMs: "soon" }],
    ["/timeoutMs", { monomials: MANY, timeoutMs: 2 ** 40 }],
    ["/k0", Object.fromEntries(Array.from({ length: 150_000 }, (_, n) => [`k${n}`, 0]))],
    ["", MANY],
  ])("is refused with the pointer %j", async (pointer, body) => {
    expect((await answerTo(body)).pointer).toBe(pointer);
  });

  it("is refused whole where it is not JSON, or no batch", async () => {
    expect((await answerTo(JSON.stringify({ items: [LARGE] }).slice(0, -1), "batch")).detail).toContain("not JSON");
    expect((await answerTo({ items: [LARGE], default: {} }, "batch")).pointer).toBe("/default");
    expect((await answerTo({ items: { LARGE } }, "batch")).pointer).toBe("/items");
  });

  it("is a batch whose bad items fail alone", async () => {
    const items = [LARGE, MANY, { ...LARGE, input: MANY }, numbered(0)].map((item) => JSON.stringify(item));
    expect((await answerTo(`{"items": [{"input": {"field": ${DEEP}}}, ${items}]}`, "batch")).results).toMatchObject([
      { error: { detail: expect.stringContaining("nested") } },
      { id: "large", result: ANSWER },
      { status: 400 },
      { id: "large", error: { pointer: "/input" } },
      { result: { groebner: ["x - 1"] } },
    ]);
  });
});

describe("large defaults", () => {
  it("lie under each input, and an input that cannot be sent fails alone", async () => {
    const defaults = JSON.stringify({ polynomials: Array(1001).fill("x - 9") });
    const own = numberedItems(10).map((item) => JSON.stringify(item));
    const items = [...own, `{"operation": "basis", "input": {"field": ${DEEP}}}`, '{"operation": "basis"}'];
    const { results } = await answerTo(`{"defaults": ${defaults}, "items": [${items}]}`, "batch");
    expect(results.map(({ status }) => status)).toEqual([...own.map(() => 200), 400, 200]);
    expect(answersIn([results[0], results[11]]).flat(2)).toEqual([0, "x - 1", 11, "x - 9"]);
  });
});

it.each(["[5]", "["])("a field that poses as packed, with the text %s, is still checked", async (text) => {
  expect((await answerTo({ polynomials: { "\0packed": text } }, "basis")).code).toBe("invalid-request");
});
