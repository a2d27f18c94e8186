import { setTimeout as delay } from "node:timers/promises";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
// The pool starts its threads from the built files.
import { BatchRun } from "../../dist/server/jobs/batch.js";
import { Pool } from "../../dist/server/pool/pool.js";
import { groebner } from "../support/compute.js";
import { katsura } from "../support/families.js";
import { ENDLESS, numbered, numberedAnswers, numberedItems, until } from "../support/jobs.js";

const errors: Error[] = [];
let pool: Pool;
beforeAll(async () => {
  pool = await Pool.start({
    keepsThreadsReady: true,
    workers: 1,
    memoryBytes: 2 ** 26,
    queueLength: 2,
    onError: (error) => errors.push(error),
  });
});
afterAll(() => pool.close());

const taskOf = ({ operation, input }, timeoutMs = 50_000) => ({ operation, request: input, timeoutMs });
const read = ({ body }) => JSON.parse(Buffer.concat(body).toString());

describe("in the middle of a chunk", () => {
  it.each([
    ["timeout", taskOf(ENDLESS, 50)],
    ["out-of-memory", taskOf({ operation: "basis", input: { polynomials: ["(a+b+c+d)^120"] } })],
    ["internal-error", taskOf({ operation: "missing", input: {} })],
  ])("a task ends with %s alone", async (code, task) => {
    const queue = pool.openQueue("batch");
    const tasks = numberedItems(60).map((item) => taskOf(item));
    const replies = (await Promise.all(tasks.toSpliced(40, 0, task).map((each) => queue.run(each)))).map(read);
    queue.close();
    expect(replies.splice(40, 1)).toMatchObject([{ code }]);
    expect(replies.map(({ groebner }, index) => [index, groebner])).toEqual(numberedAnswers(60));
    expect(errors.splice(0)).toHaveLength(code === "internal-error" ? 1 : 0);
  });
});

describe("the pool", () => {
  it("has a thread for each kind of queue", async () => {
    const queues = ["job", "batch", "request"].map((kind) => pool.openQueue(kind));
    const endless = Promise.allSettled(queues.slice(0, 2).map((queue) => queue.run(taskOf(ENDLESS))));
    expect(read(await queues[2].run(taskOf(numbered(0)))).groebner).toEqual(["x - 1"]);
    for (const queue of queues) queue.close("stopped");
    expect(await endless).toMatchObject([{ reason: "stopped" }, { reason: "stopped" }]);
  });

  it("carries a large reply in which long polynomials stand twice", async () => {
    const queue = pool.openQueue("request");
    const reply = read(await queue.run(taskOf({ operation: "basis", input: katsura(8) })));
    queue.close();
    expect(reply.groebner.some(({ length }) => length > 2 ** 14)).toBe(true);
    expect(reply.groebner).toEqual(groebner(katsura(8)));
    expect(reply.basis.map(({ polynomial }) => polynomial)).toEqual(expect.arrayContaining(reply.groebner));
  });

  it("lets a short batch pass a long one", async () => {
    const [long, short] = [pool.openQueue("batch"), pool.openQueue("batch")];
    const all = Promise.all(numberedItems(2000).map((item) => long.run(taskOf(item))));
    await short.run(taskOf(numbered(0)));
    expect(long.waitingCount).toBeGreaterThan(1500);
    await all;
    for (const queue of [long, short]) queue.close();
  });

  it("computes no further ahead than a batch's reader takes", async () => {
    let readCount = 0;
    function* items() {
      for (; readCount < 100_000; readCount++) yield { operation: "basis", input: { ...katsura(6), field: 32003 } };
    }
    const options = { timeouts: { usualMs: 50_000, longestMs: 50_000 }, workers: 1, inOrder: false };
    const entries = new BatchRun(pool.openQueue("batch"), { defaults: {}, items: items() }, options).entries();
    await entries.next();
    await until(() => pool.busyCount === 0 && pool.waitingCount > 0);
    const stalledAt = readCount;
    await delay(200);
    expect([readCount, pool.busyCount]).toEqual([stalledAt, 0]);
    await entries.next();
    await until(() => readCount > stalledAt);
    await entries.return();
  });

  it("reads only a few large items ahead", async () => {
    let readCount = 0;
    const item = { ...ENDLESS, id: "a".repeat(3 * 2 ** 20) };
    function* items() {
      for (; readCount < 1000; readCount++) yield item;
    }
    const queue = pool.openQueue("batch");
    const options = { timeouts: { usualMs: 50_000, longestMs: 3_600_000 }, workers: 1, inOrder: true };
    const first = new BatchRun(queue, { defaults: {}, items: items() }, options).entries().next();
    await until(() => queue.progress);
    expect(readCount).toBe(2);
    queue.close("stopped");
    await expect(first).rejects.toBe("stopped");
  });
});
