// The build runs this module and bundles only its value, so the page has the schemas without the engine.
import type { TObject } from "@sinclair/typebox";
import { OPERATIONS } from "../../../server/operations/index.js";
import type { OperationName } from "../../sdk/client.js";

export interface Listing {
  readonly name: OperationName;
  readonly summary: string;
  readonly request: TObject;
}

export const CATALOG: readonly Listing[] = [...OPERATIONS.values()].map(({ name, summary, request }) => ({
  name: name as OperationName,
  summary,
  request,
}));
