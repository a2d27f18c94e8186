// The kernel's interface. `server/math/kernel/exports.ts` describes it to TypeScript.
// Objects cross as addresses, and lists of words or addresses as `List<i32>`.

import { SolvableAlgebra } from "./algebra/solvable";
import { Completion } from "./completion/completion";
import { NO_DEGREE } from "./completion/pairs";
import { JanetForest } from "./divisions/forest";
import { Reading } from "./divisions/reading";
import { standardMonomials } from "./fglm/staircase";
import { WideField } from "./field/wide";
import { ReducerList } from "./matrix/reducers";
import { normalForms } from "./matrix/reduction";
import { divides } from "./monomials/exponents";
import { TermOrder } from "./monomials/order";
import { MonomialSpace } from "./monomials/space";
import { MonomialTable } from "./monomials/table";
import { Polynomial } from "./polynomial";
import { Mode, Run } from "./run";
import { List } from "./support/list";

export { reductionMatrix } from "./completion/completion";
export { elementsLeadingWith, reducedBasis } from "./completion/reduced-basis";
export { completeBySlices } from "./divisions/slices";
export { involutiveBasis } from "./divisions/tails";
export { convertOrder } from "./fglm/step";
export * from "./lifting/index";
export { productCount } from "./matrix/block";
export { ascendingPlaces } from "./monomials/ranking";
export { transfer } from "./polynomial";
export { bernsteinFromPowers, bernsteinHalve, bernsteinSignedLogs } from "./solving/bernstein";
export { newParametrization, parametrizationFailure, parametrizationResults } from "./solving/index";
export { distinctValues } from "./solving/values";
export {
  denseCombination,
  denseDivide,
  denseFraction,
  denseGcd,
  denseProduct,
  denseReduce,
  listAddMultiple,
  listScale,
} from "./univariate/dense";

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

export function newTable(starts: List<i32>, entries: List<i32>, grading: List<i32>, positionWord: i32): MonomialTable {
  return new MonomialTable(new MonomialSpace(grading.length, new TermOrder(starts, entries), grading, positionWord));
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

export function monomialProducts(table: MonomialTable, monomials: List<i32>, multiplier: i32): List<i32> {
  const products = new List<i32>(monomials.length);
  for (let i = 0; i < products.length; i++) products[i] = table.product(monomials[i], multiplier);
  return products;
}

export function monomialQuotient(table: MonomialTable, multiple: i32, divisor: i32): i32 {
  return table.quotient(multiple, divisor);
}

export function monomialLcm(table: MonomialTable, a: i32, b: i32): i32 {
  return table.lcm(a, b);
}

export function monomialDivides(table: MonomialTable, divisor: i32, multiple: i32): bool {
  return divides(table.exponents(divisor), table.exponents(multiple), table.space.bytes);
}

export function monomialDegree(table: MonomialTable, monomial: i32): f64 {
  return <f64>table.degree(monomial);
}

export function compareMonomials(table: MonomialTable, a: i32, b: i32): i32 {
  return table.compare(a, b);
}

export function tableSize(table: MonomialTable): i32 {
  return table.size;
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

export function newRun(prime: u32, mode: Mode, seed: u64): Run {
  return new Run(prime, mode, seed);
}

export function newWideField(prime: List<u32>, one: List<u32>): WideField {
  return new WideField(prime, one);
}

export function wideFieldAppend(field: WideField, limbs: List<u32>): u32 {
  return field.append(limbs);
}

export function wideFieldLimbs(field: WideField): usize {
  return field.limbs(0);
}

export function runUseWideField(run: Run, field: WideField): void {
  run.wideField = field;
}

/** `pairs` has the earlier and the later variable of each product. */
export function runUseRelations(
  run: Run,
  table: MonomialTable,
  variableCount: i32,
  pairs: List<i32>,
  products: List<Polynomial>,
): void {
  const algebra = new SolvableAlgebra(run, table, variableCount);
  for (let i = 0; i < products.length; i++) algebra.addRelation(pairs[2 * i], pairs[2 * i + 1], products[i]);
  run.algebra = algebra;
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

export function runResumeAfter(run: Run, matrixCount: i32, chancesTaken: i32): void {
  run.matrixCount = matrixCount;
  run.chancesTaken = chancesTaken;
}

export function runStepCount(run: Run): i32 {
  return run.steps.length;
}

export function runTruncate(run: Run, stepCount: i32): void {
  run.steps.length = stepCount;
}

export function runReplay(run: Run, record: Run, firstStep: i32): bool {
  return run.replay(record.steps, firstStep);
}

export function runHasWholeRecord(run: Run): bool {
  return run.whole.isKept;
}

export function runReplayWhole(run: Run, record: Run): bool {
  return run.replay(record.whole.steps, 0);
}

export function runDropWholeRecord(run: Run): void {
  run.whole.drop();
}

export function freeRun(run: Run): void {
  run.dispose();
}

export function runMatrixRows(run: Run): i32 {
  return run.matrixRows;
}

export function runMatrixColumns(run: Run): i32 {
  return run.matrixColumns;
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

export function newReading(table: MonomialTable, variables: List<i32>): Reading {
  return new Reading(table, variables);
}

export function newForest(reading: Reading, isPairwise: bool): JanetForest {
  return new JanetForest(reading, isPairwise);
}

export function forestAdd(forest: JanetForest, monomial: i32, major: f64, minor: f64): void {
  forest.add(monomial, major, minor);
}

export function forestRemove(forest: JanetForest, monomial: i32): void {
  forest.remove(monomial);
}

export function forestClear(forest: JanetForest): void {
  forest.clear();
}

export function forestTakeLosses(forest: JanetForest): List<i32> {
  const losses = forest.losses.copy();
  forest.losses.length = 0;
  return losses;
}

export function forestWriteMultiplicative(forest: JanetForest, monomial: i32, flags: usize): void {
  forest.writeMultiplicative(monomial, flags);
}

export function forestSetMultiplicative(forest: JanetForest, monomial: i32, flags: usize): void {
  forest.setMultiplicative(monomial, flags);
}

export function forestDivisor(forest: JanetForest, monomial: i32, outermost: bool): i32 {
  return forest.divisor(forest.reading.table.exponents(monomial), outermost);
}

export function forestProlongationDivisor(forest: JanetForest, monomial: i32, variable: i32): i32 {
  return forest.divisor(forest.reading.table.timesVariable(monomial, variable), false);
}
