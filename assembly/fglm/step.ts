import { MonomialTable } from "../monomials/table";
import { disposePolynomials, Polynomial } from "../polynomial";
import { Mode, Run, Step } from "../run";
import { List } from "../support/list";
import { Conversion } from "./conversion";
import { Quotient } from "./quotient";

/** The reduced basis under the order of `to`, from a Gröbner basis of a zero-dimensional ideal under that of `from`. */
export function convertOrder(
  run: Run,
  basis: List<Polynomial>,
  from: MonomialTable,
  to: MonomialTable,
): List<Polynomial> {
  const results = convert(run.prime, basis, from, to);
  if (run.recording) run.steps.push(new ConversionStep(basis.copy(), from, to, results.copy()));
  return results;
}

function convert(prime: u32, basis: List<Polynomial>, from: MonomialTable, to: MonomialTable): List<Polynomial> {
  const unrecorded = new Run(prime, Mode.Certain, 0);
  const quotient = new Quotient(unrecorded, from, basis);
  const results = new Conversion(quotient, to, prime).convert();
  quotient.dispose();
  unrecorded.dispose();
  return results;
}

/** A conversion has no wasted rows to learn from, so a replay does it again. */
class ConversionStep implements Step {
  constructor(
    private basis: List<Polynomial>,
    private from: MonomialTable,
    private to: MonomialTable,
    private results: List<Polynomial>,
  ) {}

  replay(run: Run): bool {
    const images = convert(run.prime, this.basis, this.from, this.to);
    let fits = images.length === this.results.length;
    for (let i = 0; fits && i < images.length; i++) fits = overwrite(this.results[i], images[i]);
    disposePolynomials(images);
    return fits;
  }
}

/** A coefficient may vanish in a replay, but no new monomial may appear. */
function overwrite(result: Polynomial, image: Polynomial): bool {
  let taken = 0;
  for (let term = 0; term < result.length; term++) {
    const present = taken < image.length && image.monomials[taken] === result.monomials[term];
    result.coefficients[term] = present ? image.coefficients[taken++] : 0;
  }
  return image.lead === result.lead && taken === image.length;
}
