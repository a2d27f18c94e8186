import { describe, expect, it } from "vitest";
import { lacks } from "../../support/programs.js";
import { eventually, useWorkbench } from "./fixture.js";

/** What is on top at each monomial of a plane, top row first: a cone's number, "/" if hatched, or else ".". */
function cellsOf(plane) {
  return plane.evaluate((svg) => {
    svg.scrollIntoView({ block: "center" });
    const centresOf = (ticks) =>
      [...svg.querySelectorAll(ticks)].map((tick) => new DOMPoint(tick.getAttribute("x"), tick.getAttribute("y")));
    const signAt = (x, y) => {
      const point = new DOMPoint(x, y).matrixTransform(svg.getScreenCTM());
      const shapes = document.elementsFromPoint(point.x, point.y);
      const cone = shapes.find((shape) => shape.matches(".cone > rect"));
      if (cone) return cone.parentNode.querySelector("title").textContent.split(":")[0];
      return shapes.some((shape) => shape.matches(".ideal")) ? "/" : ".";
    };
    const columns = centresOf(".tick.at-bottom");
    return centresOf(".tick.at-left")
      .map(({ y }) => columns.map(({ x }) => signAt(x, y)).join(""))
      .reverse();
  });
}

describe.skipIf(lacks("chromium"))("the pictures", () => {
  const workbench = useWorkbench();

  it("show the cones of two variables, and the gap between them", async () => {
    const tab = await workbench.tab();
    await tab.open({ operation: "monomials/analyze", texts: { monomials: "x^2\ny^2" } });
    expect(await cellsOf(tab.page.locator(".plane"))).toEqual(["2/111", "2/111", "2/111", "..111", "..111"]);
  });

  it("show each division's own cones", async () => {
    const tab = await workbench.tab();
    await tab.open({ operation: "monomials/compare", texts: { monomials: "x*y\ny^2" } });
    const figure = (name: string) => tab.page.getByRole("figure", { name, exact: true });
    expect(await cellsOf(figure("Janet").locator(".plane"))).toEqual(["1222", "1222", "1222", ".222", "...."]);
    expect(await cellsOf(figure("Thomas").locator(".plane"))).toEqual(["1333", "1333", "1333", ".222", "...."]);
    expect(await figure("Pommaret").innerText()).toContain("No finite basis");
  });

  it("show three variables as a solid, in layers and as a tree", async () => {
    const tab = await workbench.tab();
    const { page } = tab;
    // The completion is y*z, x^2, x*y*z.
    await tab.open({ operation: "monomials/complete", texts: { monomials: "x^2\ny*z" } });
    const faces = await page.locator(".face title").allTextContents();
    expect(new Set(faces.map((face) => face.split(" is in cone ")[1]))).toEqual(
      new Set(["1: y*z {y, z}", "2: x^2 {x, y, z}", "3: x*y*z {y, z}"]),
    );
    // Its corner shows on all three sides, and only a monomial that touches the stack or a wall shows at all.
    expect(faces.filter((face) => face.startsWith("x^2 is"))).toHaveLength(3);
    expect(faces.filter((face) => face.startsWith("x^3*y*z is"))).toEqual([]);

    expect(await cellsOf(page.locator(".plane"))).toEqual(["..222", "..222", "..222", "..222"]);
    await page.getByRole("slider", { name: "Layer" }).press("ArrowRight");
    await eventually(() => cellsOf(page.locator(".plane"))).toEqual(["13222", "13222", "13222", "..222"]);

    const paths = await page.locator(".tree").evaluate((svg) => {
      const rows = Map.groupBy(svg.querySelectorAll("g > text"), (text) => Number(text.getAttribute("y")));
      const spell = (text) => text.textContent + (text.parentNode.matches(".multiplicative") ? "!" : "");
      const inOrder = (texts) => texts.sort((a, b) => a.getAttribute("x") - b.getAttribute("x"));
      return [...rows].sort(([a], [b]) => a - b).map(([, texts]) => inOrder(texts).map(spell).join(" "));
    });
    expect(paths).toEqual(["2! 0! 0! 2", "1 1! 1! 3", "0 1! 1! 1"]);
  });

  it("follow a trace until its cones close the gap", async () => {
    const tab = await workbench.tab();
    await tab.open({ operation: "basis", texts: { polynomials: "x^2\ny^2 - 1", include: "trace" } });
    const firstRows = [];
    for (let step = 1; step <= 3; step++) {
      await tab.page.getByText(`step ${step} of 4`).waitFor();
      firstRows.push((await cellsOf(tab.page.locator('[aria-busy="false"] .plane')))[0]);
      await tab.button("Next").click();
    }
    expect(firstRows).toEqual(["11111", "1/222", "13222"]);
    expect(await tab.page.locator(".step").innerText()).toContain("Criterion C1");
  });

  it("show a solution's values and its initial set, also to the keyboard", async () => {
    const tab = await workbench.tab();
    const texts = { equations: "u(t+1,x) = -u(t,x)/2", initial: "u(0,x) = 4*x", window: "t = 0..1, x = 0..2" };
    await tab.open({ operation: "difference/solve", texts });
    const canvas = tab.page.locator("canvas");
    const pixels = await canvas.evaluate((map) => [...map.getContext("2d").getImageData(0, 0, 3, 2).data]);
    const values = [0, 4, 8, 12, 16, 20].map(
      (at) => Math.round((8 * pixels[at + 3]) / 255) * (pixels[at + 2] > pixels[at] ? -1 : 1),
    );
    expect(values).toEqual([0, 4, 8, 0, -2, -4]);
    expect(await tab.page.locator(".initial-dots").getAttribute("d")).toBe("M0.5 0.5h0M1.5 0.5h0M2.5 0.5h0");

    const readout = async () => (await tab.page.locator(".readout annotation").textContent()).replaceAll(" ", "");
    await canvas.press("ArrowRight");
    await eventually(readout).toBe("u(0,1)=4");
    expect(await tab.page.locator(".readout .tag").allInnerTexts()).toEqual(["in the initial set"]);
    await canvas.press("ArrowDown");
    await eventually(readout).toBe("u(1,1)=-2");
    expect(await tab.page.locator(".readout .tag").count()).toBe(0);
  });

  it("show the Koszul complex of a quadric and a cubic as a Betti table", async () => {
    const tab = await workbench.tab();
    await tab.open({ operation: "resolution", texts: { polynomials: "x^2\ny^3" } });
    const rows = await tab.rows("Betti table");
    expect(rows.map((row) => row.join(" "))).toEqual(["0 1 · ·", "1 · 1 ·", "2 · 1 ·", "3 · · 1", "total 1 2 1"]);
  });
});
