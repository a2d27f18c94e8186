declare const kind: unique symbol;

/** The address of an object in the kernel's memory. */
export type Address<Kind extends string> = number & { readonly [kind]: Kind };

export type List = Address<"list">;
/** A polynomial modulo a prime, held by the kernel. */
export type Image = Address<"polynomial">;
type Table = Address<"table">;
type Run = Address<"run">;
type Completion = Address<"completion">;
type Reading = Address<"reading">;
type Forest = Address<"forest">;
type Residues = Address<"residues">;
type WideField = Address<"wide-field">;
type Matrix = Address<"matrix">;
type ExactReduction = Address<"exact-reduction">;
type Reconstruction = Address<"reconstruction">;
type Parametrization = Address<"parametrization">;
type Flag = 0 | 1;

/** The functions of `assembly/index.ts`. */
export interface KernelExports {
  newList(length: number): List;
  listData(list: List): number;
  listLength(list: List): number;
  freeList(list: List): void;
  productCount(): number;

  listAddMultiple(target: List, source: List, factor: number, prime: number): void;
  listScale(list: List, factor: number, prime: number): void;
  denseProduct(a: List, b: List, prime: number): List;
  denseDivide(dividend: List, divisor: List, prime: number): void;
  denseReduce(dividend: List, divisor: List, prime: number): void;
  denseGcd(a: List, b: List, prime: number): List;
  denseCombination(rows: List, width: number, weights: List, prime: number): List;
  denseFraction(residue: List, modulus: List, stopBelow: number, gap: number, prime: number): List;

  newTable(starts: List, entries: List, grading: List, positionWord: number): Table;
  tableSize(table: Table): number;
  blankMonomial(table: Table): number;
  internMonomial(table: Table, exponents: number): number;
  monomialExponents(table: Table, monomial: number): number;
  monomialProduct(table: Table, a: number, b: number): number;
  monomialProducts(table: Table, monomials: List, multiplier: number): List;
  monomialQuotient(table: Table, multiple: number, divisor: number): number;
  monomialLcm(table: Table, a: number, b: number): number;
  monomialDivides(table: Table, divisor: number, multiple: number): Flag;
  monomialDegree(table: Table, monomial: number): number;
  compareMonomials(table: Table, a: number, b: number): number;
  ascendingPlaces(table: Table, monomials: List): List;

  newPolynomial(monomials: List, coefficients: List): Image;
  polynomialMonomials(polynomial: Image): List;
  polynomialCoefficients(polynomial: Image): List;
  transfer(polynomial: Image, from: Table, to: Table): Image;

  newWideField(prime: List, one: List): WideField;
  wideFieldAppend(field: WideField, limbs: List): number;
  wideFieldLimbs(field: WideField): number;

  newRun(prime: number, mode: number, seed: bigint): Run;
  runUseWideField(run: Run, field: WideField): void;
  runUseRelations(run: Run, table: Table, variableCount: number, pairs: List, products: List): void;
  runWork(run: Run): number;
  runMatrixCount(run: Run): number;
  runChancesTaken(run: Run): number;
  runResumeAfter(run: Run, matrixCount: number, chancesTaken: number): void;
  runStepCount(run: Run): number;
  runTruncate(run: Run, stepCount: number): void;
  runReplay(run: Run, record: Run, firstStep: number): Flag;
  runHasWholeRecord(run: Run): Flag;
  runReplayWhole(run: Run, record: Run): Flag;
  runDropWholeRecord(run: Run): void;
  freeRun(run: Run): void;
  runMatrixRows(run: Run): number;
  runMatrixColumns(run: Run): number;

  newCompletion(run: Run, table: Table, generators: List): Completion;
  completionDegree(completion: Completion): number;
  completionStep(completion: Completion, budget: number): Flag;
  completionSkip(completion: Completion): void;
  completionElements(completion: Completion): List;
  reducedBasis(run: Run, table: Table, basis: List): List;
  elementsLeadingWith(run: Run, table: Table, basis: List, leads: List): List;
  reduceAll(run: Run, table: Table, basis: List, polynomials: List): List;
  countStandardMonomials(table: Table, basis: List, limit: number): number;
  convertOrder(run: Run, basis: List, from: Table, to: Table): List;

  newParametrization(
    run: Run,
    table: Table,
    basis: List,
    separating: number,
    coordinates: List,
    usesTrace: boolean,
  ): Parametrization;
  parametrizationFailure(step: Parametrization): number;
  parametrizationResults(step: Parametrization): List;
  distinctValues(f: List, g: List, prime: number): List;
  bernsteinFromPowers(scaled: List, count: number): List;
  bernsteinHalve(coefficients: List, count: number): List;
  bernsteinSignedLogs(coefficients: List, count: number): List;

  newReading(table: Table, words: List): Reading;
  completeBySlices(reading: Reading, generators: List, box: number, limit: number): List | 0;
  newForest(reading: Reading, isPairwise: boolean): Forest;
  forestAdd(forest: Forest, monomial: number, major: number, minor: number): void;
  forestRemove(forest: Forest, monomial: number): void;
  forestClear(forest: Forest): void;
  forestTakeLosses(forest: Forest): List;
  forestWriteMultiplicative(forest: Forest, monomial: number, flags: number): void;
  forestSetMultiplicative(forest: Forest, monomial: number, flags: number): void;
  forestDivisor(forest: Forest, monomial: number, outermost: boolean): number;
  forestProlongationDivisor(forest: Forest, monomial: number, variable: number): number;
  involutiveBasis(run: Run, forest: Forest, cones: List, groebner: List): List;

  reductionMatrix(run: Run, table: Table, basis: List, polynomials: List, withPairs: boolean): Matrix;
  matrixReducerCount(matrix: Matrix): number;
  newExactReduction(matrix: Matrix, limbs: List, starts: List, signs: List): ExactReduction;
  exactReductionSetPrimes(reduction: ExactReduction, primes: List, powers: List): void;
  exactReductionSetWeights(reduction: ExactReduction, weights: List): void;
  exactReductionRun(reduction: ExactReduction): number;
  exactReductionMultiplier(reduction: ExactReduction): List;
  freeExactReduction(reduction: ExactReduction): void;

  newReconstruction(residues: Residues): Reconstruction;
  reconstructionAddPrime(reconstruction: Reconstruction, prime: number): void;
  reconstructionLift(reconstruction: Reconstruction, start: number, end: number): number;
  reconstructionFinish(reconstruction: Reconstruction): List;
  reconstructionTakeText(reconstruction: Reconstruction): List;

  newResidues(run: Run, results: List): Residues;
  residuesReplay(residues: Residues, prime: number): Flag;
  residuesMergeRepeats(residues: Residues): List;
  residuesLatest(residues: Residues): List;
  residuesAdd(residues: Residues, image: List): void;
  residuesCombine(
    residues: Residues,
    start: number,
    end: number,
    firstImage: number,
    weights: List,
    limbs: number,
  ): List;
}
