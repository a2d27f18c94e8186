import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { temporaryFolder } from "./service.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const COMMAND = join(ROOT, "dist/bundle/cli/main.js");

/** A process, and what it has written so far. */
export class Running {
  stdout = "";
  stderr = "";
  readonly ended: Promise<{ code: number | null; stdout: string; stderr: string }>;

  constructor(readonly child: ChildProcessWithoutNullStreams) {
    for (const name of ["stdout", "stderr"] as const) {
      child[name].setEncoding("utf8").on("data", (text) => {
        this[name] += text;
      });
    }
    // It may end before it has read its input.
    child.stdin.on("error", () => {});
    this.ended = once(child, "close").then(([code]) => ({ code, stdout: this.stdout, stderr: this.stderr }));
  }

  finish(input: string | Buffer = "") {
    this.child.stdin.end(input);
    return this.ended;
  }
}

/** An empty folder in which the built checkout is the package `involute`, and its command is on the PATH. */
export class Workplace {
  readonly folder = temporaryFolder();
  private readonly programs = join(this.folder, "node_modules/.bin");

  constructor() {
    mkdirSync(this.programs, { recursive: true });
    symlinkSync(ROOT, join(this.folder, "node_modules/involute"));
    symlinkSync(COMMAND, join(this.programs, "involute"));
  }

  save(name: string, content: string | Buffer) {
    writeFileSync(join(this.folder, name), content);
    return name;
  }

  start([program, ...args]: string[], settings: Record<string, string> = {}) {
    const PATH = [this.programs, dirname(process.execPath), process.env.PATH].join(delimiter);
    return new Running(spawn(program, args, { cwd: this.folder, env: { PATH, ...settings } }));
  }

  involute(args: string[], input?: string | Buffer) {
    return this.start(["involute", ...args]).finish(input);
  }

  shell(script: string) {
    return this.start(["sh", "-c", script]).finish();
  }

  node(code: string) {
    return this.start(["node", this.save("example.mjs", code)]).finish();
  }
}
