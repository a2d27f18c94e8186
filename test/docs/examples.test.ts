import { existsSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { ROUTES } from "../../client/sdk/operations.js";
import { JOB_LIMITS } from "../../server/jobs/store.js";
import { LIMITS } from "../../server/limits.js";
import { HOSTS, type Host, PATIENCE_MS, run } from "../client/cas/hosts.js";
import { Workplace } from "../support/command.js";
import { lacks } from "../support/programs.js";
import { SERVE, Service } from "../support/service.js";
import { type Block, EXAMPLES, PAGES, stepsOf } from "./blocks.js";

/** Commands that install, build or keep running. The tests of installation and of the Dockerfile do their work. */
const SETUP = /^(npm|docker|pip|git clone|cd|(npx --no-install )?involute (serve|worker))\b.*\n/gm;

const place = new Workplace();
let service: Service;
beforeAll(async () => {
  // CI names the newest Node here.
  service = await Service.start({}, SERVE.with(0, process.env.INVOLUTE_NODE ?? process.execPath));
});
afterAll(async () => {
  await service.stop();
  rmSync(place.folder, { recursive: true });
});

const localized = (code: string) =>
  code.replaceAll("http://127.0.0.1:8080", service.url).replaceAll("npx --no-install involute", "involute");

/** JSON shows some of the fields, and text shows all. */
function expectShown({ code, stdout, stderr }, output: Block["output"]) {
  expect(code, stderr).toBe(0);
  if (output?.language === "json") expect(JSON.parse(stdout)).toMatchObject(JSON.parse(output.code));
  else if (output) expect(stdout).toBe(output.code);
}

const RUNNERS: Record<string, (example: Block) => Promise<void>> = {
  sh: async ({ code, output }) =>
    expectShown(await place.shell(`set -e\n${localized(code.replace(SETUP, ""))}`), output),
  js: async ({ code, output }) => expectShown(await place.node(localized(code)), output),
  async console({ code }) {
    for (const { command, shown } of stepsOf(code)) {
      // To show a file is to make it.
      const file = command.match(/^cat (\S+)$/)?.[1];
      if (file) place.save(file, shown);
      else expect((await place.shell(`exec 2>&1\n${localized(command)}`)).stdout).toBe(shown);
    }
  },
};

async function runInHost({ language, code, output }: Block) {
  const printed = await run(language as Host, localized(code), { INVOLUTE_URL: service.url });
  // Macaulay2 tells the type of each result, as in "o3 : Ideal of R".
  const lines = printed.split("\n").filter((line) => /^(?!o\d+ : )\S/.test(line));
  expect(lines).toEqual(output?.code.trimEnd().split("\n"));
}

describe("the example at", () => {
  for (const example of EXAMPLES) {
    const { page, line, language, code } = example;
    const title = `${page}:${line} prints what is shown`;
    if (language in HOSTS) {
      it.skipIf(HOSTS[language].isMissing)(title, { timeout: PATIENCE_MS }, () => runInHost(example));
    } else if (code.replace(SETUP, "").trim()) {
      it.skipIf(code.includes("curl ") && lacks("curl"))(title, async () => {
        expect(Object.keys(RUNNERS)).toContain(language);
        await RUNNERS[language](example);
      });
    }
  }
});

describe("the docs", () => {
  const textOf = (page: string) => readFileSync(page, "utf8");
  const reference = PAGES.map(textOf).join("");

  it("state each limit", () => {
    for (const [name, value] of Object.entries({ ...LIMITS, ...JOB_LIMITS }))
      expect(reference).toContain(`| \`${name}\` | ${value.toLocaleString("en-US")} |`);
  });

  it("name each operation's function and command", () => {
    for (const [name, route] of Object.entries(ROUTES)) {
      expect(textOf("docs/package.md")).toContain(`\`${name}\``);
      expect(textOf("docs/cli.md")).toContain(`\`${route.replace("/", " ")}\``);
    }
  });

  it("name only scripts that exist", () => {
    const named = [...reference.matchAll(/npm run ([\w:-]+)/g)].map(([, name]) => name);
    expect(Object.keys(JSON.parse(textOf("package.json")).scripts)).toEqual(expect.arrayContaining(named));
  });

  it.each(PAGES)("link from %s to files and headings that exist", (page) => {
    const anchorOf = (heading: string) =>
      heading
        .toLowerCase()
        .replace(/^#+ |[^\p{L}\d _-]/gu, "")
        .replaceAll(" ", "-");
    const prose = textOf(page).replace(/^```.*?^```$|`[^`\n]*`/gms, "");
    for (const [link, file, anchor] of prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
      const target = file ? join(dirname(page), file) : page;
      expect(existsSync(target), link).toBe(true);
      const headings = anchor && textOf(target).match(/^#+ .*/gm);
      if (anchor) expect(headings.map(anchorOf), link).toContain(anchor);
    }
  });
});
