// Faugère's F4, whose matrices the kernel builds and reduces. Other orders than degrevlex also go by FGLM (Faugère,
// Gianni, Lazard and Mora), or by a completion that the Hilbert series drives (Traverso).

import { relationsOf } from "../../algebras/solvable.js";
import type { Route } from "../../base/race.js";
import { follow, race } from "../../base/race.js";
import type { Image } from "../../kernel/exports.js";
import { countStandardMonomials, imagesOf, leadOfImage, transferImages } from "../../kernel/images.js";
import type { Monomial } from "../../kernel/monomials.js";
import { MonomialTable } from "../../kernel/monomials.js";
import type { RunMode, VariablePair } from "../../kernel/run.js";
import { Completion, Run } from "../../kernel/run.js";
import { firstDifference, leadingNumerator, type Numerator } from "../../monomials/hilbert-numerator.js";
import { homogenisedOrder, isReverseGraded, reverseGradedOrder } from "../../monomials/orders.js";
import type { Polynomial, Ring } from "../../polynomials/ring.js";
import type { PartialGoal } from "./partial.js";
import { completePartly } from "./partial.js";

/** Direct completion under lex either ends soon or explodes, so it gets the smaller part, and modest matrices. */
const DIRECT_SHARE = 1 / 4;
const LARGEST_DIRECT_MATRIX = 2 ** 25;

/** All that F4 knows beside its monomials. It is plain data, so another thread can take it. */
export interface Plan {
  readonly isReverseGraded: boolean;
  /** In a solvable algebra, the variables that do not commute. Each list of generators then ends with their products. */
  readonly relations: readonly VariablePair[];
  readonly goal?: PartialGoal;
}

/** Finds reduced Gröbner bases in one ring, modulo any prime. */
export class F4 {
  private tables: Tables | undefined;
  /** The method that won the last race. Another prime would mostly only repeat it. */
  private method: Outcome["method"] | undefined;

  constructor(
    readonly target: MonomialTable,
    readonly plan: Plan,
  ) {}

  static of({ monomials, definition }: Ring, goal?: PartialGoal): F4 {
    const relations = relationsOf(definition).map(({ earlier, later }) => ({ earlier, later }));
    return new F4(monomials, { isReverseGraded: isReverseGraded(definition), relations, goal });
  }

  /** The same for generators that are not yet in the kernel. */
  complete(prime: number, generators: readonly Polynomial<number>[], mode: RunMode, onStep?: () => void): Outcome {
    const { kernel } = this.target;
    return this.find(() => new Run(kernel, prime, mode, onStep), imagesOf(kernel, generators));
  }

  /** `newRun` gives each route a run of its own, so that the winner's record holds none of the loser's steps. */
  find(newRun: () => Run, generators: readonly Image[]): Outcome {
    const { target } = this;
    const { kernel } = target;
    const { relations, goal } = this.plan;
    if (relations.length > 0) {
      const run = newRun();
      run.useRelations(target, relations, generators.slice(-relations.length));
      return follow(directRoute(run, target, generators.slice(0, -relations.length)));
    }
    const partial = goal && completePartly(newRun(), target, generators, goal);
    if (partial) return partial;
    if (this.plan.isReverseGraded || this.method === "direct") return follow(directRoute(newRun(), target, generators));
    this.tables ??= {
      target,
      graded: new MonomialTable(kernel, reverseGradedOrder(target.order)),
      homogenised: new MonomialTable(kernel, homogenisedOrder(target.order)),
    };
    const conversion = conversionRoute(newRun(), this.tables, generators);
    if (this.method) return follow(conversion);

    const outcome = race([
      { route: directRoute(newRun(), target, generators), share: DIRECT_SHARE, largestPiece: LARGEST_DIRECT_MATRIX },
      { route: conversion, share: 1, largestPiece: Number.POSITIVE_INFINITY },
    ]);
    this.method = outcome.method;
    return outcome;
  }
}

/** A Gröbner basis, with the run that made it. */
export interface Outcome {
  readonly run: Run;
  /** Reduced and ascending. Under a partial goal it may be incomplete. */
  readonly basis: readonly Image[];
  readonly method: "direct" | "fglm" | "hilbert" | "sweep";
}

