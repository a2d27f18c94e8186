// The kernel's interface to lifting.

import { Matrix } from "../matrix/matrix";
import { Polynomial } from "../polynomial";
import { Run } from "../run";
import { List } from "../support/list";
import { ExactReduction, Verdict } from "./exact-reduction";
import { Reconstruction } from "./reconstruction";
import { Residues } from "./residues";

export function newResidues(run: Run, results: List<Polynomial>): Residues {
  return new Residues(run, results);
}

export function residuesReplay(residues: Residues, prime: u32): bool {
  return residues.replay(prime);
}

export function residuesMergeRepeats(residues: Residues): List<i32> {
  return residues.mergeRepeats();
}

export function residuesLatest(residues: Residues): List<u32> {
  return residues.images[residues.images.length - 1];
}

export function residuesAdd(residues: Residues, image: List<u32>): void {
  residues.images.push(image);
}

export function residuesCombine(
  residues: Residues,
  start: i32,
  end: i32,
  firstImage: i32,
  weights: List<u32>,
  limbs: i32,
): List<u8> {
  return residues.combine(start, end, firstImage, weights, limbs);
}

export function newReconstruction(residues: Residues): Reconstruction {
  return new Reconstruction(residues);
}

export function reconstructionAddPrime(reconstruction: Reconstruction, prime: u32): void {
  reconstruction.remainders.addPrime(prime);
}

export function reconstructionLift(reconstruction: Reconstruction, start: i32, end: i32): i32 {
  return reconstruction.lift(start, end);
}

/** The number of fractions since the last call, their `parts`, and the `ends` of their numbers in the text. */
export function reconstructionFinish(reconstruction: Reconstruction): List<i32> {
  reconstruction.finish();
  const fractions = reconstruction.fractions;
  const layout = new List<i32>();
  layout.push(fractions.parts.length / 2);
  for (let i = 0; i < fractions.parts.length; i++) layout.push(fractions.parts[i]);
  for (let i = 0; i < fractions.ends.length; i++) layout.push(fractions.ends[i]);
  fractions.parts.length = 0;
  fractions.ends.length = 0;
  return layout;
}

export function reconstructionTakeText(reconstruction: Reconstruction): List<u8> {
  const text = reconstruction.fractions.text.copy();
  reconstruction.fractions.text.length = 0;
  return text;
}

export function matrixReducerCount(matrix: Matrix): i32 {
  return matrix.reducers.length;
}

export function newExactReduction(
  matrix: Matrix,
  limbs: List<u32>,
  starts: List<i32>,
  signs: List<i32>,
): ExactReduction {
  return new ExactReduction(matrix, limbs, starts, signs);
}

export function exactReductionSetPrimes(reduction: ExactReduction, primes: List<u32>, powers: List<u32>): void {
  reduction.setPrimes(primes, powers);
}

export function exactReductionSetWeights(reduction: ExactReduction, weights: List<u32>): void {
  reduction.setWeights(weights);
}

export function exactReductionRun(reduction: ExactReduction): Verdict {
  return reduction.run();
}

export function exactReductionMultiplier(reduction: ExactReduction): List<u32> {
  return reduction.multiplier;
}

export function freeExactReduction(reduction: ExactReduction): void {
  reduction.dispose();
}
