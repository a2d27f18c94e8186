// The rational univariate representation (Rouillier, 1999) from Krylov sequences, as in sparse FGLM (Faugère and Mou, 2017).

import { disposeVectors } from "../fglm/dense";
import { MonomialTable } from "../monomials/table";
import { Polynomial } from "../polynomial";
import { Run, Step } from "../run";
import { indices, List } from "../support/list";
import { Multiplications } from "./multiplication";
import { Operator } from "./operator";
import { leastRecurrence } from "./recurrence";
import { dot, ResidueRing } from "./residue-ring";

/** In the order of `FAILURES` in `server/math/kernel/solving.ts`. */
enum Failure {
  None,
  NotSeparating,
  NotRadical,
}

/** Terms beyond those that a generic sequence needs. Each makes a false recurrence less likely by a power of the prime. */
const SPARE_TERMS = 2;

/**
 * Finds the square-free f whose roots are the values of one variable T at the solutions, and for each coordinate x the g
 * with x = g(T) / f'(T). A random functional serves where all solutions are simple. Otherwise the trace does, which
 * needs a prime above the dimension, and gives the multiplicities as one more coordinate.
 */
export class Parametrization implements Step {
  failure: Failure = Failure.None;
  /** f, and then each g. Their terms descend, and their monomials are the exponents of T. */
  readonly results: List<Polynomial> = new List<Polynomial>();
  private quotient: Multiplications;
  private krylov: Operator;
  private probes: Operator;
  /** With the trace: multiplication by each variable. */
  private operators: List<Operator> = new List<Operator>();
  private degree: i32;

  /** The prime must be large. */
  constructor(
    run: Run,
    table: MonomialTable,
    basis: List<Polynomial>,
    separating: i32,
    private coordinates: List<i32>,
    private usesTrace: bool,
  ) {
    const quotient = new Multiplications(run, table, basis);
    const krylov = quotient.byVariable(separating);
    const probes = quotient.probes(coordinates);
    this.quotient = quotient;
    this.krylov = krylov;
    this.probes = probes;
    this.degree = quotient.dimension;
    // Each further sequence shortens the iteration, but costs as much as four dense rows.
    const sequenceCount = <i32>Math.round(Math.sqrt(<f64>krylov.denseRowCount / 4));
    for (let i = 1; i < sequenceCount; i++) quotient.addRandomRow(probes);
    for (let variable = 0; usesTrace && variable < table.space.width; variable++) {
      this.operators.push(variable === separating ? krylov : quotient.byVariable(variable));
    }
  }

  /** The first run fixes the degree of f. */
  replay(run: Run): bool {
    const found = new List<List<u32>>();
    this.failure = this.compute(run, found);
    const fits = this.failure === Failure.None && (this.results.length === 0 || found[0].length === this.degree + 1);
    for (let i = 0; fits && i < found.length; i++) {
      const length = found[i].length;
      if (i === this.results.length) this.results.push(new Polynomial(indices(length), new List<u32>(length)));
      for (let term = 0; term < length; term++) {
        this.results[i].monomials[term] = length - 1 - term;
        this.results[i].coefficients[term] = found[i][length - 1 - term];
      }
    }
    if (fits) this.degree = found[0].length - 1;
    disposeVectors(found);
    return fits;
  }

  private compute(run: Run, found: List<List<u32>>): Failure {
    const prime = run.prime;
    const start = this.startingFunctional(run);
    const history = new List<u32>(this.usesTrace ? this.quotient.dimension * this.degree : 0);
    const sequences = this.iterate(start, history);
    // The values at 1 and at the random elements.
    const generic = new List<List<u32>>();
    for (let i = 0; i < sequences.length; i++) if (i === 0 || i > this.coordinates.length) generic.push(sequences[i]);
    const polynomial = leastRecurrence(generic, prime);
    found.push(polynomial);
    let failure = Failure.NotSeparating;
    if (polynomial.length > 1 && polynomial.length <= this.degree + 1) {
      const ring = new ResidueRing(polynomial, prime);
      if (!this.usesTrace && this.results.length === 0 && !isSquareFree(ring)) failure = Failure.NotRadical;
      else if (this.usesTrace || ring.degree === this.degree)
        failure = this.express(ring, sequences, start, history, found);
      ring.dispose();
    }
    generic.dispose();
    disposeVectors(sequences);
    history.dispose();
    start.dispose();
    return failure;
  }

