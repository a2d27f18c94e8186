// Writes what the package must have as static text, from the table of operations: a browser needs the routes without
// the engine, and a module's exports cannot be computed. Run it with `node --import tsx`.
import { mkdirSync, writeFileSync } from "node:fs";
import { TABLE } from "../server/operations/index.ts";

const folder = new URL("sdk/generated/", import.meta.url);
const routes = Object.fromEntries(Object.entries(TABLE).map(([name, operation]) => [name, operation.name]));

/** @param {string} engine @returns {string[]} */
const functionsOver = (engine) => [
  `import { compute } from "../${engine}/engine.js";`,
  'import { functionsOf } from "../operations.js";',
  `export const { ${Object.keys(routes).join(", ")} } = functionsOf(compute);`,
];

const FILES = {
  "routes.ts": [`export const ROUTES = ${JSON.stringify(routes, undefined, 2)} as const;`],
  "functions.ts": functionsOver("local"),
  "browser-functions.ts": functionsOver("browser"),
};

mkdirSync(folder, { recursive: true });
for (const [name, lines] of Object.entries(FILES)) writeFileSync(new URL(name, folder), `${lines.join("\n")}\n`);
