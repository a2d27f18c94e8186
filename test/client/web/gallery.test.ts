import { describe, expect, it } from "vitest";
import { EXAMPLES } from "../../../client/web/request/examples.js";
import { OPERATIONS } from "../../../server/operations/index.js";
import { lacks } from "../../support/programs.js";
import { useWorkbench } from "./fixture.js";

it("the gallery has an example for each operation", () => {
  expect(new Set(EXAMPLES.map(({ operation }) => operation))).toEqual(new Set(OPERATIONS.keys()));
});

describe.skipIf(lacks("chromium"))("the gallery", () => {
  const workbench = useWorkbench();

  it("has examples that all get a typeset answer, within a phone's width", async () => {
    const tab = await workbench.tab({ viewport: { width: 360, height: 740 } });
    const { page } = tab;
    await tab.open();
    for (const { title } of EXAMPLES) {
      await tab.button("Examples").click();
      const status = await tab.running(() => page.locator("dialog strong").getByText(title, { exact: true }).click());
      expect(status, title).toMatch(/^Done/);
      await page.locator(".answer :is(.katex, svg)").first().waitFor();
      expect(await page.locator(".katex-error, [role=alert]").allInnerTexts(), title).toEqual([]);
      expect(await tab.overflow(), title).toBe(0);
    }
  }, 120_000);
});
