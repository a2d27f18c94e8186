// Arithmetic modulo a prime below 2^31. Residues lie in [0, prime).

export function multiply(a: u32, b: u32, prime: u32): u32 {
  return <u32>((<u64>a * <u64>b) % <u64>prime);
}

export function negate(a: u32, prime: u32): u32 {
  return a === 0 ? 0 : prime - a;
}

export function invert(a: u32, prime: u32): u32 {
  assert(a !== 0);
  let remainder = <i32>a;
  let previousRemainder = <i32>prime;
  let cofactor = 1;
  let previousCofactor = 0;
  while (remainder > 1) {
    const quotient = previousRemainder / remainder;
    const nextRemainder = previousRemainder - quotient * remainder;
    const nextCofactor = previousCofactor - quotient * cofactor;
    previousRemainder = remainder;
    previousCofactor = cofactor;
    remainder = nextRemainder;
    cofactor = nextCofactor;
  }
  return cofactor < 0 ? <u32>cofactor + prime : <u32>cofactor;
}

/** Multiplies `count` residues in place, with one division for them all (Shoup's method). */
export function scale(residues: usize, count: i32, factor: u32, prime: u32): void {
  const ratio = ((<u64>factor) << 32) / <u64>prime;
  const end = residues + ((<usize>count) << 2);
  for (let at = residues; at < end; at += 4) {
    const residue = load<u32>(at);
    const product = residue * factor - <u32>((<u64>residue * ratio) >> 32) * prime;
    store<u32>(at, min(product, product - prime));
  }
}
