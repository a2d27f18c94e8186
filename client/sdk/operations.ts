import type { OperationTable } from "../../server/operations/index.js";
import { ROUTES } from "./generated/routes.js";

export { ROUTES };

type FunctionName = keyof typeof ROUTES;
type ByRoute = { [F in FunctionName as (typeof ROUTES)[F]]: OperationTable[F] };

/** The tail of a route, such as "basis" or "difference/solve". */
export type OperationName = keyof ByRoute;
export type RequestOf<Name extends OperationName> = ByRoute[Name]["request"]["static"];
export type ReplyOf<Name extends OperationName> = ByRoute[Name]["reply"]["static"] & {
  warnings?: { code: string; detail: string }[];
};

export type Compute<Options> = <Name extends OperationName>(
  operation: Name,
  request: RequestOf<Name>,
  options?: Options,
) => Promise<ReplyOf<Name>>;

export type OperationFunction<Name extends OperationName, Options> = (
  request: RequestOf<Name>,
  options?: Options,
) => Promise<ReplyOf<Name>>;

export type OperationFunctions<Options> = {
  readonly [F in FunctionName]: OperationFunction<(typeof ROUTES)[F], Options>;
};

export function functionsOf<Options>(compute: Compute<Options>): OperationFunctions<Options> {
  const entries = Object.entries(ROUTES).map(([name, route]) => [
    name,
    (request: RequestOf<OperationName>, options?: Options) => compute(route, request, options),
  ]);
  return Object.fromEntries(entries);
}
