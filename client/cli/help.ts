import type { Operation } from "../../server/operations/common/operation.js";
import type { Subject } from "../common/reading/request-file.js";
import { flagOf } from "./flags.js";

export const GROUP_SUMMARIES: Record<string, string> = {
  monomials: "Sets of monomials under the involutive divisions",
  difference: "Linear difference equations",
  differential: "Differential equations",
  numeric: "Systems with measured coefficients",
  ideal: "Operations on ideals",
};

export const SUBJECT_HELP: Record<Subject, string> = {
  polynomials: 'A list of polynomials, a file or script of another system, or a JSON request. "-" is standard input.',
  monomials: 'A list of monomials or of exponent lists, or a JSON request. "-" is standard input.',
  equations: 'A list of equations and initial values, or a JSON request. "-" is standard input.',
};

export const PROGRAM_HELP = `
Examples:
  echo 'x^2*y - 1, x*y^2 - 3/4*x' | involute basis -
  involute basis system.txt --field 32003 --order lex --json
  involute difference solve --equations 'F(n+2) = F(n+1) + F(n)' --at 'F(10)'
  involute batch items.jsonl --url http://127.0.0.1:8080

Exit codes:
  0  done              2  bad input or usage             4  the service is out of reach, or refuses
  1  no such answer    3  a limit, of time or memory    70  a fault of Involute      130  interrupted`;

export const BATCH_HELP = `
A line is an item, and a first line may hold {"defaults": {...}}. The flag of any request field gives a default too.

Example:
  echo '{"id": "a", "operation": "basis", "input": {"polynomials": ["x^2 - 1"]}}' | involute batch - --field 7`;

/** The example of the operation's schema, once as flags and once with its list on standard input. */
export function examplesOf({ name, request }: Operation, subject: Subject): string {
  const example: Record<string, unknown> = request.examples[0];
  const { [subject]: list, ...others } = example;
  const command = `involute ${name.replace("/", " ")}`;
  return `
A list has commas between its items. A value may also be JSON, or @FILE for the text of a file.

Examples:
  ${[command, ...flagsOf(example)].join(" ")}
  echo ${wordOf(list)} | ${[command, "-", ...flagsOf(others), "--json"].join(" ")}`;
}

function flagsOf(fields: Record<string, unknown>): string[] {
  return Object.entries(fields).map(([field, value]) => `${flagOf(field)} ${wordOf(value)}`);
}

/** One word of a shell. */
function wordOf(value: unknown): string {
  const isFlat = [value].flat().every((item) => typeof item !== "object");
  const text = isFlat ? [value].flat().join(", ") : JSON.stringify(value);
  return /^[\w.-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
