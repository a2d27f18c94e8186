import { basis } from "./basis.js";
import { normalForm } from "./normal-form.js";
import type { Operation } from "./operation.js";

const ALL = [basis, normalForm] as unknown as Operation[];

/** The one table of operations, from which the routes and the OpenAPI document are made. */
export const OPERATIONS: ReadonlyMap<string, Operation> = new Map(ALL.map((operation) => [operation.name, operation]));