/** The ring that the answer is wanted in, and those that a change of order passes through. */
export interface Tables {
  readonly target: MonomialTable;
  readonly graded: MonomialTable;
  readonly homogenised: MonomialTable;
}

/** FGLM keeps about three dense matrices of this order. */
const LARGEST_FGLM_DIMENSION = 8192;
/** What even the smallest matrix costs, with the calls around it. */
const STEP_WORK = 2000;
/** The steps that a Hilbert series may take: a fixed number, and a part of the last matrix's work. */
const HILBERT_STEPS = 20_000;
const HILBERT_STEPS_PER_WORK = 1 / 16;

export function* directRoute(run: Run, table: MonomialTable, generators: readonly Image[]): Route<Outcome> {
  const completion = new Completion(run, table, generators);
  let work = 0;
  while (completion.nextDegree < Number.POSITIVE_INFINITY) work = yield* step(completion, work);
  return { run, basis: run.reducedBasis(table, completion.elements()), method: "direct" };
}

/** Completes under degrevlex, and then changes the order. */
export function* conversionRoute(run: Run, tables: Tables, generators: readonly Image[]): Route<Outcome> {
  const { target, graded, homogenised } = tables;
  const { basis } = yield* directRoute(run, graded, transferImages(generators, target, graded));
  const leads = leadsOf(graded, basis);

  const dimension = isZeroDimensionalIdeal(graded, leads)
    ? countStandardMonomials(graded, basis, LARGEST_FGLM_DIMENSION)
    : Number.POSITIVE_INFINITY;
  if (dimension <= LARGEST_FGLM_DIMENSION) {
    // The conversion cannot pause, so it is paid for in advance.
    yield dimension ** 3 / 32;
    return { run, basis: run.convertOrder(basis, graded, target), method: "fglm" };
  }

  // Homogenised, a degrevlex basis generates the homogenised ideal, and its leads give that ideal's Hilbert series.
  const completion = new Completion(run, homogenised, transferImages(basis, graded, homogenised));
  yield* completeToSeries(completion, graded, leads);
  const dehomogenised = transferImages(completion.elements(), homogenised, target);
  return { run, basis: run.reducedBasis(target, dehomogenised), method: "hilbert" };
}

/** Reports the work of the last matrix, waits for a budget that fits the next one, and returns that one's work. */
function* step(completion: Completion, lastWork: number): Route<number> {
  const workBefore = completion.run.work;
  let budget = yield lastWork;
  for (let refused = 0; budget <= refused || !completion.step(budget); budget = yield Math.max(budget, lastWork)) {
    refused = budget;
  }
  return STEP_WORK + completion.run.work - workBefore;
}

/** Skips each degree in which the leading ideal already has the Hilbert function that it must end with. */
function* completeToSeries(
  completion: Completion,
  graded: MonomialTable,
  gradedLeads: readonly Monomial[],
): Route<void> {
  const { table } = completion;
  let finalSeries: Numerator | undefined;
  let work = 0;
  while (completion.nextDegree < Number.POSITIVE_INFINITY) {
    work = yield* step(completion, work + HILBERT_STEPS);
    const steps = HILBERT_STEPS + work * HILBERT_STEPS_PER_WORK;
    finalSeries ??= leadingNumerator(graded, gradedLeads, steps);
    if (!finalSeries) continue;
    const series = leadingNumerator(table, leadsOf(table, completion.elements()), steps);
    if (!series) continue;
    const incompleteDegree = firstDifference(series, finalSeries);
    while (completion.nextDegree < incompleteDegree) completion.skip();
  }
}

export function leadsOf(table: MonomialTable, basis: readonly Image[]): Monomial[] {
  return basis.map((element) => leadOfImage(table.kernel, element));
}

/** Whether minimal generators are those of an ideal, and hold a pure power of each variable, or 1. */
function isZeroDimensionalIdeal(table: MonomialTable, leads: readonly Monomial[]): boolean {
  if (table.order.positionWord !== undefined) return false;
  const supports = leads.map((lead) => table.exponents(lead).filter((exponent) => exponent > 0).length);
  return supports.includes(0) || supports.filter((size) => size === 1).length === table.width;
}
