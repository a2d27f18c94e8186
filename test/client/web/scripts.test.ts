import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { inputOf } from "../../../client/web/request/draft.js";
import { partsOf } from "../../../client/web/results/copies.js";
import { Speller } from "../../../client/web/results/respelling.js";
import { scriptOf } from "../../../client/web/results/scripts.js";
import { compute } from "../../support/compute.js";
import { lacks } from "../../support/programs.js";
import { HAS_SYMPY } from "../../support/sympy.js";

const polynomials = ["y^2 - 3/4*x", "x^2*y - 10^20"];
const COMMON = [
  { variables: ["y", "x"], polynomials, order: "lex" },
  { variables: ["y", "x"], polynomials, order: "deglex", field: 101 },
  { variables: ["y", "x"], parameters: ["a"], polynomials: ["(a + 1)*y^2 - x/a", "2*a*x^2 - 3"] },
];
const WITH_RINGS = [
  ...COMMON,
  { variables: ["y", "x"], polynomials, order: { weights: [2, 3] } },
  { variables: ["y", "x"], polynomials: ["y^2 - j*x", "x^2 + 1/2"], extension: "j^2 + 1" },
];

const run = (program: string, args: string[], input: string) =>
  spawnSync(program, args, { input, encoding: "utf8" }).stdout.trim();

/** Each prints how many elements the script's answer has. */
const SYSTEMS = [
  {
    format: "singular",
    isMissing: lacks("Singular"),
    requests: WITH_RINGS,
    count: (script) => run("Singular", ["-q"], `${script} if (typeof(answer) == "ideal") { size(answer); }`),
  },
  {
    format: "macaulay2",
    isMissing: lacks("M2"),
    requests: WITH_RINGS,
    count: (script) => run("M2", ["--silent", "-q", "--stop", "-e", `${script}\nprint numgens answer; exit 0`], ""),
  },
  {
    format: "sympy",
    isMissing: !HAS_SYMPY,
    requests: COMMON,
    count: (script) => run("python3", [], `${script}\nprint(len(answer))`),
  },
  {
    format: "maxima",
    isMissing: lacks("maxima"),
    requests: COMMON,
    count: (script) => run("maxima", ["--very-quiet"], `${script}\nlength(answer);`).split(/\s/).at(-1),
  },
] as const;

for (const { format, isMissing, requests, count } of SYSTEMS) {
  describe.skipIf(isMissing)(`a copy for ${format}`, () => {
    it.each(requests)("runs there, and pastes back with its ring: %j", (request) => {
      const reply = compute("basis", { ...request, include: ["groebner"] });
      const script = scriptOf(partsOf(reply)[0], new Speller(format, reply), reply.ring);
      expect(count(script), script).toBe(`${reply.groebner.length}`);
      const { ring, groebner } = compute("basis", inputOf({ operation: "basis", texts: { polynomials: script } }));
      expect({ ring, groebner }, script).toEqual({ ring: reply.ring, groebner: reply.groebner });
    });
  });
}

it.skipIf(lacks("Singular") || !HAS_SYMPY)("a copy of complex solutions runs as numbers", () => {
  const reply = compute("solve", { polynomials: ["x^2 + 4", "2*y - 1"] });
  const [singular, sympy] = (["singular", "sympy"] as const).map((format) =>
    scriptOf(partsOf(reply)[0], new Speller(format, reply), reply.ring),
  );
  expect(run("Singular", ["-q"], `${singular} answer[1][1]^2;`)).toBe("-4");
  expect(run("python3", [], `${sympy}\nprint(int(answer[0][0]**2), answer[0][1])`)).toBe("-4 1/2");
});

it.each(["sympy", "singular", "macaulay2", "maxima", "latex"] as const)(
  "the page spells %s as the service does",
  (format) => {
    const basis = { variables: ["x[1,2]", "α", "I"], polynomials: ["x[1,2]^12*α - 3/4*I^2 + 10^30/7"] };
    const linear = { variables: ["x", "y"], equations: ["u_xy = 3/4*x^2*u_x + u"] };
    const [plain, operator] = [compute("basis", basis), compute("differential/basis", linear)];
    expect(new Speller(format, plain).expression(plain.groebner[0])).toBe(
      compute("basis", { ...basis, format }).groebner[0],
    );
    expect(new Speller(format, operator).expression(operator.basis[0].equation)).toBe(
      compute("differential/basis", { ...linear, format }).basis[0].equation,
    );
  },
);
