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

export function setResidues(kernel: Kernel, image: Image, residues: ArrayLike<number>): void {
  viewOfResidues(kernel, image).set(residues);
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
