import type { BenchOptions } from "./peer-suite.js";
import { casesOf, inSingular, type Rival, race } from "./race.js";

const bases: Rival = (entry, limit) => inSingular(entry, ["std(@i)", "slimgb(@i)"], limit);
const factors: Rival = (entry, limit) => inSingular(entry, ["factorize(@i[1])"], limit);

export async function runParameterSuite(options: BenchOptions) {
  const rival: [string, Rival] = ["Singular, the faster of std and slimgb", bases];
  const onRoute = (suite: string, route: string) => casesOf(suite).filter((entry) => entry.route === route);
  const groebnerOnly = (suite: string) =>
    onRoute(suite, "/v1/basis").map((entry) => ({ ...entry, body: { ...entry.body, include: ["groebner"] } }));
  await race("parameters, large", groebnerOnly("parameters-large"), options, rival);
  await race("parameters, small", groebnerOnly("parameters"), options, rival);
  await race("factoring", onRoute("factoring", "/v1/factor"), options, ["Singular factorize", factors]);
}
