import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { userInfo } from "node:os";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { afterAll, expect, it } from "vitest";
import { endOf, numbered, submit } from "../support/jobs.js";
import { Service, temporaryFolder } from "../support/service.js";

const run = promisify(execFile);
const root = temporaryFolder();
const ignored = readFileSync(".dockerignore", "utf8").trim().split("\n");
/** An image has none of the settings that npm gives its scripts. */
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_|NODE_ENV)/.test(name)));

/** Does what each instruction says, with a folder for each stage's file system. Gives the last stage. */
async function replay(dockerfile: string) {
  let stage = { root: "", folder: "", notes: {} as Record<string, string> };
  for (const line of dockerfile.split("\n").filter((text) => text && !text.startsWith("#"))) {
    const [instruction, ...words] = line.split(" ");
    const rest = words.join(" ");
    if (instruction === "FROM") stage = { root: join(root, words[2] ?? "image"), folder: "", notes: {} };
    else if (instruction === "WORKDIR") stage.folder = join(stage.root, rest);
    else if (instruction === "COPY") copy(words, stage.folder);
    else if (instruction === "RUN") await runStep(rest, stage.folder);
    else stage.notes[instruction] = rest;
    if (stage.folder) mkdirSync(stage.folder, { recursive: true });
  }
  return stage;
}

function copy(words: string[], folder: string) {
  const stage = words[0].match(/^--from=(.*)/)?.[1];
  const target = words.at(-1) as string;
  for (const source of words.slice(stage ? 1 : 0, -1)) {
    expect(ignored).not.toContain(source);
    const destination = join(folder, target, target.endsWith("/") ? basename(source) : "");
    cpSync(stage ? join(root, stage, source) : source, destination, { recursive: true, verbatimSymlinks: true });
  }
}

/** The one who runs the test stands in for the image's user. */
function runStep(command: string, cwd: string) {
  const { uid, gid } = userInfo();
  const options = { cwd, env: { ...env, npm_config_prefer_offline: "true" } };
  return run("sh", ["-c", command.replace("node:node", `${uid}:${gid}`)], options);
}

let service: Service | undefined;
afterAll(async () => {
  await service?.stop();
  rmSync(root, { recursive: true });
});

it("the Dockerfile's steps make a service that runs a job and passes its health check", {
  timeout: 600_000,
}, async () => {
  const { root: image, folder, notes } = await replay(readFileSync("Dockerfile", "utf8"));
  expect([notes.USER, existsSync(join(folder, "node_modules/typescript"))]).toEqual(["node", false]);

  const settings = Object.fromEntries(notes.ENV.split(" ").map((pair) => pair.split("=")));
  const local = { HOST: "127.0.0.1", PORT: "0", DATA_DIR: join(image, settings.DATA_DIR) };
  const command = [...JSON.parse(notes.ENTRYPOINT), ...JSON.parse(notes.CMD)];
  service = await Service.start({ ...settings, ...local }, command, folder);
  expect((await endOf(service, await submit(service, numbered(1)))).result.groebner).toEqual(["x - 2"]);
  expect(existsSync(join(image, notes.VOLUME, "jobs.sqlite"))).toBe(true);

  const [program, ...args] = JSON.parse(notes.HEALTHCHECK.split("CMD")[1]);
  const checkHealth = () => run(program, args, { env: { ...env, PORT: new URL((service as Service).url).port } });
  await checkHealth();
  expect(await service.stop("SIGTERM")).toBe(0);
  await expect(checkHealth()).rejects.toThrow();
});
