import { once } from "node:events";
import { createServer, type RequestListener, request } from "node:http";
import { describe, expect, it, onTestFinished } from "vitest";
import { cyclic } from "../../support/families.js";
import { lacks } from "../../support/programs.js";
import { eventually, useWorkbench } from "./fixture.js";

async function listen(listener: RequestListener) {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** It passes on what lies below the prefix, with the Host header as it came. */
async function proxyTo(url: string, prefix: string) {
  const origin = await listen((incoming, outgoing) => {
    if (!incoming.url.startsWith(`${prefix}/`)) return void outgoing.writeHead(404).end();
    const { method, headers } = incoming;
    const passed = request(url + incoming.url.slice(prefix.length), { method, headers }, (reply) =>
      reply.pipe(outgoing.writeHead(reply.statusCode, reply.headers)),
    );
    outgoing.on("close", () => passed.destroy());
    incoming.pipe(passed.on("error", () => outgoing.destroy()));
  });
  return origin + prefix;
}

/** It takes far longer than any test. */
const LONG = { operation: "basis", texts: { polynomials: cyclic(10).polynomials.join("\n") } } as const;

describe.skipIf(lacks("chromium"))("the workbench of a service with keys, behind a path prefix", () => {
  const workbench = useWorkbench({ API_KEYS: "sesame" });
  const jobStates = async () => {
    const headers = { authorization: "Bearer sesame" };
    const { body } = await workbench.service.send("GET", "/v1/jobs", undefined, { headers });
    return body.jobs.map(({ state }) => state);
  };
  const enterKey = (tab, key: string) =>
    tab.running(async () => {
      await tab.page.getByLabel("API key").fill(key);
      await tab.page.keyboard.press("Enter");
    });
  const tabBehindProxy = async () => workbench.tab({}, await proxyTo(workbench.service.url, "/maths/involute"));

  it("asks for a key, keeps it over a reload, and puts it in no copy", async () => {
    const tab = await tabBehindProxy();
    await tab.open();
    await enterKey(tab, "barley");
    expect(await tab.page.locator(".key-form").innerText()).toContain("does not know that key");
    expect(await enterKey(tab, "sesame")).toMatch(/^Done/);
    expect(await tab.running(() => tab.page.reload())).toMatch(/^Done/);
    const copies = [await tab.copy("Link"), await tab.copy("curl")];
    expect(copies).toEqual([expect.stringContaining(`${tab.url}#`), expect.stringContaining(`${tab.url}v1/basis`)]);
    expect(copies[1]).toContain("$INVOLUTE_API_KEY");
    expect(copies.join()).not.toContain("sesame");

    await tab.page.getByRole("link", { name: "API reference" }).click();
    await tab.page.getByText("/v1/normal-form").first().waitFor();
  });

  it("shows progress, and stops the work on Cancel", async () => {
    const tab = await tabBehindProxy();
    const progress = tab.page.locator(".working dt", { hasText: "Last matrix" });
    await tab.open(LONG);
    await tab.page.getByLabel("API key").fill("sesame");
    await tab.page.keyboard.press("Enter");
    await progress.waitFor();
    await tab.button("Cancel").click();
    await eventually(() => tab.status()).toBe("Cancelled");
    await eventually(jobStates).toEqual(["cancelled"]);

    // The service has one worker, so that is free again.
    expect(await tab.open({ operation: "basis", texts: { polynomials: "x" } })).toMatch(/^Done/);
  });

  it("lets the page reach no other site, and run no inline script", async () => {
    const heard = [];
    const otherSite = await listen((incoming, outgoing) => outgoing.end(String(heard.push(incoming.url))));
    const tab = await workbench.tab();
    await tab.open();
    const hasRun = await tab.page.evaluate(async (url) => {
      await fetch(url, { mode: "no-cors" }).catch(() => {});
      await Object.assign(new Image(), { src: url })
        .decode()
        .catch(() => {});
      document.head.append(Object.assign(document.createElement("script"), { text: "window.hasRun = true" }));
      return "hasRun" in window;
    }, otherSite);
    expect({ heard, hasRun }).toEqual({ heard: [], hasRun: false });
    expect(tab.faults.splice(0).join()).toContain("Content Security Policy");
  });
});
