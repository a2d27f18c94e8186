import { asLines, ENDLESS, NDJSON, numberedItems, submit, until, variedKatsura } from "../support/jobs.js";
import type { Service } from "../support/service.js";
import { STORES } from "../support/stores.js";
import { figure, printHeader, printRow } from "./table.js";

const COUNT = 100_000;
const READINGS = 10;
const LIMIT_SECONDS = 600;

async function runJob(service: Service, count: number) {
  const items = variedKatsura(4, count).map((polynomials) => ({ operation: "basis", input: { polynomials } }));
  const lines = asLines([{ defaults: { field: 32003, include: ["groebner"] } }, ...items]);
  const start = performance.now();
  const { body } = await service.send("POST", "/v1/jobs", lines, { headers: { "content-type": NDJSON } });
  const progress = async () => (await service.get(`/v1/jobs/${body.id}`)).progress;
  const readings: string[] = [];
  while (readings.length < READINGS) {
    const due = (count * (readings.length + 1)) / READINGS;
    await until(async () => (await progress()).itemsDone >= due, LIMIT_SECONDS);
    readings.push(service.megabytes("VmRSS")?.toFixed(0) ?? "?");
  }
  if ((await progress()).itemsFailed > 0) throw new Error("items failed");
  return [`${figure((performance.now() - start) / 1000)} s`, `${readings.join(", ")} MB`];
}

async function cancelJob(service: Service, count: number) {
  const id = await submit(service, { items: [ENDLESS, ...numberedItems(count - 1)] });
  await until(async () => (await service.get(`/v1/jobs/${id}`)).progress.itemsDone > 100);
  const start = performance.now();
  await service.send("DELETE", `/v1/jobs/${id}`);
  await until(async () => (await service.metric("involute_workers_busy")) === 0);
  return [`${figure(performance.now() - start)} ms`];
}

async function onEachStore(measure: (service: Service, count: number) => Promise<string[]>) {
  for (const { name, open } of STORES.filter(({ skip }) => !skip)) {
    const store = await open();
    try {
      const service = await store.start({ WORKERS: "2", JOB_LEASE_MS: "30000" });
      printRow([`${COUNT.toLocaleString("en-US")} in ${name}`, ...(await measure(service, COUNT))]);
    } finally {
      await store.remove();
    }
  }
}

export async function runJobSuite() {
  printHeader("job", ["items of katsura-4's shape, 2 workers", "time", "resident memory after each tenth"]);
  await onEachStore(runJob);
}

export async function runCancelSuite() {
  printHeader("cancel", ["items, the first of them endless", "from DELETE until no worker is busy"]);
  await onEachStore(cancelJob);
}
