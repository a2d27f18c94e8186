// Installs and builds whatever is missing or out of date. It runs before any dependency exists, so it is plain JavaScript.
// Usage: node server/prepare.js [STEP]...

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ASC = "node_modules/assemblyscript/bin/asc.js";
const TSC = "node_modules/typescript/bin/tsc";
const VITE = "node_modules/vite/bin/vite.js";

const KERNEL_SOURCES = ["assembly", "asconfig.json"];
const SOURCES = ["server", "client/sdk", "client/cli", "client/common", "tsconfig.json"];

/** @type {Record<string, { inputs: string[], outputs: string[], command: string[] }>} */
const BUILD_STEPS = {
  kernel: { inputs: KERNEL_SOURCES, outputs: ["dist/kernel.wasm"], command: [ASC, "--target", "release"] },
  "checked-kernel": {
    inputs: KERNEL_SOURCES,
    outputs: ["dist/kernel-checked.wasm"],
    command: [ASC, "--target", "checked"],
  },
  routes: {
    inputs: ["server/operations", "client/generate.js"],
    outputs: ["client/sdk/generated"],
    command: ["--import", "tsx", "client/generate.js"],
  },
  server: { inputs: SOURCES, outputs: ["dist/server", "dist/client"], command: [TSC] },
  bundle: {
    inputs: [...SOURCES, "client/vite.config.js"],
    outputs: ["dist/bundle"],
    command: [VITE, "build", "client"],
  },
  web: { inputs: [...SOURCES, "client/web"], outputs: ["dist/web"], command: [VITE, "build", "client/web"] },
  standalone: {
    inputs: [...SOURCES, ...KERNEL_SOURCES, "client/web"],
    outputs: ["dist/standalone"],
    command: [VITE, "build", "client/web", "--mode", "standalone"],
  },
  browser: {
    inputs: [...SOURCES, ...KERNEL_SOURCES],
    outputs: ["dist/browser"],
    command: [VITE, "build", "client/sdk/browser"],
  },
};

/** @param {string} command @param {string[]} args @param {boolean} [shell] @returns {void} */
function run(command, args, shell = false) {
  const { status, error } = spawnSync(command, args, { stdio: "inherit", shell });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

/** @param {string} lockFile @returns {Record<string, { version: string, optional?: boolean }>} */
function packagesIn(lockFile) {
  return existsSync(lockFile) ? JSON.parse(readFileSync(lockFile, "utf8")).packages : {};
}

/** Compares the lock file with npm's own record of what it installed. @returns {boolean} */
function isInstalled() {
  const installed = packagesIn("node_modules/.package-lock.json");
  const wanted = Object.entries(packagesIn("package-lock.json")).filter(([path, { optional }]) => path && !optional);
  return wanted.every(([path, { version }]) => installed[path]?.version === version);
}

/** @param {string} path @returns {string[]} */
function filesUnder(path) {
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path).sort();
  return names.flatMap((name) => filesUnder(join(path, name)));
}

/** @param {string[]} paths @returns {string} */
function fingerprint(paths) {
  const hash = createHash("sha256");
  for (const file of paths.flatMap(filesUnder)) hash.update(`${file}\0`).update(readFileSync(file));
  return hash.digest("hex");
}

/** @param {string} name @returns {void} */
function build(name) {
  const { inputs, outputs, command } = BUILD_STEPS[name];
  const stampFile = `dist/${name}.stamp`;
  const stamp = fingerprint([...inputs, "package-lock.json"]);
  if ([stampFile, ...outputs].every(existsSync) && readFileSync(stampFile, "utf8") === stamp) return;

  console.error(`Building the ${name}.`);
  for (const stale of [stampFile, ...outputs]) rmSync(stale, { recursive: true, force: true });
  mkdirSync("dist", { recursive: true });
  run(process.execPath, command);
  writeFileSync(stampFile, stamp);
}

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
if (!isInstalled()) {
  console.error("Installing the dependencies.");
  // On Windows npm is a batch file, which only a shell can start.
  run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"], process.platform === "win32");
}
for (const name of ["kernel", "routes", "server", "bundle", "web", ...process.argv.slice(2)]) build(name);
// npm marks the command as a program when it links it, and a later build makes the file anew.
chmodSync("dist/bundle/cli/main.js", 0o755);
