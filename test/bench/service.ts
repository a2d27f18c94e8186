import { setTimeout as delay } from "node:timers/promises";
import { katsura } from "../support/families.js";
import { Service } from "../support/service.js";
import { figure, printHeader, printRow } from "./table.js";

const ENDLESS = { ...katsura(13), timeoutMs: 3_600_000 };
const SMALL = katsura(4);

async function milliseconds(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function slowestHealth(service: Service, goesOn: (count: number) => boolean): Promise<number> {
  const times: number[] = [];
  while (goesOn(times.length)) {
    await delay(10);
    times.push(await milliseconds(() => service.get("/health")));
  }
  return Math.max(...times);
}

async function healthUnderLoad() {
  const service = await Service.start({ WORKERS: "2" });
  await service.get("/health");
  const load = Promise.allSettled([1, 2, 3].map(() => service.post("/v1/basis", ENDLESS)));
  const slowest = await slowestHealth(service, (count) => count < 200);
  await service.stop();
  await load;
  printRow(["slowest of 200 calls to /health while both workers are busy", `${figure(slowest)} ms`]);
}

async function healthBesideLargeBody() {
  const service = await Service.start({ WORKERS: "2" });
  await service.get("/health");
  const body = Buffer.from(`{"monomials": [${"[1,2],".repeat(4_000_000)}[1,2]]}`);
  let isAnswered = false;
  const load = service.send("POST", "/v1/monomials/complete", undefined, { body }).finally(() => {
    isAnswered = true;
  });
  const slowest = await slowestHealth(service, () => !isAnswered);
  const { status } = await load;
  await service.stop();
  if (status !== 200) throw new Error(`the large body got ${status}`);
  printRow(["slowest call to /health beside a body of 4 million lists (24 MB)", `${figure(slowest)} ms`]);
}

async function stopping() {
  const service = await Service.start({ WORKERS: "1" });
  const small = () => service.post("/v1/basis", SMALL);
  await small();
  const timedOut = await milliseconds(() => service.post("/v1/basis", { ...ENDLESS, timeoutMs: 1000 }).then(small));
  printRow(["from a timeout to the next request's answer", `${figure(timedOut - 1000)} ms`]);
  await service.post("/v1/basis", ENDLESS, AbortSignal.timeout(1000)).catch(() => {});
  printRow(["from a hang-up to the next request's answer", `${figure(await milliseconds(small))} ms`]);
  await service.stop();
}

async function steadyMemory() {
  const service = await Service.start({ WORKERS: "1" });
  const readings: string[] = [];
  for (let round = 0; round < 8; round++) {
    for (let i = 0; i < 1000; i++) await service.post("/v1/basis", SMALL);
    readings.push(service.megabytes("VmRSS")?.toFixed(0) ?? "?");
  }
  await service.stop();
  printRow(["resident memory after each 1,000 requests (katsura-4 over Q)", `${readings.join(", ")} MB`]);
}

export async function runServiceSuite() {
  printHeader("service", ["measure", "value"]);
  await healthUnderLoad();
  await healthBesideLargeBody();
  await stopping();
  await steadyMemory();
}
