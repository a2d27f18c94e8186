import { launchChromium, Tab } from "../client/web/browser.js";
import { cyclic, noon } from "../support/families.js";
import { isOnPath } from "../support/programs.js";
import { Service } from "../support/service.js";
import { printHeader, printRow } from "./table.js";

const SYSTEMS = {
  "x^70 − 1, y^70 − 1, z^70 − 1": ["x^70 - 1", "y^70 - 1", "z^70 - 1"],
  "x^300 − 1, y^300 − 1, z^300 − 1": ["x^300 - 1", "y^300 - 1", "z^300 - 1"],
  "cyclic-8": cyclic(8).polynomials,
  "noon-8": noon(8).polynomials,
};
const RUNS = 3;
/** The browser reports no shorter frame. */
const SHORTEST_MS = 50;

/** The longest frame, in milliseconds, while `act` runs and its effect is drawn. */
async function longestFrame({ page }: Tab, act: () => Promise<unknown>): Promise<number> {
  const start = await page.evaluate(() => performance.now());
  await act();
  await page.waitForTimeout(300);
  return page.evaluate((since) => {
    const frames = performance.getEntriesByType("long-animation-frame").filter(({ startTime }) => startTime >= since);
    return Math.max(0, ...frames.map(({ duration }) => duration));
  }, start);
}

async function measure(tab: Tab, polynomials: string[]) {
  await tab.open();
  await tab.field("Generators").fill(polynomials.join("\n"));
  await tab.field("Field").fill("GF(32003)");
  const answer = await longestFrame(tab, () => tab.compute());
  const paging = await longestFrame(tab, () => tab.page.locator('[aria-label="Janet basis"] input').press("End"));
  const typing = await longestFrame(tab, () => tab.page.locator("#polynomials").pressSequentially(" + x*y"));
  return {
    size: await tab.page.locator('[aria-label="Janet basis"] small').innerText(),
    frames: [answer, paging, typing],
  };
}

export async function runWorkbenchSuite() {
  printHeader("workbench: the longest frame", ["system mod 32003", "Janet basis", "answer", "last page", "typing"]);
  if (!isOnPath("chromium")) return console.log("Chromium is not on PATH, so this table is empty.");
  const [browser, service] = await Promise.all([launchChromium(), Service.start()]);
  try {
    for (const [name, polynomials] of Object.entries(SYSTEMS)) {
      const runs = [];
      for (let run = 0; run < RUNS; run++) {
        const tab = await Tab.create(browser, service.url);
        runs.push(await measure(tab, polynomials));
        await tab.close();
      }
      const medians = runs[0].frames.map(
        (_, kind) => runs.map(({ frames }) => frames[kind]).sort((a, b) => a - b)[RUNS >> 1],
      );
      printRow([name, runs[0].size, ...medians.map((ms) => (ms ? `${ms.toFixed(0)} ms` : `under ${SHORTEST_MS} ms`))]);
    }
  } finally {
    await Promise.all([browser.close(), service.stop()]);
  }
}