  private startingFunctional(run: Run): List<u32> {
    this.probes.load(run.prime);
    if (this.usesTrace) {
      for (let variable = 0; variable < this.operators.length; variable++) this.operators[variable].load(run.prime);
      return this.quotient.trace(this.operators, run.prime);
    }
    this.krylov.load(run.prime);
    const functional = new List<u32>(this.quotient.dimension);
    for (let i = 0; i < functional.length; i++) functional[i] = run.random.below(run.prime);
    return functional;
  }

  /** For each probe v the sequence λ(T^k·v). `history`, unless it is empty, gets it for each standard monomial. */
  private iterate(start: List<u32>, history: List<u32>): List<List<u32>> {
    const degree = this.degree;
    const values = new List<u32>(this.probes.rowCount);
    const length = degree + degree / (values.length - this.coordinates.length) + SPARE_TERMS;
    const sequences = new List<List<u32>>();
    for (let i = 0; i < values.length; i++) sequences.push(new List<u32>(length));
    let functional = start.copy();
    let next = new List<u32>(start.length);
    for (let k = 0; k < length; k++) {
      this.probes.apply(functional, values);
      for (let i = 0; i < values.length; i++) sequences[i][k] = values[i];
      if (history.length > 0 && k < degree) {
        for (let i = 0; i < functional.length; i++) history[i * degree + k] = functional[i];
      }
      this.krylov.apply(functional, next);
      const last = functional;
      functional = next;
      next = last;
    }
    functional.dispose();
    next.dispose();
    values.dispose();
    return sequences;
  }

  /** A coordinate is the quotient of its sequence's numerator by that of 1. */
  private express(
    ring: ResidueRing,
    sequences: List<List<u32>>,
    start: List<u32>,
    history: List<u32>,
    found: List<List<u32>>,
  ): Failure {
    const weights = ring.numerator(sequences[0]);
    const inverse = ring.inverse(weights);
    if (!inverse) {
      weights.dispose();
      return Failure.NotSeparating;
    }
    const derivative = ring.derivative();
    const factor = ring.product(inverse, derivative);
    let separates = true;
    for (let i = 0; separates && i < this.coordinates.length; i++) {
      const numerator = ring.numerator(sequences[1 + i]);
      found.push(ring.product(numerator, factor));
      if (this.usesTrace) {
        const value = ring.product(numerator, inverse);
        separates = this.agreesAtSolutions(this.coordinates[i], value, start, history, ring.prime);
        value.dispose();
      }
      numerator.dispose();
    }
    if (this.usesTrace) found.push(weights);
    else weights.dispose();
    inverse.dispose();
    derivative.dispose();
    factor.dispose();
    return separates ? Failure.None : Failure.NotSeparating;
  }

  /** A variable and a polynomial in T agree at all solutions exactly if their difference times anything has trace 0. */
  private agreesAtSolutions(variable: i32, value: List<u32>, trace: List<u32>, history: List<u32>, prime: u32): bool {
    const expected = new List<u32>(trace.length);
    this.operators[variable].apply(trace, expected);
    let agrees = true;
    for (let i = 0; agrees && i < expected.length; i++) {
      agrees = dot(value.data, history.address(i * this.degree), value.length, prime) === expected[i];
    }
    expected.dispose();
    return agrees;
  }
}

function isSquareFree(ring: ResidueRing): bool {
  const derivative = ring.derivative();
  const inverse = ring.inverse(derivative);
  derivative.dispose();
  if (inverse) inverse.dispose();
  return inverse !== null;
}
