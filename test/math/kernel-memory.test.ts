import { describe, expect, it } from "vitest";
import { LIMITS } from "../../server/limits.js";
import { KernelHost } from "../../server/math/kernel/kernel.js";
import { checkedKernel, compute, problemOf } from "../support/compute.js";
import { cyclic, katsura } from "../support/families.js";

describe("the kernel's memory", () => {
  it("is capped, and serves again afterwards", () => {
    const small = new KernelHost(checkedKernel, LIMITS, 2 * 2 ** 20);
    expect(problemOf("basis", { ...cyclic(7), field: 32003 }, small)).toMatchObject({
      code: "out-of-memory",
      limit: "memoryBytes",
    });
    expect(compute("basis", { ...cyclic(3), field: 32003 }, small).groebner).toHaveLength(3);
  });

  it("keeps nothing from one computation to the next", () => {
    const small = new KernelHost(checkedKernel, LIMITS, 2 * 2 ** 20);
    const sizes = Array.from({ length: 200 }, () => compute("basis", katsura(3), small).groebner.length);
    expect(new Set(sizes)).toEqual(new Set([7]));
  });
});
