import { invert, multiply, scale } from "../field/prime";
import { Polynomial } from "../polynomial";
import { Run, Step } from "../run";
import { List } from "../support/list";

/** Where a factor of 1 stands. */
export const ONE = memory.data<u32>([1]);

/**
 * A polynomial under construction, whose coefficients are sums of products of other coefficients. It keeps the terms
 * that cancel, so that a replay at another prime finds room for them.
 */
@unmanaged
export class ProductSum {
  /** Triples: a monomial, or once it is finished a term's place, and the addresses of two factors. */
  private products: List<usize> = new List<usize>();

  add(monomial: i32, first: usize, second: usize): void {
    this.products.push(monomial);
    this.products.push(first);
    this.products.push(second);
  }

  /** With `lead` as its first term. `places` is scratch, with a zero for each monomial. It frees itself. */
  finish(run: Run, lead: i32, isMonic: bool, places: List<i32>): Polynomial {
    const products = this.products;
    const monomials = new List<i32>();
    monomials.push(lead);
    places[lead] = 1;
    for (let i = 0; i < products.length; i += 3) {
      const monomial = <i32>products[i];
      if (places[monomial] === 0) {
        monomials.push(monomial);
        places[monomial] = monomials.length;
      }
      products[i] = places[monomial] - 1;
    }
    for (let term = 0; term < monomials.length; term++) places[monomials[term]] = 0;

    const result = new Polynomial(monomials, new List<u32>(monomials.length));
    evaluate(products, result.coefficients, isMonic, run.prime);
    if (run.recording) run.record(new ProductStep(products, result.coefficients, isMonic));
    else products.dispose();
    heap.free(changetype<usize>(this));
    return result;
  }
}

class ProductStep implements Step {
  constructor(
    private products: List<usize>,
    private coefficients: List<u32>,
    private isMonic: bool,
  ) {}

  replay(run: Run): bool {
    for (let term = 0; term < this.coefficients.length; term++) this.coefficients[term] = 0;
    evaluate(this.products, this.coefficients, this.isMonic, run.prime);
    return true;
  }
}

/** No relation has a coefficient that vanishes, and so no lead does. */
function evaluate(products: List<usize>, coefficients: List<u32>, isMonic: bool, prime: u32): void {
  for (let i = 0; i < products.length; i += 3) {
    const first = load<u32>(products[i + 1]);
    const second = load<u32>(products[i + 2]);
    const sum = coefficients[<i32>products[i]] + (second === 1 ? first : multiply(first, second, prime));
    coefficients[<i32>products[i]] = min(sum, sum - prime);
  }
  if (isMonic && coefficients[0] !== 1)
    scale(coefficients.data, coefficients.length, invert(coefficients[0], prime), prime);
}
