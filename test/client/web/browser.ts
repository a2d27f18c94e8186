import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import type { Draft } from "../../../client/web/request/draft.js";
import { fragmentOf } from "../../../client/web/request/link.js";

export function launchChromium(): Promise<Browser> {
  const candidates = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  return chromium.launch({ executablePath: candidates.find(existsSync) });
}

/** The workbench in a browser profile of its own. */
export class Tab {
  /** Uncaught errors, breaches of the content policy, and requests to anything but the service. */
  readonly faults: string[] = [];

  private constructor(
    readonly page: Page,
    readonly url: string,
  ) {
    page.on("pageerror", (error) => this.faults.push(String(error)));
    page.on("console", (message) => {
      if (/Content Security Policy/i.test(message.text())) this.faults.push(message.text());
    });
    page.on("request", (request) => {
      if (
        !request
          .url()
          .replace(/^blob:/, "")
          .startsWith(url)
      )
        this.faults.push(`A request to ${request.url()}`);
    });
  }

  static async create(browser: Browser, url: string, options: BrowserContextOptions = {}) {
    const permissions = ["clipboard-read", "clipboard-write"];
    const context = await browser.newContext({ viewport: { width: 1280, height: 900 }, permissions, ...options });
    return new Tab(await context.newPage(), `${url}/`);
  }

  /** Follows a link to a draft, and gives the status that its run ends in. */
  open(draft?: Draft) {
    return this.running(() => this.go(draft));
  }

  go(draft?: Draft) {
    return this.page.goto(this.url + (draft ? fragmentOf(draft) : ""));
  }

  /** Does something that starts a run, and gives the status that it ends in. */
  async running(start: () => Promise<unknown>) {
    const last = await this.page.evaluate(() => document.querySelector<HTMLElement>(".result")?.dataset.run ?? "none");
    await start();
    await this.page.locator(`.result:not([data-state="running"], [data-run="${last}"])`).waitFor();
    return this.status();
  }

  compute() {
    return this.running(() => this.button("Compute").click());
  }

  status() {
    return this.page.getByRole("status").innerText();
  }

  button(name: string) {
    return this.page.getByRole("button", { name, exact: true });
  }

  field(name: string) {
    return this.page.getByRole("form", { name: "Input" }).getByLabel(name, { exact: true });
  }

  section(title: string) {
    return this.page.locator(".answer").getByRole("region", { name: title, exact: true });
  }

  /** The cells of a section's tables: a formula as its TeX without braces and spacing, and anything else as its text. */
  rows(title: string) {
    return this.section(title)
      .locator("tbody tr")
      .evaluateAll((rows) =>
        rows.map((row) =>
          [...row.children].map((cell) => {
            const tex = cell.querySelector("annotation")?.textContent;
            return tex?.replace(/\\allowbreak|\\[{},]|[{} ]/g, "") ?? cell.textContent;
          }),
        ),
      );
  }

  /** Presses one of the buttons that copy, and gives what it put on the clipboard. */
  async copy(name: string) {
    await this.button(name).click();
    await this.page.getByRole("textbox", { name: `Copy as ${name}` }).waitFor();
    return this.clipboard();
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** By how many pixels the page is wider than the window. */
  overflow() {
    return this.page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);
  }

  close() {
    return this.page.context().close();
  }
}
