// The kernel's interface. `server/kernel/exports.ts` describes it to TypeScript.
// Objects cross as addresses, and lists of words or addresses as `List<i32>`.

import { Completion } from "./completion/completion";
import { NO_DEGREE } from "./completion/pairs";
import { standardMonomials } from "./fglm/staircase";
import { JanetCones, JanetTails } from "./janet/basis";
import { Slices } from "./janet/slices";
import { Residues } from "./lifting/residues";
import { ReducerList } from "./matrix/reducers";
import { normalForms } from "./matrix/reduction";
import { TermOrder } from "./monomials/order";
import { MonomialSpace } from "./monomials/space";
import { MonomialTable } from "./monomials/table";
import { Polynomial } from "./polynomial";
import { Run } from "./run";
import { List } from "./support/list";

export { reducedBasis } from "./completion/reduced-basis";
export { convertOrder } from "./fglm/step";
export { transfer } from "./polynomial";

export function newList(length: i32): List<i32> {
  return new List<i32>(length);
}

export function listData(list: List<i32>): usize {
  return list.data;
}

export function listLength(list: List<i32>): i32 {
  return list.length;
}

export function freeList(list: List<i32>): void {
  list.dispose();
}

export function newTable(starts: List<i32>, entries: List<i32>, grading: List<i32>): MonomialTable {
  return new MonomialTable(new MonomialSpace(grading.length, new TermOrder(starts, entries), grading));
}

export function blankMonomial(table: MonomialTable): usize {
  return table.blank();
}

export function internMonomial(table: MonomialTable, exponents: usize): i32 {
  return table.intern(exponents);
}

export function monomialExponents(table: MonomialTable, monomial: i32): usize {
  return table.exponents(monomial);
}

export function monomialProduct(table: MonomialTable, a: i32, b: i32): i32 {
  return table.product(a, b);
}

export function newPolynomial(monomials: List<i32>, coefficients: List<u32>): Polynomial {
  return new Polynomial(monomials, coefficients);
}

export function polynomialMonomials(polynomial: Polynomial): List<i32> {
  return polynomial.monomials;
}

export function polynomialCoefficients(polynomial: Polynomial): List<u32> {
  return polynomial.coefficients;
}

export function newRun(prime: u32, recording: bool, seed: u64): Run {
  return new Run(prime, recording, seed);
}

export function runWork(run: Run): f64 {
  return run.work;
}

export function runMatrixCount(run: Run): i32 {
  return run.matrixCount;
}

export function runChancesTaken(run: Run): i32 {
  return run.chancesTaken;
}

export function replayRun(run: Run, prime: u32): bool {
  return run.replay(prime);
}

export function newCompletion(run: Run, table: MonomialTable, generators: List<Polynomial>): Completion {
  return new Completion(run, table, generators);
}

export function completionDegree(completion: Completion): f64 {
  const degree = completion.nextDegree();
  return degree === NO_DEGREE ? Infinity : <f64>degree;
}

export function completionStep(completion: Completion, budget: f64): bool {
  return completion.step(budget);
}

export function completionSkip(completion: Completion): void {
  completion.dropUpTo(completion.nextDegree());
}

export function completionElements(completion: Completion): List<Polynomial> {
  return completion.activeElements();
}

export function reduceAll(
  run: Run,
  table: MonomialTable,
  basis: List<Polynomial>,
  polynomials: List<Polynomial>,
): List<Polynomial> {
  const reducers = ReducerList.of(table, basis);
  const forms = normalForms(run, table, reducers, polynomials);
  reducers.dispose();
  return forms;
}

export function countStandardMonomials(table: MonomialTable, basis: List<Polynomial>, limit: i32): i32 {
  const reducers = ReducerList.of(table, basis);
  const standard = standardMonomials(table, reducers, limit);
  const count = standard.size;
  reducers.dispose();
  standard.dispose();
  return count;
}

/** Null if the completion has more than `limit` elements. */
export function newJanetCones(table: MonomialTable, generators: List<i32>, limit: f64): JanetCones | null {
  const slices = new Slices(table, generators);
  return slices.count(limit) > limit ? null : new JanetCones(table, slices);
}

export function janetMultiplicative(cones: JanetCones, monomial: i32): usize {
  const flags = cones.table.scratch;
  cones.tree.writeMultiplicative(cones.table.exponents(monomial), flags);
  return flags;
}

export function janetBasis(run: Run, cones: JanetCones, groebner: List<Polynomial>): List<Polynomial> {
  return new JanetTails(cones, groebner).complete(run);
}

export function newResidues(polynomials: List<Polynomial>): Residues {
  return new Residues(polynomials);
}

export function captureResidues(residues: Residues): void {
  residues.capture();
}

export function combineResidues(
  residues: Residues,
  start: i32,
  end: i32,
  firstImage: i32,
  weights: List<u32>,
  limbs: i32,
): List<u8> {
  return residues.combine(start, end, firstImage, weights, limbs);
}
