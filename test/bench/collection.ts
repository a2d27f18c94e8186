// Systems from files that the user brings: SymbolicData's XML, or msolve's format. None is kept in the project.
import { readdirSync, readFileSync } from "node:fs";
import { join, parse } from "node:path";
import type { PolynomialSystem } from "../support/families.js";

function fromSymbolicData(xml: string): PolynomialSystem {
  const contents = (tag: string) =>
    Array.from(xml.matchAll(new RegExp(`<${tag}>([^<]*)<`, "g")), ([, text]) => text.replace(/\s/g, ""));
  return { variables: contents("vars")[0].split(","), polynomials: contents("poly") };
}

function fromMsolve(text: string): PolynomialSystem {
  const [variables, , ...lines] = text.split("\n");
  const items = (list: string) => list.replace(/\s/g, "").split(",").filter(Boolean);
  return { variables: items(variables), polynomials: items(lines.join("")) };
}

/** By the names of their files, without the extension. */
export function systemsIn(folder: string): Map<string, PolynomialSystem> {
  const entries = readdirSync(folder).map((file) => {
    const { name, ext } = parse(file);
    const text = readFileSync(join(folder, file), "utf8");
    return [name, ext === ".xml" ? fromSymbolicData(text) : fromMsolve(text)] as const;
  });
  return new Map(entries);
}
