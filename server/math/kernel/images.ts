import type { Image } from "./exports.js";
import type { Kernel } from "./kernel.js";
import type { Monomial, MonomialTable } from "./monomials.js";

export type { Image };

/** A copy of an image's terms. */
export interface ImageTerms {
  readonly monomials: Int32Array;
  readonly coefficients: Int32Array;
}

export function newImage(kernel: Kernel, monomials: ArrayLike<Monomial>, residues: ArrayLike<number>): Image {
  return kernel.exports.newPolynomial(kernel.newList(monomials), kernel.newList(residues));
}

export function setResidues(kernel: Kernel, images: readonly Image[], residues: readonly ArrayLike<number>[]): void {
  for (const [index, image] of images.entries()) viewOfResidues(kernel, image).set(residues[index]);
}

export function monomialsOfImage(kernel: Kernel, image: Image): Int32Array {
  return kernel.view(kernel.exports.polynomialMonomials(image)).slice();
}

/** It holds until the kernel's next call. */
export function viewOfResidues(kernel: Kernel, image: Image): Int32Array {
  return kernel.view(kernel.exports.polynomialCoefficients(image));
}

export function residuesOfImage(kernel: Kernel, image: Image): Int32Array {
  return viewOfResidues(kernel, image).slice();
}

export function readImage(kernel: Kernel, image: Image): ImageTerms {
  return { monomials: monomialsOfImage(kernel, image), coefficients: residuesOfImage(kernel, image) };
}

export function leadOfImage(kernel: Kernel, image: Image): Monomial {
  return kernel.view(kernel.exports.polynomialMonomials(image))[0];
}

/** The same polynomials in another ring. One variable more homogenises them, and one fewer sets the last to 1. */
export function transferImages(images: readonly Image[], from: MonomialTable, to: MonomialTable): Image[] {
  if (from === to) return [...images];
  return images.map((image) => from.kernel.exports.transfer(image, from.address, to.address));
}

/** How many monomials no lead of the basis divides, or some number above `limit`. */
export function countStandardMonomials(table: MonomialTable, basis: readonly Image[], limit: number): number {
  const { kernel } = table;
  return kernel.withList(basis, (list) => kernel.exports.countStandardMonomials(table.address, list, limit));
}

/** Polynomials on their way to another kernel, where monomials have other numbers. */
export interface PortableImages {
  /** The exponent vectors of the monomials that occur, end to end. */
  readonly exponents: Int32Array;
  /** Their monomials are places among those vectors. */
  readonly polynomials: readonly ImageTerms[];
}

const UNSEEN = -1;

export function pack(table: MonomialTable, polynomials: readonly ImageTerms[]): PortableImages {
  const places = new Int32Array(table.size).fill(UNSEEN);
  const seen: Monomial[] = [];
  const renumbered = renumber(polynomials, (monomial) => {
    if (places[monomial] === UNSEEN) places[monomial] = seen.push(monomial) - 1;
    return places[monomial];
  });
  const exponents = new Int32Array(seen.length * table.width);
  for (const [place, monomial] of seen.entries()) exponents.set(table.exponents(monomial), place * table.width);
  return { exponents, polynomials: renumbered };
}

export function unpack(table: MonomialTable, { exponents, polynomials }: PortableImages): ImageTerms[] {
  const interned: Monomial[] = [];
  for (let start = 0; start < exponents.length; start += table.width) {
    interned.push(table.intern(exponents.subarray(start, start + table.width)));
  }
  // With no variables there are no exponents, and the only monomial is 1.
  return renumber(polynomials, (place) => interned[place] ?? table.one);
}

function renumber(polynomials: readonly ImageTerms[], numberOf: (monomial: number) => number): ImageTerms[] {
  return polynomials.map(({ monomials, coefficients }) => ({ monomials: monomials.map(numberOf), coefficients }));
}

export function imagesOf(
  kernel: Kernel,
  polynomials: readonly { monomials: ArrayLike<Monomial>; coefficients: ArrayLike<number> }[],
): Image[] {
  return polynomials.map(({ monomials, coefficients }) => newImage(kernel, monomials, coefficients));
}

/** The residues of all, end to end. */
export function joinedResidues(kernel: Kernel, images: readonly Image[]): Int32Array {
  const views = images.map((image) => viewOfResidues(kernel, image));
  const joined = new Int32Array(views.reduce((length, view) => length + view.length, 0));
  let start = 0;
  for (const view of views) {
    joined.set(view, start);
    start += view.length;
  }
  return joined;
}
