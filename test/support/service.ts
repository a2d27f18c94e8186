import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { request } from "node:http";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

export const MAIN = fileURLToPath(new URL("../../dist/server/main.js", import.meta.url));

/** The built service, in a process of its own on a free loopback port. */
export class Service {
  private constructor(
    readonly url: string,
    readonly child: ChildProcess,
    readonly log: string[],
  ) {}

  static start(settings: Record<string, string> = {}): Promise<Service> {
    const env = { ...process.env, HOST: "127.0.0.1", PORT: "0", WORKERS: "1", LOG_LEVEL: "info", ...settings };
    const child = spawn(process.execPath, [MAIN], { env, stdio: ["ignore", "pipe", "inherit"] });
    const log: string[] = [];
    return new Promise((resolve, reject) => {
      child.once("exit", (code) => reject(new Error(`the service ended with code ${code}`)));
      createInterface({ input: child.stdout }).on("line", (line) => {
        log.push(line);
        const url = line.match(/listening at (http:[^"]+)/)?.[1];
        if (url) resolve(new Service(url, child, log));
      });
    });
  }

  async post(route: string, body: unknown, signal?: AbortSignal) {
    const response = await fetch(this.url + route, { method: "POST", body: JSON.stringify(body), signal });
    return { status: response.status, headers: response.headers, body: await response.json() };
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

  async stop() {
    if (this.child.exitCode !== null || this.child.signalCode !== null) return;
    this.child.kill("SIGKILL");
    await once(this.child, "exit");
  }
}
