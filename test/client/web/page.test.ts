import { describe, expect, it } from "vitest";
import { lacks } from "../../support/programs.js";
import { eventually, useWorkbench } from "./fixture.js";

const basisOf = (polynomials: string, texts = {}) =>
  ({ operation: "basis", texts: { polynomials, ...texts } }) as const;
const GROEBNER = "Reduced Gröbner basis";

describe.skipIf(lacks("chromium"))("the workbench", () => {
  const workbench = useWorkbench();

  it("marks an error where it is, until it is mended", async () => {
    const tab = await workbench.tab();
    const { page } = tab;
    const marks = () => page.locator(".cm-lintRange-error").allInnerTexts();
    expect(await tab.open(basisOf("# two\nx^2, x*y + wrong - 1", { variables: "x, y" }))).toBe("No answer");
    expect(await marks()).toEqual(["wrong"]);
    expect(await page.getByRole("alert").innerText()).toContain('"wrong"');

    await tab.button("Go to the error").click();
    for (const _ of "wrong") await page.keyboard.press("Delete");
    await page.keyboard.type("(y");
    await eventually(marks).toEqual([]);
    await tab.compute();
    expect(await marks()).toEqual(["("]);

    await tab.open(basisOf("x", { timeoutMs: "soon" }));
    expect(await tab.field("Time limit, seconds").getAttribute("aria-invalid")).toBe("true");
    expect(await tab.field("Time limit, seconds").isVisible()).toBe(true);
  });

  it("reproduces the input from a link, and from the history", async () => {
    const tab = await workbench.tab();
    const text = "α^2 - 3/4*β # 50% & more\nβ^2 + 1";
    await tab.open();
    await tab.field("Generators").fill(text);
    await tab.field("Order").fill("lex");
    await tab.field("Division").selectOption("thomas");
    await tab.compute();
    const link = await tab.copy("Link");
    expect(tab.page.url()).toBe(link);

    const other = await workbench.tab();
    await other.running(() => other.page.goto(link));
    expect(await other.field("Generators").innerText()).toBe(text);
    expect(await other.section("Thomas basis").count()).toBe(1);
    expect(await other.rows(GROEBNER)).toEqual([
      ["1", String.raw`\beta^2+1`],
      ["2", String.raw`\alpha^2-\frac34\beta`],
    ]);

    await tab.running(() => tab.page.goBack());
    expect(await tab.field("Order").inputValue()).toBe("");
    expect(await tab.section("Janet basis").count()).toBe(1);
  });

  it("edits the request as JSON, and keeps the form's comments if that is unchanged", async () => {
    const tab = await workbench.tab();
    await tab.open(basisOf("x^2 # a double line"));
    await tab.button("Edit as JSON").click();
    await tab.button("Edit as a form").click();
    expect(await tab.field("Generators").innerText()).toBe("x^2 # a double line");
    await tab.button("Edit as JSON").click();
    await tab.field("Request to /v1/basis").fill('{"polynomials": ["2*y = 1"], "field": "GF(5)", "format": "sympy"}');
    await tab.compute();
    expect(await tab.rows(GROEBNER)).toEqual([["1", "y+2"]]);
  });

  it("keeps markup as text, in every control and in the messages about it", async () => {
    const tab = await workbench.tab();
    const markup = "<img src=x>";
    const drafts = [
      basisOf(`x + ${markup}`),
      basisOf("x", { variables: markup, division: markup, order: markup }),
      basisOf("x", { field: markup }),
      { operation: "basis", texts: {}, json: JSON.stringify({ polynomials: [], variables: [markup] }) },
      { operation: "basis", texts: {}, json: JSON.stringify({ [markup]: 1 }) },
      { operation: "normal-form", texts: { polynomials: `x # ${markup}`, reduce: `x # ${markup}` } },
    ];
    const alerts = [];
    for (const draft of drafts) {
      await tab.open(draft);
      await tab.copy("curl");
      alerts.push(...(await tab.page.getByRole("alert").allInnerTexts()));
      expect(await tab.page.locator("img[src]").count()).toBe(0);
    }
    expect(alerts).toHaveLength(5);
    expect(alerts.filter((alert) => alert.includes(markup)).length).toBeGreaterThanOrEqual(3);
  });

  it("works by keyboard alone", async () => {
    const tab = await workbench.tab();
    const { keyboard } = tab.page;
    const press = async (...keys: string[]) => {
      for (const key of keys) await keyboard.press(key);
    };
    await tab.open();
    await tab.running(() => press("Tab", "Enter", "Tab", "Tab", "Enter"));
    expect(await tab.page.locator(".solid").count()).toBe(1);

    // The focus is back on the gallery's button. Tab must also lead out of the editor.
    await press("Tab", "Tab", "Tab", "Tab", "Tab", "Control+a");
    await keyboard.type("a^2 - b\nb^2");
    await press("Tab");
    await keyboard.type("b, a");
    await tab.running(() => press("Control+Enter"));
    expect(await tab.rows(GROEBNER)).toEqual([
      ["1", "a^2-b"],
      ["2", "b^2"],
    ]);
    expect(await tab.field("Variables").inputValue()).toBe("b, a");
  });

  it.each(["light", "dark"] as const)("is legible in %s mode", async (colorScheme) => {
    const tab = await workbench.tab({ colorScheme });
    await tab.open();
    const luminances = await tab.page.evaluate(() => {
      const context = document.createElement("canvas").getContext("2d");
      const luminanceOf = (colour) => {
        context.fillStyle = colour;
        context.fillRect(0, 0, 1, 1);
        const [r, g, b] = [...context.getImageData(0, 0, 1, 1).data].map((c) => ((c / 255 + 0.055) / 1.055) ** 2.4);
        return 0.2126 * r + 0.7152 * g + 0.0722 * b;
      };
      const groundOf = (element) => {
        const { backgroundColor } = getComputedStyle(element);
        return backgroundColor === "rgba(0, 0, 0, 0)" ? groundOf(element.parentElement) : backgroundColor;
      };
      const texts = document.querySelectorAll(
        "h1, a, label, button, .quiet, .cm-line, .katex, .badge, .tag, figcaption",
      );
      return [...texts].map((text) => [getComputedStyle(text).color, groundOf(text)].map(luminanceOf));
    });
    const [[ink, paper]] = luminances;
    expect(ink > paper).toBe(colorScheme === "dark");
    const contrasts = luminances.map((pair) => (Math.max(...pair) + 0.05) / (Math.min(...pair) + 0.05));
    expect(Math.min(...contrasts)).toBeGreaterThan(4.5);
  });

  it("draws one page of a basis of thousands of elements, and reaches the last", async () => {
    const tab = await workbench.tab();
    await tab.open(basisOf("x^70 - 1\ny^70 - 1\nz^70 - 1"));
    expect(await tab.section("Janet basis").getByRole("heading").innerText()).toContain("4,971 elements");
    expect(await tab.page.locator("*").count()).toBeLessThan(5000);
    await tab.section("Janet basis").getByRole("slider").press("End");
    await eventually(async () => (await tab.rows("Janet basis")).at(-1)).toEqual([
      "4971",
      "x^69y^69z^70-x^69y^69",
      "z",
    ]);
    expect((await tab.copy("Text")).split("\n")).toHaveLength(4971);
  });

  it("shortens a long formula, and opens it in full", async () => {
    const tab = await workbench.tab();
    await tab.open(basisOf("(x + 1)^200", { include: "groebner" }));
    await tab.button("all 201 terms").click();
    expect(await tab.page.getByLabel("The formula in full").inputValue()).toMatch(
      /^x\^200 \+ 200\*x\^199 .* \+ 200\*x \+ 1$/,
    );
  });
});
