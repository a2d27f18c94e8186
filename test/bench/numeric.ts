import { existsSync, readFileSync } from "node:fs";
import { involutiveForm } from "../../dist/server/math/numeric/involutive-form.js";
import { Monomials } from "../../dist/server/math/numeric/monomials.js";
import { momentFace } from "../../dist/server/math/numeric/real/moments.js";
import { inBalancedUnits } from "../../dist/server/math/numeric/scaling.js";
import { LIMITS } from "../../server/limits.js";
import { Context } from "../../server/math/base/context.js";
import { measureService } from "./measure.js";
import { cell, printHeader, printRow } from "./table.js";

const CASES = new URL("../../../shared/cases/numeric.jsonl", import.meta.url);

/** One has an isolated point, which only the semidefinite solver can show. The other is settled by sampled solutions. */
const SURFACES = ["(x^4 + y^4 + z^4 - 1)*(x^2 + y^2 + z^2)", "x^6 + y^6 + z^6 + x*y*z - 1"];

/** The search for a moment matrix of maximum rank on x^d + y^d + z^d + xyz = 1, at degree d. */
function timeMomentMatrix(degree: number) {
  const term = (mantissa: number, ...exponents: number[]) => ({ mantissa, power: 0, exponents });
  const powers = [term(1, degree, 0, 0), term(1, 0, degree, 0), term(1, 0, 0, degree)];
  const monomials = new Monomials(new Context(LIMITS), 3);
  const start = performance.now();
  const { range } = inBalancedUnits(monomials, [[...powers, term(1, 1, 1, 1), term(-1, 0, 0, 0)]], 1e-8, (system) =>
    momentFace(involutiveForm(system), degree),
  );
  return { order: monomials.count(degree), rank: range.length, seconds: (performance.now() - start) / 1000 };
}

export async function runNumericSuite() {
  printHeader("numeric: the conformance cases", ["case", "Involute"]);
  if (existsSync(CASES)) {
    for (const line of readFileSync(CASES, "utf8").trim().split("\n")) {
      const { name, route, body } = JSON.parse(line);
      printRow([name, cell(await measureService(route, body, "generators"))]);
    }
  } else {
    console.log("The conformance cases are not beside the checkout, so this table is empty.");
  }
  printHeader("numeric: a moment matrix of maximum rank, in three variables", ["degree", "order", "rank", "Involute"]);
  for (const degree of [4, 5, 6]) {
    const { order, rank, seconds } = timeMomentMatrix(degree);
    printRow([...[degree, order, rank].map(String), cell({ seconds })]);
  }
  printHeader("numeric: the real radical of a surface", ["surface", "Involute"]);
  for (const polynomial of SURFACES) {
    const measurement = await measureService("/v1/numeric/real-radical", { polynomials: [polynomial] }, "generators");
    printRow([polynomial, cell(measurement)]);
  }
}
