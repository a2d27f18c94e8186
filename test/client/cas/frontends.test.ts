import { execFileSync, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { lacks } from "../../support/programs.js";
import { Service, temporaryFolder } from "../../support/service.js";
import { FRONTENDS, HOSTS, type Host, PATIENCE_MS, pythonWith, run, type Settings } from "./hosts.js";
import { LANGUAGES } from "./scripts.js";

/** What a shell would run, or take for the end of a word. */
const SHELL_TEXT = "$(>a)`>b`~M;'\"\\";
const KEY = `a-key-with-${SHELL_TEXT}`;

const WARNINGS = ['One "doubt".', "Another."].map((detail) => ({ code: "ambiguous-name", detail }));
const WARNING_REPLY = { ring: {}, groebner: ["1"], verification: "exact", warnings: WARNINGS };

/** Not a service: it hangs up, serves a page, warns, or answers with a call in the place of a polynomial. */
const impostor = createServer((request, response) => {
  if (request.url?.startsWith("/silent")) request.socket.destroy();
  else if (request.url?.startsWith("/page")) response.end("<html></html>");
  else if (request.url?.startsWith("/warning")) response.end(JSON.stringify(WARNING_REPLY));
  else response.end('{"ring":{},"groebner":["print(6007*7)"],"verification":"exact"}');
});

const scratch = temporaryFolder();
let service: Service;
let impostorUrl: string;
let settings: Settings;

beforeAll(async () => {
  service = await Service.start({ API_KEYS: KEY });
  await once(impostor.listen(0, "127.0.0.1"), "listening");
  impostorUrl = `http://127.0.0.1:${(impostor.address() as AddressInfo).port}`;
  settings = { INVOLUTE_URL: service.url, INVOLUTE_API_KEY: KEY, SILENT_URL: `${impostorUrl}/silent` };
});

afterAll(async () => {
  impostor.close();
  await service.stop();
  rmSync(scratch, { recursive: true });
});

const checksIn = (file: string) => readFileSync(new URL(file, import.meta.url), "utf8");

describe("Python", { timeout: PATIENCE_MS }, () => {
  it.skipIf(HOSTS.python.isMissing)("agrees with SymPy", async () => {
    const script = checksIn("checks.py");
    const count = script.match(/def test_/g)?.length;
    expect(await run("python", script, settings)).toMatch(new RegExp(`Ran ${count} tests .*\\n\\nOK\\n$`));
  });

  it.skipIf(HOSTS.python.isMissing)("runs the command where no service is configured or found", async () => {
    const script = `import involute, os
from sympy.abc import x
involute._service.DEFAULT_URL = os.environ["SILENT_URL"]
print(involute.groebner([2 * x - 1]), involute.batch([involute.primes.defer([x**2]), involute.basis.defer([x], modulus=6)])[0])
try: involute.groebner([x], modulus=6)
except involute.InvoluteError as error: print(error.code)`;
    expect(await run("python", script, { ...settings, INVOLUTE_URL: "" })).toBe("[x - 1/2] [[x]]\ninvalid-field\n");
  });

  it.skipIf(HOSTS.python.isMissing)("passes warnings on", async () => {
    const output = await run("python", "import involute\ninvolute.groebner([2])", {
      INVOLUTE_URL: `${impostorUrl}/warning`,
    });
    expect(output).toMatch(/:2: InvoluteWarning: One "doubt".*InvoluteWarning: Another/s);
  });

  const python = pythonWith("sympy", "pip", "setuptools", "wheel");
  it.skipIf(lacks("pip, setuptools and wheel", python !== undefined))("is installed by pip", async () => {
    // A build writes into its source.
    const [source, target] = [`${scratch}/source`, `${scratch}/installed`];
    cpSync(`${FRONTENDS}/python`, source, { recursive: true });
    const options = ["--no-index", "--no-build-isolation", "--no-deps", "--target", target];
    expect(spawnSync(python ?? "", ["-m", "pip", "install", ...options, source], { encoding: "utf8" })).toMatchObject({
      status: 0,
    });

    const script = `import importlib.metadata, involute, sympy.abc
print(involute.__file__, importlib.metadata.version("involute"), involute.groebner([2 * sympy.abc.x - 1]))`;
    const { version } = JSON.parse(readFileSync("package.json", "utf8"));
    expect(await run("python", script, { ...settings, PYTHONPATH: target })).toBe(
      `${target}/involute/__init__.py ${version} [x - 1/2]\n`,
    );
  });
});

for (const [name, language] of Object.entries(LANGUAGES)) {
  const host = name as Host;
  const { compute, configure, divide } = language;

  /** What each script prints, in one session. */
  async function session(scripts: readonly string[], more: Record<string, string> = {}, cwd = ".") {
    const lines = scripts.flatMap((script) => [language.print("NEXT"), script]);
    const output = await run(host, [language.load, ...lines, ""].join("\n"), { ...settings, ...more }, cwd);
    return output.split("NEXT").slice(1);
  }

  describe.skipIf(HOSTS[host].isMissing)(name, { timeout: PATIENCE_MS }, () => {
    it("agrees with the program's own Gröbner bases", async () => {
      const output = await run(host, checksIn(language.checks), settings);
      expect(output).not.toMatch(/FAILED|error|incorrect syntax|^ +\? /m);
      expect(output).toMatch(/^ok the last check/m);
    });

    it("refuses a ring that it cannot represent, and other bad input", async () => {
      const { refusals } = language;
      expect(await session(refusals.map(([script]) => script))).toEqual(
        refusals.map(([, error]) => expect.stringContaining(error)),
      );
    });

    it("raises the service's errors, and keeps every text from the shell", async () => {
      const folder = `${scratch}/${name} $(touch c)`;
      mkdirSync(folder);
      const steps = [
        [divide("pommaret"), "is not quasi-stable"],
        [divide("pommaret"), "it holds x*y"],
        [divide(SHELL_TEXT), "$(>a)`>b`~M;'"],
        [`${configure(service.url, "wrong")}\n${compute}`, "The key is not known"],
        [`${configure(`${service.url}/${SHELL_TEXT}`, KEY)}\n${compute}`, "There is no route"],
        [`${configure("file:///", KEY)}\n${compute}`, "must start with http"],
        [`${configure(`${impostorUrl}/silent`, "")}\n${compute}`, "No Involute service answers"],
        [`${configure(`${impostorUrl}/page`, "")}\n${compute}`, "does not answer as Involute does"],
        [`${configure(`${impostorUrl}/code`, "")}\n${compute}`, "something other than polynomials"],
        [`${configure(`${impostorUrl}/warning`, "")}\n${compute}`, 'One "doubt".'],
        [compute, "Another."],
        [`${configure(`${service.url}/`, KEY)}\n${compute}`, "x+3"],
      ];
      const outputs = await session(
        steps.map(([script]) => script),
        { TMPDIR: folder, MAXIMA_TEMPDIR: folder },
        folder,
      );
      expect(outputs).toEqual(steps.map(([, part]) => expect.stringContaining(part)));
      expect(readdirSync(folder)).toEqual([]);
    });
  });
}

it("the npm package holds every file of the frontends", () => {
  const listing = execFileSync("npm", ["pack", "--dry-run", "--json", "--ignore-scripts"], { encoding: "utf8" });
  const packed = JSON.parse(listing.slice(listing.indexOf("[")))[0].files.map(({ path }: { path: string }) => path);
  const sources = readdirSync(FRONTENDS, { recursive: true, encoding: "utf8" }).filter((file) =>
    /^(?!python\/build).*\.(py|toml|typed|lib|m2|lisp)$/.test(file),
  );
  expect(sources).toContain("singular/involute.lib");
  expect(packed).toEqual(expect.arrayContaining(sources.map((file) => `client/cas/${file}`)));
});
