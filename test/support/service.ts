import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const built = (path: string) => fileURLToPath(new URL(`../../dist/${path}`, import.meta.url));
export const SERVE = [process.execPath, built("server/main.js")];
export const WORKER = [process.execPath, built("bundle/cli/main.js"), "worker"];

export const temporaryFolder = () => mkdtempSync(join(tmpdir(), "involute-"));

/** The built service on a free loopback port, or a worker, in a process of its own. */
export class Service {
  private constructor(
    readonly url: string,
    readonly child: ChildProcess,
    readonly log: string[],
  ) {}

  /** It has these settings alone, and a temporary DATA_DIR unless one is given. A failed start throws its output. */
  static start(settings: Record<string, string> = {}, [program, ...args] = SERVE, cwd = "."): Promise<Service> {
    const folder = temporaryFolder();
    const env = { PATH: process.env.PATH, PORT: "0", WORKERS: "1", DATA_DIR: folder, ...settings };
    const child = spawn(program, args, { env, cwd, stdio: ["ignore", "pipe", "pipe"] });
    const log: string[] = [];
    child.once("exit", () => rmSync(folder, { recursive: true }));
    createInterface({ input: child.stderr }).on("line", (line) => log.push(line));
    return new Promise((resolve, reject) => {
      let isReady = false;
      child.once("close", (code, signal) => {
        const error = new Error(`the service ended with code ${code ?? signal}: ${log.slice(-20).join("\n")}`);
        if (isReady && !child.killed) console.error(error);
        reject(error);
      });
      createInterface({ input: child.stdout }).on("line", (line) => {
        log.push(line);
        const ready = line.match(/listening at (http:[^"]+)|waiting for jobs/);
        if (!ready) return;
        isReady = true;
        resolve(new Service(ready[1], child, log));
      });
    });
  }

  async send(method: string, route: string, body?: unknown, options: RequestInit = {}) {
    const text = typeof body === "string" ? body : JSON.stringify(body);
    const response = await fetch(this.url + route, { method, body: text, ...options });
    return { status: response.status, headers: response.headers, body: await response.json() };
  }

  post(route: string, body: unknown, signal?: AbortSignal) {
    return this.send("POST", route, body, { signal });
  }

  async get(route: string) {
    return (await this.send("GET", route)).body;
  }

  async metric(name: string) {
    const text = await (await fetch(`${this.url}/metrics`)).text();
    return Number(text.match(new RegExp(`^${name} (.*)$`, "m"))?.[1]);
  }

  /** Seconds from sending a request to receiving the last byte of its reply. */
  time(route: string, body: unknown): Promise<{ seconds: number; status?: number; chunks: Buffer[] }> {
    const text = JSON.stringify(body);
    return new Promise((resolve, reject) => {
      const start = performance.now();
      const sent = request(this.url + route, { method: "POST" }, (response) => {
        const chunks: Buffer[] = [];
        response.on("data", (chunk) => chunks.push(chunk)).on("error", reject);
        response.on("end", () =>
          resolve({ seconds: (performance.now() - start) / 1000, status: response.statusCode, chunks }),
        );
      });
      sent.on("error", reject).end(text);
    });
  }

  /** The process's peak or present resident memory, where Linux tells it. */
  megabytes(kind: "VmHWM" | "VmRSS"): number | undefined {
    if (process.platform !== "linux") return undefined;
    const status = readFileSync(`/proc/${this.child.pid}/status`, "utf8");
    return Number(status.match(new RegExp(`${kind}:\\s*(\\d+)`))?.[1]) / 1024;
  }

  /** Gives the exit code. */
  async stop(signal: NodeJS.Signals = "SIGKILL") {
    if (this.child.exitCode === null && this.child.signalCode === null) {
      this.child.kill(signal);
      await once(this.child, "exit");
    }
    return this.child.exitCode;
  }
}
