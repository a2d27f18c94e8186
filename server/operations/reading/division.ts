import { DIVISIONS, type Division, type DivisionName } from "../../algebra/divisions/definitions.js";
import { range } from "../../algebra/rings/orders.js";
import { readPermutation, sourcesOf } from "./variables.js";

export interface DivisionRequest {
  readonly division?: DivisionName;
  readonly divisionOrder?: readonly string[];
}

export function readDivision(
  { division = "janet", divisionOrder }: DivisionRequest,
  variables: readonly string[],
): Division {
  const pointer = "/divisionOrder";
  return {
    definition: DIVISIONS[division],
    variables: divisionOrder
      ? readPermutation(variables, sourcesOf(pointer, divisionOrder), pointer)
      : range(variables.length),
  };
}
