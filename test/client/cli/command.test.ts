import { rmSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { examplesOf } from "../../../client/cli/help.js";
import { viewOf } from "../../../client/cli/views/index.js";
import { SUBJECTS } from "../../../client/common/reading/request-file.js";
import { OPERATIONS } from "../../../server/operations/index.js";
import { COMMAND, Workplace } from "../../support/command.js";
import { asLines, ENDLESS, numberedAnswers, numberedItems, until } from "../../support/jobs.js";
import { lacks } from "../../support/programs.js";
import { Service } from "../../support/service.js";

const place = new Workplace();
const endless = place.save("endless.json", JSON.stringify(ENDLESS.input));
let service: Service;
let remotely: string[];
beforeAll(async () => {
  service = await Service.start();
  remotely = ["--url", service.url];
});
afterAll(async () => {
  await service.stop();
  rmSync(place.folder, { recursive: true });
});

const withoutStats = ({ stats: _, ...reply }) => reply;
const linesIn = (text: string) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

describe("each operation's command", () => {
  it.each([...OPERATIONS.values()])("$name: the example in its help shows the service's reply", async (operation) => {
    const request = operation.request.examples[0];
    const subject = SUBJECTS.find((field) => field in operation.request.properties) ?? "polynomials";
    const [withFlags, withInput] = examplesOf(operation, subject).trim().split("\n").slice(-2);
    const [{ body }, readable, json] = await Promise.all([
      service.post(`/v1/${operation.name}`, request),
      place.shell(withFlags),
      place.shell(withInput),
    ]);
    expect(withoutStats(JSON.parse(json.stdout))).toEqual(withoutStats(body));
    expect(readable).toEqual({
      code: 0,
      stderr: "",
      stdout: `${[...viewOf(operation.name, request, body)].join("\n")}\n`,
    });
    expect(readable.stdout).not.toMatch(/undefined|\[object|NaN/);
  });
});

describe("a request", () => {
  it("is read from a file that Windows saved, and flags lie over it", async () => {
    const file = place.save("windows.ms", Buffer.from("\ufeffx,y\r\n7\r\nx - y^2,\r\n2*y^3 - 1,\r\n", "utf16le"));
    const { stdout } = await place.involute(["basis", file, "--field", "11", "--order", "lex", "--json"]);
    expect(JSON.parse(stdout)).toMatchObject({ ring: { field: "GF(11)" }, groebner: ["y^3 + 5", "x - y^2"] });
  });

  it("takes lists from repeated flags and from @FILE", async () => {
    const more = place.save("more.txt", "x^4\nx^5");
    const args = ["normal-form", "--reduce", "x^2, x^3", "--reduce", `@${more}`, "--json"];
    const { results } = JSON.parse((await place.involute(args, "x^2 - 2")).stdout);
    expect(results.map(({ normalForm }) => normalForm)).toEqual(["2", "2*x", "4", "4*x"]);
  });

  it("goes to a service, with its key", async () => {
    const guarded = await Service.start({ API_KEYS: "secret" });
    const run = (settings: Record<string, string>) =>
      place.start(["involute", "basis", "--json"], { INVOLUTE_URL: guarded.url, ...settings }).finish("2*x - 1");
    const [allowed, refused] = await Promise.all([run({ INVOLUTE_API_KEY: "secret" }), run({})]);
    await guarded.stop();
    expect(JSON.parse(allowed.stdout).groebner).toEqual(["x - 1/2"]);
    expect([refused.code, JSON.parse(refused.stdout).code]).toEqual([4, "unauthorized"]);
    expect(await run({})).toMatchObject({ code: 4, stderr: expect.stringContaining("nothing listens there") });
  });
});

describe("a failure", () => {
  it.each([
    [1, "no-finite-pommaret-basis", "basis --polynomials x*y --division pommaret"],
    [2, "invalid-field", "basis --polynomials x --field 6"],
    [2, "no such file", "basis missing.txt"],
    [2, "Did you mean --order?", "basis --ordre lex"],
    [2, "Did you mean basis?", "bases"],
    [2, "Usage: involute", ""],
    [2, "Both the file and a flag", `basis ${endless} --polynomials x`],
    [2, "from 64 to 4096", "basis --polynomials x --memory-mb 1"],
    [3, "timeout", `basis ${endless} --timeout-ms 50`],
  ])("has the exit code %i for %s", async (code, cause, line) => {
    const outcome = await place.involute(line.split(" ").filter(Boolean));
    expect(outcome).toEqual({ code, stdout: "", stderr: expect.stringContaining(cause) });
  });

  it.each([
    ["list.txt", "# a comment\r\n[x^2 - 1, y +\r\n\t𝑥*y + w]", "3:8", "   𝑥*y + w]", 9],
    ["escapes.json", '{"polynomials": [\n  "x", "\\u0079 + w"]}', "2:18", '    "x", "\\u0079 + w"]}', 19],
  ])("points into %s, in process and over HTTP", async (name, text, position, shown, indent) => {
    const args = ["basis", place.save(name, text), "--variables", "x, y, 𝑥"];
    for (const { stderr } of await Promise.all([place.involute(args), place.involute([...args, ...remotely])])) {
      const [message, ...picture] = stderr.trimEnd().split("\n");
      expect(message).toMatch(new RegExp(`^${name}:${position}: error: .*"w".* \\[unknown-variable\\]$`));
      expect(picture).toEqual([shown, `${" ".repeat(indent)}^`]);
    }
  });

  it("shows a control character, and does not send it to the terminal", async () => {
    const { stderr } = await place.involute(["basis"], "x + \x1b2J");
    expect(stderr).toContain("x + \\u001b2J");
    expect(stderr).not.toContain("\x1b");
  });
});

describe("a batch", () => {
  it.each(["in process", "over HTTP"])("keeps its order %s, and a bad line fails alone", async (where) => {
    const bad = '{"operation": "basis", "input": {"polynomials": ["x +* 1"]}}\n{"operation": \n';
    const file = place.save("items.jsonl", asLines(numberedItems(300)) + bad + asLines(numberedItems(1)));
    const { code, stdout, stderr } = await place.involute([
      "batch",
      file,
      "--json",
      ...(where === "in process" ? [] : remotely),
    ]);
    const answers = linesIn(stdout).map(({ index, result, error }) => [index, result?.groebner ?? error.code]);
    expect(answers).toEqual([
      ...numberedAnswers(300),
      [300, "syntax-error"],
      [301, "invalid-request"],
      [302, ["x - 1"]],
    ]);
    expect([code, stderr.match(/^items\.jsonl:\d+:\d+/gm)]).toEqual([2, ["items.jsonl:301:54", "items.jsonl:302:15"]]);
  });

  it("answers while its input is still open, and ends quietly when its reader has gone", async () => {
    const running = place.start(["involute", "batch", "-", "--json"]);
    running.child.stdin.write(asLines(numberedItems(1)));
    await until(() => running.stdout.includes("x - 1"));
    running.child.stdout.destroy();
    running.child.stdin.write(asLines(numberedItems(2)));
    expect(await running.ended).toMatchObject({ code: 0, stderr: "" });
  });
});

describe("long work", () => {
  const CTRL_C = "\x03";
  const onTerminal = (line: string) => place.start(["script", "-qec", `exec ${line}`, "/dev/null"], { TERM: "xterm" });
  const lacksTerminal = lacks("script") || process.platform !== "linux";

  it.skipIf(lacksTerminal)("shows a bar on a terminal, which Ctrl-C takes away", async () => {
    const running = onTerminal(`involute basis ${endless}`);
    await until(() => /\[ *==== *\] \d+\.\d s {2}degree \d+/.test(running.stdout));
    running.child.stdin.write(CTRL_C);
    const { code, stdout } = await running.ended;
    expect([code, stdout.slice(-4)]).toEqual([130, "\r\x1b[K"]);
  });

  it.skipIf(lacksTerminal)("shows a service's progress, and Ctrl-C cancels the job there", async () => {
    const running = onTerminal(`involute basis ${endless} --url ${service.url}`);
    await until(() => /degree \d+/.test(running.stdout));
    running.child.stdin.write(CTRL_C);
    expect((await running.ended).code).toBe(130);
    expect((await service.get("/v1/jobs")).jobs).toMatchObject([{ state: "cancelled" }]);
  });

  it("shows no bar in a pipe, and a signal frees the service's worker", async () => {
    const hasBusyWorkers = (count: number) => async () => (await service.metric("involute_workers_busy")) === count;
    await until(hasBusyWorkers(0));
    const running = place.start(["involute", "basis", endless, ...remotely]);
    await until(hasBusyWorkers(1));
    running.child.kill("SIGTERM");
    expect(await running.ended).toEqual({ code: 143, stdout: "", stderr: "" });
    await until(hasBusyWorkers(0));
  });
});

it("serve takes its address from flags, before the environment's", async () => {
  const flags = ["--host", "127.0.0.1", "--port", "0"];
  const own = await Service.start({ HOST: "no address", PORT: "no port" }, [COMMAND, "serve", ...flags]);
  const { status } = await own.send("GET", "/health");
  expect([status, await own.stop("SIGTERM")]).toEqual([200, 0]);
});

it("--help lists the commands, a command's flags, and examples", async () => {
  const [general, own] = await Promise.all(
    [["--help"], ["difference", "solve", "--help"]].map((args) => place.involute(args)),
  );
  expect([general.code, own.code]).toEqual([0, 0]);
  for (const name of [...OPERATIONS.keys(), "batch", "serve", "worker"])
    expect(general.stdout).toContain(`\n  ${name.split("/")[0]} `);
  expect(general.stdout).toMatch(/Examples:\n.*involute basis.*Exit codes:/s);
  expect(own.stdout).toMatch(/--window.*--json.*Examples:\n {2}involute difference solve --/s);
});
