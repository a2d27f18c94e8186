import { Type } from "@sinclair/typebox";
import { expect, it } from "vitest";
import { viewOf } from "../../client/cli/views/index.js";
import { formFor } from "../../client/web/request/forms.js";
import { partsOf } from "../../client/web/results/copies.js";
import { oneOf, STRINGS } from "../../server/operations/common/schemas.js";

const REPLY = {
  pieces: [{ equations: ["x", "y - 1"], isSmooth: true }],
  realCount: 2,
  action: { x: [["0", "1/2"]] },
  assumed: ["a"],
  stats: { primes: 3 },
};

it("the command shows the reply of an operation that it does not know", () => {
  expect([...viewOf("unknown", {}, REPLY)]).toEqual([
    ...["Real count: 2", ""],
    ...["Pieces (1):", "  Equations   Is smooth", "  [x, y - 1]  yes", ""],
    ...["Action:", "  x:", "    0  1/2", ""],
    ...["Assumed not to vanish:", "  a"],
  ]);
});

it("the workbench copies it", () => {
  expect(Object.fromEntries(partsOf(REPLY, "text"))).toMatchObject({
    "Pieces: Equations": [["x", "y - 1"]],
    "Action: x": [["0", "1/2"]],
  });
});

it("the workbench has a form for it", () => {
  const fields = { sides: STRINGS, mode: oneOf(["a", "b"]), depth: Type.Integer(), polynomials: STRINGS };
  const request = Type.Object(fields, { examples: [{ depth: 2, polynomials: ["x"] }] });
  const { title, main, more, controls } = formFor({ name: "ideal/cut", summary: "", request });
  expect([title, main, more]).toEqual(["Ideal cut", ["polynomials", "depth"], ["mode", "sides"]]);
  expect(Object.values(controls).map(({ kind }) => kind)).toEqual(["editor", "choice", "line", "editor"]);
});
