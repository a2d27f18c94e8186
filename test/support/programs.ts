import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export function isOnPath(program: string): boolean {
  return (process.env.PATH ?? "").split(delimiter).some((folder) => existsSync(join(folder, program)));
}

/** Whether to skip the tests that need a program. CI allows no skip, so there its absence is an error. */
export function lacks(program: string, isThere: boolean = isOnPath(program)): boolean {
  if (!isThere && process.env.CI) throw new Error(`CI must test with ${program}, which is missing.`);
  return !isThere;
}
