import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { JOB_LIMITS } from "../../server/jobs/limits.js";
import { LIMITS } from "../../server/limits.js";
import { lacks } from "../support/programs.js";
import { Service } from "../support/service.js";

const PAGES = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** An example is a block of code, and the next block is what it prints: in JSON, the fields that it shows. */
function examplesOf(page: string) {
  const blocks = [...readFileSync(page, "utf8").matchAll(/^```(\w*)\n(.*?)^```$/gms)].map(([, language, code]) => ({
    language,
    code,
  }));
  return blocks.map((block, index) => ({ page, index, ...block, output: blocks[index + 1]?.code }));
}

const examples = PAGES.flatMap(examplesOf);

let service: Service;
beforeAll(async () => {
  service = await Service.start();
});
afterAll(() => service.stop());

describe("the examples in the docs", () => {
  const requests = examples.filter(({ code }) => /^(JOB=\$\()?curl /.test(code));
  it.skipIf(lacks("curl")).each(requests)("$page, block $index, gets the reply shown", ({ code, output }) => {
    const command = code.replaceAll("http://127.0.0.1:8080", service.url);
    expect(JSON.parse(execFileSync("sh", ["-c", command], { encoding: "utf8", stdio: "pipe" }))).toMatchObject(
      JSON.parse(output),
    );
  });

  it.each(examples.filter(({ language }) => language === "js"))(
    "$page, block $index, prints what is shown",
    ({ code, output }) => {
      expect(execFileSync(process.execPath, ["--input-type=module", "-e", code], { encoding: "utf8" })).toBe(output);
    },
  );
});

it("the docs state each limit", () => {
  const reference = PAGES.map((page) => readFileSync(page, "utf8")).join("");
  for (const [name, value] of Object.entries({ ...LIMITS, ...JOB_LIMITS }))
    expect(reference).toContain(`| \`${name}\` | ${value.toLocaleString("en-US")} |`);
});
