import { spawnSync } from "node:child_process";
import type { Service } from "../support/service.js";
import type { RandomSystem } from "./systems.js";

export interface Answer {
  groebner: string[];
  basis: { polynomial: string }[];
}

/** "undecided" means that Singular ran out of time. */
export type Verdict = "agrees" | "differs" | "undecided";

const SINGULAR_LIMIT_MS = 10_000;

/** The Gröbner bases must be the same lists, and each involutive element its lead less that one's normal form. */
const JUDGE = `
  option(redSB); option(redTail);
  proc judge(ideal given, ideal groebnerBasis, ideal involutive) {
    ideal theirs = simplify(interred(groebner(given)), 3);
    if (size(theirs) > 0) { theirs = theirs[sortvec(theirs)]; }
    attrib(theirs, "isSB", 1);
    ideal leads = lead(involutive);
    int isSame = ncols(theirs) == ncols(groebnerBasis) && matrix(theirs) == matrix(groebnerBasis);
    int isReduced = matrix(involutive) == matrix(leads) - matrix(reduce(leads, theirs));
    attrib(leads, "isSB", 1);
    int covers = size(reduce(lead(theirs), leads)) == 0;
    if (isSame && isReduced && covers) { print("agrees"); } else { print("differs"); }
  }`;

function script({ request, singularOrder }: RandomSystem, { groebner, basis }: Answer): string {
  const lists = [request.polynomials, groebner, basis.map(({ polynomial }) => polynomial)];
  // In an ideal's declaration, even a fraction on its own is read as a polynomial.
  const ideals = lists.map((list, index) => `ideal i${index} = ${list.join(",\n") || 0};`);
  const ring = `ring r = (${[request.field, ...(request.parameters ?? [])]}), (${request.variables}), ${singularOrder};`;
  return `${ring} ${ideals.join("")} judge(i0, i1, i2); kill r;`;
}

/** Singular's verdict on each answer. After one that takes too long, a new process goes on with the rest. */
export function judge(systems: RandomSystem[], answers: Answer[]): Verdict[] {
  const scripts = systems.map((system, index) => script(system, answers[index]));
  const verdicts: Verdict[] = [];
  while (verdicts.length < scripts.length) {
    const { stdout, signal } = spawnSync("Singular", ["-q", "--no-rc", "--no-warn"], {
      input: `${JUDGE}\n${scripts.slice(verdicts.length).join("\n")}\nquit;`,
      encoding: "utf8",
      timeout: SINGULAR_LIMIT_MS,
      killSignal: "SIGKILL",
    });
    const lines = stdout.split("\n").filter((line) => line !== "" && !line.startsWith("//"));
    if (lines.some((line) => line !== "agrees" && line !== "differs")) throw new Error(stdout.slice(0, 2000));
    if (lines.length === 0 && !signal) throw new Error("Singular gave no verdict.");
    verdicts.push(...(lines.length > 0 ? (lines as Verdict[]) : ["undecided" as const]));
  }
  return verdicts;
}

/** Our answers, from one batch. */
export async function answersOf(service: Service, systems: RandomSystem[]): Promise<Answer[]> {
  const items = systems.map(({ request }) => ({ operation: "basis", input: request }));
  const { body } = await service.post("/v1/batch", { items });
  return body.results.map(({ result, error }, index: number) => {
    if (error) throw new Error(`${error.detail} ${JSON.stringify(items[index].input)}`);
    return result;
  });
}
