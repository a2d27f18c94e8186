import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, expect, it, onTestFinished } from "vitest";
import { OPERATIONS } from "../../server/operations/index.js";
import { endOf, numbered, submit } from "../support/jobs.js";
import { lacks } from "../support/programs.js";
import { Service, temporaryFolder } from "../support/service.js";

const root = temporaryFolder();
afterAll(() => rmSync(root, { recursive: true }));

/** All that the user's machine has: no C compiler, no make and no Python. Git's own scripts need the last three. */
const PROGRAMS = ["node", "npm", "git", "sh", "basename", "sed", "uname"];
const NOT_SOURCES = [".git", "node_modules", "dist", "data"];

function barePath() {
  const folder = join(root, "programs");
  mkdirSync(folder);
  const folders = (process.env.PATH ?? "").split(delimiter);
  for (const name of PROGRAMS) {
    const found = folders.map((other) => join(other, name)).find(existsSync);
    if (found) symlinkSync(name === "node" ? process.execPath : found, join(folder, name));
  }
  return folder;
}

/** The user has none of the settings that npm and git give their scripts. */
const inherited = Object.entries(process.env).filter(([name]) => !/^(npm_|NODE_ENV|GIT_)/.test(name));
const npmSettings = { npm_config_prefer_offline: "true", npm_config_audit: "false", npm_config_fund: "false" };
const env = { ...Object.fromEntries(inherited), ...npmSettings, PATH: barePath() };

async function run(cwd: string, program: string, ...args: string[]) {
  return (await promisify(execFile)(program, args, { cwd, env })).stdout;
}

async function packed() {
  const name = await run(".", "npm", "pack", "--silent", "--pack-destination", root);
  return join(root, name.trim().split("\n").at(-1));
}

/** A repository of the sources as they are now, with nothing built. */
async function committed() {
  const folder = join(root, "repository");
  for (const name of readdirSync(".").filter((entry) => !NOT_SOURCES.includes(entry)))
    cpSync(name, join(folder, name), { recursive: true });
  await run(folder, "git", "init");
  await run(folder, "git", "add", ".");
  await run(folder, "git", "-c", "user.name=Test", "-c", "user.email=test@example.com", "commit", "-qm", "Sources");
  return `git+${pathToFileURL(folder)}`;
}

const SCRIPT = `
import { basis } from "involute";
import { createClient } from "involute/client";
const request = { polynomials: ["x^2*y - 1", "x*y^2 - 3/4*x"] };
const replies = [await basis(request), await createClient({ url: process.argv[2] }).basis(request)];
console.log(JSON.stringify(replies.map(({ groebner }) => groebner)));`;

const TYPED_SCRIPT = `
import { basis, batch } from "involute";
import { createClient } from "involute/client";
export const conditions: string[] = (await createClient().solveDifference({ equations: [] })).conditions;
// @ts-expect-error There is no such field.
await basis({ polynomial: ["x"] });
// @ts-expect-error Exponents are numbers.
export const leading: string[] | undefined = (await basis({ polynomials: ["x"] })).basis?.[0].leading;
for await (const { result } of batch([{ operation: "structure", input: {} }])) result?.dimension.toFixed();`;

const GROEBNER = ["y^2 - 3/4", "x^2 - 4/3*y"];

it.skipIf(lacks("git")).each([
  ["pack", packed],
  ["git", committed],
])("installed from %s in an empty folder, it computes and serves", { timeout: 900_000 }, async (way, makeSource) => {
  const folder = join(root, `from ${way}`);
  mkdirSync(folder);
  await run(folder, "npm", "install", "--prefix", ".", await makeSource());
  for (const tool of ["typescript", "assemblyscript", "vite"])
    expect(existsSync(join(folder, "node_modules", tool))).toBe(false);

  const command = join(folder, "node_modules/.bin/involute");
  writeFileSync(join(folder, "system.txt"), "x^2*y - 1\nx*y^2 - 3/4*x\n");
  expect(JSON.parse(await run(folder, command, "basis", "system.txt", "--json")).groebner).toEqual(GROEBNER);

  const examples = [...OPERATIONS.values()].map(({ name, request }) => ({
    operation: name,
    input: request.examples[0],
  }));
  writeFileSync(join(folder, "items.jsonl"), examples.map((item) => JSON.stringify(item)).join("\n"));
  const entries = (await run(folder, command, "batch", "items.jsonl", "--json")).trim().split("\n");
  expect(entries.map((entry) => JSON.parse(entry).status)).toEqual(examples.map(() => 200));
  expect(existsSync(join(folder, "node_modules/involute/dist/browser/index.js"))).toBe(true);

  const service = await Service.start({ PATH: env.PATH }, [command, "serve"], folder);
  onTestFinished(() => service.stop());
  writeFileSync(join(folder, "script.mjs"), SCRIPT);
  expect(JSON.parse(await run(folder, "node", "script.mjs", service.url))).toEqual([GROEBNER, GROEBNER]);
  expect((await endOf(service, await submit(service, numbered(1)))).result.groebner).toEqual(["x - 2"]);
  const page = await (await fetch(service.url)).text();
  const script = new URL(page.match(/<script[^>]* src="([^"]+)"/)[1], service.url);
  expect([(await fetch(script)).status, (await fetch(`${service.url}/docs`)).status]).toEqual([200, 200]);
  expect(await service.stop("SIGTERM")).toBe(0);

  writeFileSync(join(folder, "typed.mts"), TYPED_SCRIPT);
  const compiler = resolve("node_modules/typescript/bin/tsc");
  await run(folder, "node", compiler, "--noEmit", "--strict", "--module", "nodenext", "typed.mts");
});
