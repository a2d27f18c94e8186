import type { Browser, BrowserContextOptions } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { Service } from "../../support/service.js";
import { launchChromium, Tab } from "./browser.js";

/** A service and a browser for the enclosing suite. A tab lasts for one test, which fails if the tab has faults. */
export function useWorkbench(settings: Record<string, string> = {}) {
  let browser: Browser;
  let service: Service;
  beforeAll(async () => {
    [browser, service] = await Promise.all([launchChromium(), Service.start(settings)]);
  });
  afterAll(() => Promise.all([browser?.close(), service?.stop()]));
  return {
    get service() {
      return service;
    },
    async tab(options: BrowserContextOptions = {}, url = service.url) {
      const tab = await Tab.create(browser, url, options);
      onTestFinished(async () => {
        await tab.close();
        expect(tab.faults).toEqual([]);
      });
      return tab;
    },
  };
}

/** Waits for a value. The usual second is too little for a browser on a busy machine. */
export const eventually = (read: () => unknown) => expect.poll(read, { timeout: 20_000 });
