declare const kind: unique symbol;

/** The address of an object in the kernel's memory. */
export type Address<Kind extends string> = number & { readonly [kind]: Kind };

export type List = Address<"list">;
/** A polynomial modulo a prime, held by the kernel. */
export type Image = Address<"polynomial">;
type Table = Address<"table">;
type Run = Address<"run">;
type Completion = Address<"completion">;
type Cones = Address<"cones">;
type Residues = Address<"residues">;
type Flag = 0 | 1;

/** The functions of `assembly/index.ts`. */
export interface KernelExports {
  newList(length: number): List;
  listData(list: List): number;
  listLength(list: List): number;
  freeList(list: List): void;

  newTable(starts: List, entries: List, grading: List): Table;
  blankMonomial(table: Table): number;
  internMonomial(table: Table, exponents: number): number;
  monomialExponents(table: Table, monomial: number): number;
  monomialProduct(table: Table, a: number, b: number): number;

  newPolynomial(monomials: List, coefficients: List): Image;
  polynomialMonomials(polynomial: Image): List;
  polynomialCoefficients(polynomial: Image): List;
  transfer(polynomial: Image, from: Table, to: Table): Image;

  newRun(prime: number, recording: Flag, seed: bigint): Run;
  runWork(run: Run): number;
  runMatrixCount(run: Run): number;
  runChancesTaken(run: Run): number;
  replayRun(run: Run, prime: number): Flag;

  newCompletion(run: Run, table: Table, generators: List): Completion;
  completionDegree(completion: Completion): number;
  completionStep(completion: Completion, budget: number): Flag;
  completionSkip(completion: Completion): void;
  completionElements(completion: Completion): List;
  reducedBasis(run: Run, table: Table, basis: List): List;
  reduceAll(run: Run, table: Table, basis: List, polynomials: List): List;
  countStandardMonomials(table: Table, basis: List, limit: number): number;
  convertOrder(run: Run, basis: List, from: Table, to: Table): List;

  newJanetCones(table: Table, generators: List, limit: number): Cones | 0;
  janetMultiplicative(cones: Cones, monomial: number): number;
  janetBasis(run: Run, cones: Cones, groebner: List): List;

  newResidues(polynomials: List): Residues;
  captureResidues(residues: Residues): void;
  combineResidues(
    residues: Residues,
    start: number,
    end: number,
    firstImage: number,
    weights: List,
    limbs: number,
  ): List;
}
