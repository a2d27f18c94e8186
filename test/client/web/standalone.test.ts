import { once } from "node:events";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { build, createServer as createViteServer } from "vite";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { Workplace } from "../../support/command.js";
import { compute } from "../../support/compute.js";
import { cyclic } from "../../support/families.js";
import { lacks } from "../../support/programs.js";
import { launchChromium, Tab } from "./browser.js";
import { eventually } from "./fixture.js";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

/** A file host that knows nothing of Involute. */
async function host(folder: string) {
  const server = createServer(({ url }, response) => {
    const path = join(folder, url === "/" ? "index.html" : url);
    if (!existsSync(path)) response.writeHead(404).end();
    else
      response
        .writeHead(200, { "content-type": TYPES[extname(path)] ?? "application/octet-stream" })
        .end(readFileSync(path));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

describe.skipIf(lacks("chromium"))("with no service", () => {
  let browser: Awaited<ReturnType<typeof launchChromium>>;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());
  const basisOf = (size: number, field: string) =>
    ({ operation: "basis", texts: { polynomials: cyclic(size).polynomials.join("\n"), field } }) as const;

  it("the standalone workbench computes, shows progress, cancels, and places errors", async () => {
    const tab = await Tab.create(browser, await host("dist/standalone"));
    expect(await tab.open(basisOf(6, "32003"))).toMatch(/^Done/);
    expect(JSON.parse(await tab.copy("JSON")).groebner).toEqual(
      compute("basis", { ...cyclic(6), field: 32003 }).groebner,
    );

    await tab.go(basisOf(10, "Q"));
    await tab.page.locator(".working dt", { hasText: "Last matrix" }).waitFor();
    await tab.button("Cancel").click();
    await eventually(() => tab.status()).toBe("Cancelled");

    await tab.open({ operation: "solve", texts: { polynomials: "x^2 - $" } });
    expect(await tab.field("Generators").getAttribute("aria-invalid")).toBe("true");
    expect(await tab.open({ operation: "monomials/compare", texts: { monomials: "x^3\nx*y" } })).toMatch(/^Done/);
    await tab.page.locator(".answer svg").first().waitFor();
    expect(tab.faults).toEqual([]);
  });

  it("the package runs under Vite, in development and built", async () => {
    const place = new Workplace();
    onTestFinished(() => rmSync(place.folder, { recursive: true }));
    place.save("index.html", '<script type="module" src="./main.js"></script>');
    place.save(
      "main.js",
      `import { basis, solve } from "involute";
      const slow = basis({ polynomials: ${JSON.stringify(cyclic(10).polynomials)}, timeoutMs: 300 }).catch(({ code }) => code);
      Promise.all([solve({ polynomials: ["x^2 = 2"], digits: 5 }), slow]).then(([{ solutions }, code]) => {
        document.body.append(Object.assign(document.createElement("output"), { value: solutions[1].values + " " + code }));
      });`,
    );
    const settings = {
      root: place.folder,
      configFile: false,
      logLevel: "silent",
      resolve: { preserveSymlinks: true },
    } as const;
    const development = await (
      await createViteServer({ ...settings, server: { host: "127.0.0.1", port: 0 } })
    ).listen();
    onTestFinished(() => development.close());
    await build(settings);
    for (const url of [development.resolvedUrls.local[0], await host(join(place.folder, "dist"))]) {
      const page = await browser.newPage();
      await page.goto(url);
      expect(await page.locator("output").innerText()).toBe("1.4142 timeout");
    }
  });
});
