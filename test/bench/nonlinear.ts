import type { BenchOptions } from "./peer-suite.js";
import { casesOf, type Entry, race } from "./race.js";

/** Incompressible, in three dimensions. */
function flow(name: string, isViscous: boolean): Entry {
  const momentum = (f: string, along: string) =>
    `${f}_t + u*${f}_x + v*${f}_y + w*${f}_z + p_${along} = ${isViscous ? `${f}_xx + ${f}_yy + ${f}_zz` : 0}`;
  const equations = [momentum("u", "x"), momentum("v", "y"), momentum("w", "z"), "u_x + v_y + w_z = 0"];
  const body = { variables: ["t", "x", "y", "z"], unknowns: ["u", "v", "w", "p"], equations };
  return { name, route: "/v1/differential/symmetries", body };
}

export async function runNonlinearSuite(options: BenchOptions) {
  await race("symmetries", [...casesOf("symmetries"), flow("Euler", false), flow("Navier-Stokes", true)], options);
  await race("Thomas decompositions", casesOf("thomas"), options);
}
