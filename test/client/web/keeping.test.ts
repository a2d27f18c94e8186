import { readFileSync, rmSync } from "node:fs";
import { describe, expect, it, onTestFinished } from "vitest";
import { cyclic } from "../../support/families.js";
import { lacks } from "../../support/programs.js";
import { Service, temporaryFolder } from "../../support/service.js";
import { eventually, useWorkbench } from "./fixture.js";

/** It takes far longer than any test. */
const LONG = { operation: "basis", texts: { polynomials: cyclic(10).polynomials.join("\n") } } as const;
const GROEBNER = "Reduced Gröbner basis";

describe.skipIf(lacks("chromium"))("the workbench", () => {
  const workbench = useWorkbench();
  const statesOn = async (service: Service) =>
    (await service.send("GET", "/v1/jobs")).body.jobs.map(({ state }) => state);
  const progressIn = (tab) => tab.page.locator(".working dt", { hasText: "Last matrix" });

  it("keeps a system over a change of operation, an example, a reload and a visit to the reference", async () => {
    const tab = await workbench.tab({ viewport: { width: 1280, height: 800 } });
    await tab.open();
    await tab.field("Generators").fill("x^2*y");
    for (const title of ["Difference equations", "Complete monomials"])
      await tab.field("Operation").selectOption(title);
    expect(await tab.field("Monomials").innerText()).toBe("x^2*y");
    await tab.field("Operation").selectOption("Normal form");
    await tab.page.getByText("More options").click();
    const box = await tab.button("Compute").boundingBox();
    expect(box.y + box.height).toBeLessThanOrEqual(800);

    await tab.button("Examples").click();
    await tab.running(() => tab.page.getByText("Three axes", { exact: true }).click());
    await tab.button("Undo").click();
    expect(await tab.field("Generators").innerText()).toBe("x^2*y");
    await tab.field("Generators").fill("never computed");
    await tab.running(() => tab.page.reload());
    expect(await tab.field("Generators").innerText()).toBe("never computed");

    await tab.page.getByRole("link", { name: "API reference" }).click();
    await tab.page.setViewportSize({ width: 360, height: 740 });
    await tab.page.getByText("/v1/normal-form").first().waitFor();
    expect(await tab.overflow()).toBe(0);
    await tab.running(() => tab.page.getByRole("link", { name: "Back to the workbench" }).click());
    expect(await tab.field("Generators").innerText()).toBe("never computed");
  });

  it("finds its answer again after a reload, and spells it anew, without asking the service", async () => {
    const tab = await workbench.tab();
    await tab.open({ operation: "basis", texts: { polynomials: "4*x^2 - 3" } });
    const asked: string[] = [];
    tab.page.on("request", (request) => request.method() === "POST" && asked.push(request.url()));
    await tab.running(() => tab.page.reload());
    expect(await tab.copy("SymPy")).toContain("x**2 - Rational(3, 4)");
    expect(asked).toEqual([]);
  });

  it("finds its job again, says when one is queued, and lists them", async () => {
    const [first, second] = [await workbench.tab(), await workbench.tab()];
    await first.go(LONG);
    await progressIn(first).waitFor();
    await first.page.reload();
    await progressIn(first).waitFor();
    await second.go(LONG);
    await eventually(() => second.status()).toMatch(/^Queued/);
    expect(await statesOn(workbench.service)).toEqual(["queued", "running"]);

    await first.button("Jobs").click();
    await first.button("Cancel it").click();
    await progressIn(second).waitFor();
    await second.button("Cancel").click();
    await eventually(() => second.status()).toBe("Cancelled");
    expect(await statesOn(workbench.service)).toEqual(["cancelled", "cancelled"]);
  });

  it("tells the truth while the service is away, and cancels once it is back", async () => {
    const DATA_DIR = temporaryFolder();
    let service = await Service.start({ DATA_DIR });
    onTestFinished(async () => {
      await service.stop();
      rmSync(DATA_DIR, { recursive: true, force: true });
    });
    const tab = await workbench.tab({}, service.url);
    await tab.go(LONG);
    await progressIn(tab).waitFor();
    await service.stop();
    await tab.button("Cancel").click();
    await eventually(() => tab.status()).toMatch(/does not answer.*not cancelled yet/);
    service = await Service.start({ DATA_DIR, PORT: new URL(service.url).port });
    await eventually(() => tab.status()).toBe("Cancelled");
    expect(await statesOn(service)).toEqual(["cancelled"]);
  });

  it("lets no value from an example or a usual part refuse a first try", async () => {
    const tab = await workbench.tab();
    await tab.open();
    await tab.button("Examples").click();
    await tab.running(() => tab.page.getByText("The twisted cubic", { exact: true }).click());
    await tab.field("Generators").fill("a^2 - 2\nb - a");
    await tab.page.getByLabel("Multiplication matrices").check();
    expect(await tab.compute()).toMatch(/^Done/);
    expect(await tab.field("Variables").inputValue()).toBe("");
    expect(await tab.page.locator(".answer table.matrix").count()).toBe(2);
  });

  it("names its own controls in an error, and has a button for the advice", async () => {
    const tab = await workbench.tab();
    await tab.open({ operation: "basis", texts: { polynomials: "x*q", variables: "x" } });
    expect(await tab.page.getByRole("alert").innerText()).toContain("“Parameters”");
    await tab.open({ operation: "basis", texts: { polynomials: "x*y", division: "pommaret" } });
    expect(await tab.running(() => tab.button("Use generic coordinates").click())).toMatch(/^Done/);
  });

  it("reads one vector as one, and on request as a list", async () => {
    const tab = await workbench.tab();
    await tab.open({ operation: "basis", texts: { polynomials: "[x^2, x*y]" } });
    expect(await tab.rows(GROEBNER)).toEqual([["1", "(x^2,xy)"]]);
    await tab.button("Read them as a list").click();
    await tab.compute();
    expect(await tab.rows(GROEBNER)).toHaveLength(2);
  });

  it("opens a file, and downloads a grid whose cells stay text", async () => {
    const tab = await workbench.tab();
    await tab.open();
    const buffer = Buffer.from("\ufeffring r = 7, (y, x), lp;\r\nideal I = y - x2, x3;", "utf16le");
    await tab.running(() =>
      tab.page.locator("[type=file]").setInputFiles({ name: "a.sing", mimeType: "text/plain", buffer }),
    );
    expect(await tab.rows(GROEBNER)).toEqual([
      ["1", "x^3"],
      ["2", "y-x^2"],
    ]);

    await tab.open({
      operation: "difference/solve",
      texts: { equations: "s(n+1) = -s(n)/2", initial: "s(0) = 1", window: "n = 0..1" },
    });
    await tab.copy("CSV");
    const [download] = await Promise.all([tab.page.waitForEvent("download"), tab.button("Download").click()]);
    expect([download.suggestedFilename(), readFileSync(await download.path(), "utf8")]).toEqual([
      "involute.csv",
      `1\r\n"'-1/2"\r\n`,
    ]);
  });

  it("shows a series, a quotient, solutions and cases as one writes them", async () => {
    const tab = await workbench.tab();
    await tab.open({
      operation: "differential/solve",
      texts: { equations: "u_x = -u", initial: "u(0) = 1", degree: "2" },
    });
    expect((await tab.rows("Taylor polynomials"))[0][1]).toBe(String.raw`1-x+\frac12x^2+O(x^3)`);
    await tab.open({
      operation: "basis",
      texts: { polynomials: "a*x + b", parameters: "a, b", include: "groebner, assumed" },
    });
    expect(await tab.rows(GROEBNER)).toEqual([["1", "x+b/a"]]);
    expect(await tab.page.locator(".assumed annotation").textContent()).toMatch(/a\\neq 0/);
    await tab.open({ operation: "solve", texts: { polynomials: "x^2 - 2\n2*y - 1", digits: "3" } });
    expect((await tab.rows("Solutions"))[1]).toEqual(["2", "1.41", String.raw`\frac12`, "1"]);
    expect(await tab.page.locator(".scatter circle").count()).toBe(2);
    await tab.open({ operation: "thomas", texts: { polynomials: "a*x^2 + b*x + c", variables: "x, c, b, a" } });
    expect(await tab.page.locator(".cases .cases .cases .tag").count()).toBe(4);
    await tab.open({ operation: "differential/basis", texts: { equations: "u_xx = x*u\nu_yy = 0" } });
    expect(await tab.section("Staircase").count()).toBe(1);
  });
});
