import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isOnPath } from "../support/programs.js";
import { Service } from "../support/service.js";
import { countElements, type Peer } from "./peers.js";
import type { Workload } from "./workloads.js";

export interface Measurement {
  seconds: number;
  megabytes?: number;
  /** The size of the basis. */
  elements?: number;
  /** Stopped at the time limit, which then stands for its time. */
  stopped?: boolean;
  failure?: string;
}

const REPEATS = 3;
/** A run longer than this is steady enough to be taken once. */
const LONG_SECONDS = 5;
/** A run longer than this has warmed itself up. */
const WARM_SECONDS = 20;
const HAS_GNU_TIME = process.platform === "linux" && isOnPath("time");

async function median(measure: () => Promise<Measurement>): Promise<Measurement> {
  const runs = [await measure()];
  while (runs.length < REPEATS && runs[0].seconds < LONG_SECONDS && !runs[0].failure) runs.push(await measure());
  return runs.sort((a, b) => a.seconds - b.seconds)[runs.length >> 1];
}

/** The median of each, after an untimed run. They take turns, since a machine's speed drifts. */
export async function mediansInTurn(measures: (() => Promise<Measurement>)[], rounds = 5): Promise<Measurement[]> {
  const runs: Measurement[][] = measures.map(() => []);
  for (let round = 0; round <= rounds; round++)
    for (const [place, measure] of measures.entries()) runs[place].push(await measure());
  return runs.map((each) => each.slice(1).sort((a, b) => a.seconds - b.seconds)[rounds >> 1]);
}

/** Times a request on a new service, after some untimed runs. With none, it runs once. The service has no cache of results. */
export async function measureService(
  route: string,
  body: object,
  part: string | undefined,
  { warmUps = 1, workers = 1 } = {},
): Promise<Measurement> {
  const service = await Service.start({ WORKERS: String(workers) });
  const measure = async (): Promise<Measurement> => {
    const { seconds, status, chunks } = await service.time(route, { ...body, timeoutMs: 3_600_000 });
    const reply = JSON.parse(Buffer.concat(chunks).toString());
    return status === 200 ? { seconds, elements: part && reply[part].length } : { seconds, failure: reply.code };
  };
  try {
    const first = await measure();
    for (let done = 1; done < warmUps && done * first.seconds < LONG_SECONDS; done++) await measure();
    const timed = warmUps === 0 || first.seconds > WARM_SECONDS || first.failure ? first : await median(measure);
    return { ...timed, megabytes: service.megabytes("VmHWM") };
  } finally {
    await service.stop();
  }
}

/** Times the peer's whole process. */
export function measurePeer(peer: Peer, workload: Workload, limitSeconds: number): Promise<Measurement> {
  return median(() => measurePeerOnce(peer, workload, limitSeconds));
}

export async function measurePeerOnce(peer: Peer, workload: Workload, limitSeconds: number): Promise<Measurement> {
  const folder = mkdtempSync(join(tmpdir(), "involute-bench-"));
  try {
    writeFileSync(join(folder, "input"), peer.input(workload));
    return await runPeer(peer, folder, limitSeconds);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function runPeer(peer: Peer, folder: string, limitSeconds: number): Promise<Measurement> {
  const [program, ...args] = HAS_GNU_TIME ? ["time", "-f", "%M", "-o", "memory", ...peer.command] : peer.command;
  const env = { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" };
  const start = performance.now();
  const child = spawn(program, args, { cwd: folder, env, stdio: "ignore", detached: true });
  const stop = () => process.kill(-(child.pid as number), "SIGKILL");
  const interrupt = () => {
    stop();
    process.exit(130);
  };
  const timer = setTimeout(stop, limitSeconds * 1000);
  process.once("SIGINT", interrupt);
  const [code] = await once(child, "exit");
  const seconds = (performance.now() - start) / 1000;
  clearTimeout(timer);
  process.off("SIGINT", interrupt);

  if (seconds >= limitSeconds) return { seconds: limitSeconds, stopped: true };
  const read = (name: string) => readFileSync(join(folder, name), "utf8");
  if (code !== 0 || !existsSync(join(folder, "output"))) return { seconds, failure: `exit code ${code}` };
  const megabytes = HAS_GNU_TIME ? Number(read("memory")) / 1024 : undefined;
  return { seconds, megabytes, elements: countElements(read("output")) };
}
