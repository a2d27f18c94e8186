import { setImmediate } from "node:timers/promises";
import { expect, it } from "vitest";
import { ReadWriteLock } from "../../server/jobs/concurrency.js";

it("a lock lets a suspect item run with no other, and the rest together", async () => {
  const lock = new ReadWriteLock();
  const inside = new Set<string>();
  const companyOf = (name: string) =>
    lock.hold(name === name.toUpperCase(), async () => {
      inside.add(name);
      await Promise.resolve();
      const company = [...inside].join("");
      await setImmediate();
      inside.delete(name);
      return company;
    });
  expect(await Promise.all([..."abCDef"].map(companyOf))).toEqual(["ab", "ab", "C", "D", "ef", "ef"]);
});
