import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { createInterface } from "node:readline";
import { lacks } from "./programs.js";
import { Service, temporaryFolder } from "./service.js";

/** In CI a missing Redis is a failure. */
export const SKIPS_REDIS = lacks("redis-server");

/** A store of jobs in a temporary folder, and the processes that were started on it. */
export class TestStore {
  readonly folder = temporaryFolder();
  private readonly services: Service[] = [];

  async open() {
    return this;
  }

  async start(settings: Record<string, string> = {}, command?: string[]) {
    const service = await Service.start({ ...this.settings(), ...settings }, command);
    this.services.push(service);
    return service;
  }

  async remove() {
    await Promise.all(this.services.map((service) => service.stop()));
    rmSync(this.folder, { recursive: true });
  }

  protected settings(): Record<string, string> {
    return { DATA_DIR: this.folder };
  }
}

export class TestRedis extends TestStore {
  private port = "";
  private server: ChildProcess | undefined;

  /** Also starts it again, on the same port and files. */
  override async open() {
    this.port ||= await freePort();
    const options = { bind: "127.0.0.1", port: this.port, dir: this.folder, appendonly: "yes", appendfsync: "always" };
    const args = Object.entries(options).flatMap(([name, value]) => [`--${name}`, value]);
    const server = spawn("redis-server", args, { stdio: ["ignore", "pipe", "inherit"] });
    this.server = server;
    await new Promise((resolve, reject) => {
      server.once("error", reject).once("exit", () => reject(new Error("Redis ended")));
      createInterface({ input: server.stdout }).on("line", (line) => /Ready to accept/.test(line) && resolve(line));
    });
    return this;
  }

  command(...words: string[]) {
    return execFileSync("redis-cli", ["-h", "127.0.0.1", "-p", this.port, ...words], { encoding: "utf8" }).trim();
  }

  async kill() {
    if (this.server?.kill("SIGKILL")) await once(this.server, "exit");
  }

  override async remove() {
    await this.kill();
    await super.remove();
  }

  protected override settings() {
    return { REDIS_URL: `redis://127.0.0.1:${this.port}`, JOB_LEASE_MS: "1000" };
  }
}

export const STORES = [
  { name: "SQLite", skip: false, open: () => new TestStore().open() },
  { name: "Redis", skip: SKIPS_REDIS, open: () => new TestRedis().open() },
];

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return String(port);
}
