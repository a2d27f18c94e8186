import { afterAll, beforeAll, describe, expect, it } from "vitest";
// The pool starts its threads from the built files.
import { Pool } from "../../dist/server/pool/pool.js";
import { groebner } from "../support/compute.js";
import { cyclic } from "../support/families.js";
import { numbered, until } from "../support/jobs.js";

const errors: Error[] = [];
let pool: Pool;
beforeAll(async () => {
  pool = await Pool.start({
    keepsThreadsReady: true,
    workers: 2,
    memoryBytes: 2 ** 29,
    queueLength: 2,
    onError: (error) => errors.push(error),
  });
});
afterAll(() => pool.close());

async function answer(request: object, queue = pool.openQueue("request")) {
  const { body } = await queue.run({ operation: "basis", request, timeoutMs: 50_000 });
  queue.close();
  return JSON.parse(Buffer.concat(body).toString()).groebner;
}

/** Hundreds of primes, each of them quick. */
const system = cyclic(6);
const longLift = {
  ...system,
  polynomials: system.polynomials.with(0, `${system.polynomials[0]} + 3^400`),
  include: ["groebner"],
};

describe("an idle worker", () => {
  const expected = groebner(longLift);

  it("assists a lift, and is free afterwards", async () => {
    const answered = answer(longLift);
    await until(() => pool.helperCount === 1);
    expect(await answered).toEqual(expected);
    await until(() => pool.helperCount === 0);
    expect(errors).toEqual([]);
  });

  it("leaves the lift for a request", async () => {
    const answered = answer(longLift);
    await until(() => pool.helperCount === 1);
    expect(await answer(numbered(0).input)).toEqual(["x - 1"]);
    expect(await answered).toEqual(expected);
    expect(errors).toEqual([]);
  });

  it("leaves a lift that is cancelled", async () => {
    const queue = pool.openQueue("request");
    const answered = answer({ ...cyclic(8), include: ["groebner"] }, queue);
    await until(() => pool.helperCount === 1);
    queue.close("stopped");
    await expect(answered).rejects.toBe("stopped");
    await until(() => pool.helperCount === 0);
    expect(errors).toEqual([]);
  });
});
