import { MonomialTable } from "../monomials/table";
import { Polynomial } from "../polynomial";
import { Run, Step } from "../run";
import { List } from "../support/list";
import { Conversion, Visit } from "./conversion";
import { disposeVectors } from "./dense";
import { Quotient } from "./quotient";
import { Span } from "./span";

/** The reduced basis under the order of `to`, from a Gröbner basis of a zero-dimensional ideal under that of `from`. */
export function convertOrder(
  run: Run,
  basis: List<Polynomial>,
  from: MonomialTable,
  to: MonomialTable,
): List<Polynomial> {
  const quotient = new Quotient(run, from, basis);
  const conversion = new Conversion(quotient, to, run.prime);
  const results = conversion.convert();
  if (run.recording) run.record(new ConversionStep(quotient, conversion.visits));
  else quotient.dispose();
  return results;
}

/** Does the linear algebra of a conversion again. The normal forms that it needs are earlier steps. */
class ConversionStep implements Step {
  constructor(
    private quotient: Quotient,
    private visits: List<Visit>,
  ) {}

  replay(run: Run): bool {
    const quotient = this.quotient;
    quotient.refresh(run.prime);
    const span = new Span(quotient.dimension, run.prime);
    const vectors = new List<List<u32>>();
    let fits = true;
    for (let i = 0; fits && i < this.visits.length; i++) {
      const visit = this.visits[i];
      const vector = i === 0 ? quotient.one() : quotient.multiply(vectors[visit.parent], visit.variable);
      fits = vector !== null && revisit(visit, vector as List<u32>, span, vectors);
    }
    span.dispose();
    disposeVectors(vectors);
    return fits;
  }
}

/** Takes over the vector. It must be dependent if and only if it was. */
function revisit(visit: Visit, vector: List<u32>, span: Span, vectors: List<List<u32>>): bool {
  const relation = span.addOrRelate(vector);
  if (!relation) {
    vectors.push(vector);
    return visit.element === null;
  }
  const fits = visit.element !== null && overwrite(visit, relation);
  vector.dispose();
  relation.dispose();
  return fits;
}

/** A coefficient may vanish in a replay, but no new monomial may appear. */
function overwrite(visit: Visit, relation: List<u32>): bool {
  const element = visit.element as Polynomial;
  for (let term = 1; term < element.length; term++) {
    const place = visit.places[term - 1];
    element.coefficients[term] = relation[place];
    relation[place] = 0;
  }
  let others = 0;
  for (let place = 0; place < relation.length; place++) others += <i32>(relation[place] !== 0);
  // That one is the lead's own coefficient.
  return others === 1;
}
