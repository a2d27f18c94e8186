import type { Image } from "../../kernel/images.js";
import { MonomialTable } from "../../kernel/monomials.js";
import type { Run } from "../../kernel/run.js";
import { homogenisedOrder, isReverseGraded, reverseGradedOrder } from "../rings/orders.js";
import type { Ring } from "../rings/ring.js";
import { follow, race } from "./race.js";
import { conversionRoute, directRoute, type Outcome, type Tables } from "./routes.js";

/** Direct completion under lex either ends soon or explodes, so it gets the smaller part, and modest matrices. */
const DIRECT_SHARE = 1 / 4;
const LARGEST_DIRECT_MATRIX = 2 ** 25;

/** Finds reduced Gröbner bases in one ring, modulo any prime below 2^31. */
export class GroebnerFinder {
  private tables: Tables | undefined;
  /** The method that won the last race. Another prime would mostly only repeat it. */
  private method: Outcome["method"] | undefined;

  constructor(
    readonly target: MonomialTable,
    readonly isReverseGraded: boolean,
  ) {}

  static of({ monomials, definition }: Ring): GroebnerFinder {
    return new GroebnerFinder(monomials, isReverseGraded(definition.order, definition.module));
  }

  /** `newRun` gives each route a run of its own, so that the winner's record holds none of the loser's steps. */
  find(newRun: () => Run, generators: readonly Image[]): Outcome {
    const { target } = this;
    const { kernel } = target;
    if (this.isReverseGraded || this.method === "direct") return follow(directRoute(newRun(), target, generators));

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
