import { largest } from "../math/counted.js";
import { monomialText } from "../math/tex.js";

/** As the replies have it. */
export interface Element {
  readonly leading: readonly number[];
  readonly multiplicative: readonly string[];
  readonly polynomial?: string;
  readonly vector?: readonly string[];
  readonly position?: number;
}

export interface Cone {
  /** The place of its element in the reply, from 0. */
  readonly index: number;
  readonly apex: readonly number[];
  /** For each variable, whether the cone runs along it. */
  readonly runs: readonly boolean[];
}

const COLOURS = 8;

export function colourOf(index: number): string {
  return `colour-${index % COLOURS}`;
}

export function conesOf(elements: readonly Element[], variables: readonly string[], position = 0): Cone[] {
  return elements.flatMap((element, index) => {
    if ((element.position ?? 0) !== position) return [];
    const multiplicative = new Set(element.multiplicative);
    return { index, apex: element.leading, runs: variables.map((name) => multiplicative.has(name)) };
  });
}

export function holds({ apex, runs }: Cone, point: readonly number[]): boolean {
  return apex.every((start, axis) => (runs[axis] ? point[axis] >= start : point[axis] === start));
}

export function divides({ apex }: Cone, point: readonly number[]): boolean {
  return apex.every((start, axis) => point[axis] >= start);
}

/** How many exponents of each variable a picture shows: all that occur, and some more for the cones to run on. */
export function extentOf(points: readonly (readonly number[])[], variableCount: number): number[] {
  return Array.from({ length: variableCount }, (_, axis) => {
    const highest = largest(points.map((point) => point[axis]));
    return highest + Math.max(3, Math.ceil(highest / 6));
  });
}

export function describe({ index, apex, runs }: Cone, variables: readonly string[]): string {
  return `${index + 1}: ${monomialText(variables, apex)} {${variables.filter((_, axis) => runs[axis]).join(", ")}}`;
}
