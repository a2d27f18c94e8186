import { execFileSync } from "node:child_process";
import katex from "katex";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { inputOf } from "../../../client/web/request/draft.js";
import { EXAMPLES } from "../../../client/web/request/examples.js";
import { partsOf } from "../../../client/web/results/copies.js";
import { Speller } from "../../../client/web/results/respelling.js";
import { scriptOf } from "../../../client/web/results/scripts.js";
import { compute } from "../../support/compute.js";
import { lacks } from "../../support/programs.js";
import { Service } from "../../support/service.js";
import { launchChromium, Tab } from "./browser.js";
import { eventually } from "./fixture.js";

const run = (program: string, args: string[], input = "") => execFileSync(program, args, { input, encoding: "utf8" });

it.each(EXAMPLES.filter(({ title }) => !title.startsWith("Cyclic")))(
  "$title has parts to copy, in valid LaTeX",
  (example) => {
    const reply = compute(example.operation, inputOf(example));
    const parts = partsOf(reply);
    expect(parts.length).toBeGreaterThan(0);
    for (const [name, value] of parts) {
      const latex = scriptOf([name, value], new Speller("latex", reply));
      expect(latex, name).not.toMatch(/undefined|object|NaN/);
      expect(() => katex.renderToString(latex, { output: "mathml" }), name).not.toThrow();
    }
  },
);

describe.skipIf(lacks("chromium"))("a copy", () => {
  let service: Service;
  let tab: Tab;
  beforeAll(async () => {
    const browser = await launchChromium();
    service = await Service.start();
    tab = await Tab.create(browser, service.url);
    // The Janet basis is these two, and I times the second. At I = 2 and y = 3 its elements add up to SUM.
    await tab.open({ operation: "basis", texts: { polynomials: "I^2 - y\n4*y^2 - 5/3" } });
  });
  afterAll(() => Promise.all([tab?.page.context().browser().close(), service?.stop()]));
  const SUM = "107/4";

  it("as LaTeX is an array, of the part that is chosen", async () => {
    const latex = await tab.copy("LaTeX");
    expect(latex).toContain(String.raw`I y^{2} - \frac{5}{12} I`);
    expect(() => katex.renderToString(latex)).not.toThrow();
    await tab.page.getByLabel("Part to copy").selectOption("Gröbner basis");
    await eventually(() => tab.clipboard()).toBe(
      "\\begin{array}{l}\n  y^{2} - \\frac{5}{12} \\\\\n  I^{2} - y\n\\end{array}",
    );
  });

  it.skipIf(lacks("Singular"))("is an ideal with its ring in Singular", async () => {
    const script = `${await tab.copy("Singular")} subst(answer[1] + answer[2] + answer[3], I, 2, y, 3);`;
    expect(run("Singular", ["-q"], script).trim()).toBe(SUM);
  });

  it.skipIf(lacks("curl"))("as curl gets the same answer, whatever quotes the input holds", async () => {
    await tab.open({ operation: "basis", texts: { polynomials: "x'^2 - y'" } });
    const reply = JSON.parse(run("sh", ["-c", `${await tab.copy("curl")} --silent`]));
    expect(reply.groebner).toEqual(["x'^2 - y'"]);
    expect(JSON.parse(await tab.copy("JSON")).basis).toEqual(reply.basis);

    const field = "'$(echo run)' `echo run` \\";
    await tab.open({ operation: "basis", texts: { polynomials: "x", field } });
    const body = run("sh", ["-c", `curl() { printf %s "$5"; }; ${await tab.copy("curl")}`]);
    expect(JSON.parse(body).field).toBe(field);
  });
});
