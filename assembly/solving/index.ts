import { MonomialTable } from "../monomials/table";
import { Polynomial } from "../polynomial";
import { Run } from "../run";
import { List } from "../support/list";
import { Parametrization } from "./parametrization";

/** It keeps `coordinates`. */
export function newParametrization(
  run: Run,
  table: MonomialTable,
  basis: List<Polynomial>,
  separating: i32,
  coordinates: List<i32>,
  usesTrace: bool,
): Parametrization {
  const step = new Parametrization(run, table, basis, separating, coordinates, usesTrace);
  if (step.replay(run) && run.recording) run.record(step);
  return step;
}

export function parametrizationFailure(step: Parametrization): i32 {
  return step.failure;
}

export function parametrizationResults(step: Parametrization): List<Polynomial> {
  return step.results.copy();
}
