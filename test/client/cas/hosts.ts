import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";
import { text } from "node:stream/consumers";
import { isOnPath, lacks } from "../../support/programs.js";

export const FRONTENDS = resolve("client/cas");
export const PATIENCE_MS = 180_000;

/** Debian's modules belong to Debian's Python, which need not be the first on the path. */
export function pythonWith(...modules: string[]): string | undefined {
  const probe = "import importlib.util, sys; assert all(map(importlib.util.find_spec, sys.argv[1:]))";
  return ["/usr/bin/python3", "python3"].find((program) => spawnSync(program, ["-c", probe, ...modules]).status === 0);
}

function maximaHasGrobner(): boolean {
  const input = 'print(file_search("grobner"))$';
  return isOnPath("maxima") && /grobner\.lisp/.test(spawnSync("maxima", ["--very-quiet"], { input }).stdout.toString());
}

const PYTHON = pythonWith("sympy");

/** Each program reads a script from its standard input, and carries on after an error as it does for a user. */
export const HOSTS = {
  python: { command: [PYTHON ?? "", "-B", "-"], isMissing: lacks("SymPy", PYTHON !== undefined) },
  singular: { command: ["Singular", "-q", "--no-rc"], isMissing: lacks("Singular") || lacks("curl") },
  macaulay2: {
    command: [
      "M2",
      "-q",
      "--silent",
      "--no-debug",
      "--no-prompts",
      "--no-readline",
      "-e",
      'path = append(path, getenv "FRONTEND"); clearEcho stdio',
    ],
    isMissing: lacks("M2") || lacks("curl"),
  },
  maxima: {
    command: ["maxima", "--very-quiet"],
    isMissing: lacks("Maxima and its package grobner", maximaHasGrobner()) || lacks("curl"),
  },
};

export type Host = keyof typeof HOSTS;

export type Settings = Record<string, string>;

/** All that a script prints, errors included. The program finds its frontend as the docs say. */
export async function run(host: Host, script: string, settings: Settings, cwd = "."): Promise<string> {
  const folder = `${FRONTENDS}/${host}/`;
  const { PATH, HOME } = process.env;
  const places = { FRONTEND: folder, PYTHONPATH: folder, SINGULARPATH: folder, MAXIMA_USERDIR: folder };
  const env = { PATH, HOME, ...places, ...settings };
  const child = spawn("sh", ["-c", 'exec "$@" 2>&1', "sh", ...HOSTS[host].command], { env, cwd, timeout: PATIENCE_MS });
  child.stdin.end(script);
  const [output] = await Promise.all([text(child.stdout), once(child, "close")]);
  return output;
}
