import { describe, expect, it } from "vitest";
import { compute, problemOf } from "../support/compute.js";

const ringOf = (fields: object) => compute("basis", { polynomials: ["x + y"], ...fields }).ring;

describe("names from other systems", () => {
  it.each([
    [0, "Q"],
    ["QQ", "Q"],
    ["q", "Q"],
    [32003, "GF(32003)"],
    ["32003", "GF(32003)"],
    ["ZZ/32003", "GF(32003)"],
    ["Z/7Z", "GF(7)"],
    ["gf( 7 )", "GF(7)"],
    ["GF(2147483659)", "GF(2147483659)"],
  ])("the field %j is %s", (field, name) => {
    expect(ringOf({ field }).field).toBe(name);
  });

  it.each([
    ["GRevLex", "degrevlex"],
    ["dp", "degrevlex"],
    ["tdeg", "degrevlex"],
    ["Dp", "deglex"],
    ["grlex", "deglex"],
    ["plex", "lex"],
    ["LP", "lex"],
  ])("the order %s is %s", (order, name) => {
    expect(ringOf({ order }).order).toBe(name);
  });

  it("blocks declare the variables where nothing else does", () => {
    const blocks = [
      { variables: ["y"], order: "lex" },
      { variables: ["x"], order: { weights: [2] } },
    ];
    expect(ringOf({ order: { blocks } })).toMatchObject({ variables: ["y", "x"], order: { blocks } });
  });
});

describe("a bad request", () => {
  it.each([
    [{ field: "GF(32001)" }, "invalid-field", "/field", "not a prime"],
    [{ field: "GF(4)" }, "invalid-field", "/field", "not a prime"],
    [{ field: 1 }, "invalid-field", "/field", "not a prime"],
    [{ field: `GF(${(2n ** 61n - 1n) * (2n ** 89n - 1n)})` }, "invalid-field", "/field", "not a prime"],
    [{ field: 2 ** 61 }, "invalid-field", "/field", "lost digits"],
    [{ field: "RR" }, "invalid-field", "/field", "names no field"],
    [{ field: -7 }, "invalid-field", "/field", "names no field"],
    [{ field: "7".repeat(4000) }, "limit-exceeded", "/field", "characteristicDigits"],
    [{ order: "DP" }, "invalid-request", "/order", "ambiguous"],
    [{ order: "revlex" }, "invalid-request", "/order", "names no term order"],
    [{ order: { weights: [1] } }, "invalid-request", "/order/weights", "1 weights for 2 variables"],
    [{ order: { weights: [1, -1] } }, "invalid-request", "/order/weights/1", "integer from 0"],
    [{ order: { weights: [1, 1e9] } }, "limit-exceeded", "/order/weights/1", "weight"],
    [{ order: { weigths: [1, 1] } }, "invalid-request", "/order/weigths", '"weights"'],
    [{ order: { blocks: [{ variables: ["x"] }] }, variables: ["x", "y"] }, "invalid-request", "/order/blocks", '"y"'],
    [{ order: { blocks: [{ variables: "x" }] } }, "invalid-request", "/order/blocks/0/variables", "a list"],
    [{ order: { blocks: [] } }, "invalid-request", "/order/blocks", "not empty"],
    [{ ordre: "lex" }, "invalid-request", "/ordre", '"order"'],
    [{ polynomials: undefined, polynomial: ["x"] }, "invalid-request", "/polynomial", '"polynomials"'],
    [{ polynomials: undefined }, "invalid-request", "/polynomials", "missing"],
    [{ polynomials: "x" }, "invalid-request", "/polynomials", "a list"],
    [{ polynomials: ["x", 3] }, "invalid-request", "/polynomials/1", "a string"],
    [{ vectors: [["x"]] }, "invalid-request", "/vectors", "not both"],
    [{ polynomials: undefined, vectors: [["x", "y"], ["x"]] }, "invalid-request", "/vectors/1", "vector of 2"],
    [{ polynomials: undefined, vectors: [["x", "y +"]] }, "syntax-error", "/vectors/0/1", "Expected"],
    [{ variables: ["x", "y", "x"] }, "invalid-request", "/variables/2", "twice"],
    [{ variables: ["x", "<img src=x>"] }, "invalid-request", "/variables/1", "cannot be a variable"],
    [{ variables: Array.from({ length: 5000 }, (_, i) => `x${i}`) }, "limit-exceeded", "/variables", "variables"],
    [{ division: "janett" }, "invalid-request", "/division", '"janet" or'],
    [{ include: ["grobner"] }, "invalid-request", "/include/0", '"groebner"'],
    [{ timeoutMs: 0 }, "invalid-request", "/timeoutMs", "integer from 1"],
  ])("%# names its cause and place", (fields, code, pointer, words) => {
    const problem = problemOf("basis", { polynomials: ["x + y"], ...fields });
    expect(problem).toMatchObject({ code, pointer, detail: expect.stringContaining(words) });
  });

  it("to reduce a vector modulo an ideal is refused", () => {
    expect(problemOf("normal-form", { polynomials: ["x"], reduce: [["x"]] })).toMatchObject({ pointer: "/reduce/0" });
  });
});
