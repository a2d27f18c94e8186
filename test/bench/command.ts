import { rmSync } from "node:fs";
import { COMMAND, Workplace } from "../support/command.js";
import { katsura } from "../support/families.js";
import { figure, printHeader, printRow } from "./table.js";

const RUNS = 11;

/** Whole processes, from their start to their end. */
export async function runCommandSuite() {
  const place = new Workplace();
  const small = place.save("small.txt", "x^2*y - 1\nx*y^2 - 3/4*x\n");
  const larger = place.save("katsura.txt", katsura(5).polynomials.join(",\n"));
  const script = place.save("script.mjs", 'await (await import("involute")).basis({ polynomials: ["x^2*y - 1"] });');
  const rows: [string, string[]][] = [
    ["Node alone", ["-e", "0"]],
    ["`involute basis`, two polynomials", [COMMAND, "basis", small]],
    ["`involute basis`, katsura-5 over Q", [COMMAND, "basis", larger]],
    ["a script that imports `involute` and calls `basis`", [script]],
  ];
  printHeader(`command: whole processes, ${RUNS} runs each`, ["process", "median", "slowest"]);
  try {
    for (const [name, args] of rows) {
      const times: number[] = [];
      while (times.length < RUNS) times.push(await secondsOf(place, args));
      times.sort((a, b) => a - b);
      printRow([name, ...[times[RUNS >> 1], times[RUNS - 1]].map((seconds) => `${figure(seconds)} s`)]);
    }
  } finally {
    rmSync(place.folder, { recursive: true });
  }
}

async function secondsOf(place: Workplace, args: string[]): Promise<number> {
  const start = performance.now();
  const { code, stderr } = await place.start([process.execPath, ...args]).finish();
  if (code !== 0) throw new Error(stderr);
  return (performance.now() - start) / 1000;
}
