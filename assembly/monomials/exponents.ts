import { exponentOverflow } from "../host";

// An exponent vector is a run of 32-bit words below 2^31, padded with zeros to `bytes`, a multiple of 16.

export function exponentAt(vector: usize, variable: i32): i32 {
  return load<i32>(vector + ((<usize>variable) << 2));
}

export function setExponent(vector: usize, variable: i32, exponent: i32): void {
  store<i32>(vector + ((<usize>variable) << 2), exponent);
}

export function equal(a: usize, b: usize, bytes: usize): bool {
  for (let at: usize = 0; at < bytes; at += 16) {
    if (v128.any_true(v128.xor(v128.load(a + at), v128.load(b + at)))) return false;
  }
  return true;
}

export function divides(divisor: usize, multiple: usize, bytes: usize): bool {
  for (let at: usize = 0; at < bytes; at += 16) {
    if (v128.any_true(i32x4.gt_s(v128.load(divisor + at), v128.load(multiple + at)))) return false;
  }
  return true;
}

export function coprime(a: usize, b: usize, bytes: usize): bool {
  for (let at: usize = 0; at < bytes; at += 16) {
    if (v128.any_true(i32x4.min_s(v128.load(a + at), v128.load(b + at)))) return false;
  }
  return true;
}

/** Whether `divisor` divides lcm(a, b). */
export function dividesLcm(divisor: usize, a: usize, b: usize, bytes: usize): bool {
  for (let at: usize = 0; at < bytes; at += 16) {
    const lcm = i32x4.max_s(v128.load(a + at), v128.load(b + at));
    if (v128.any_true(i32x4.gt_s(v128.load(divisor + at), lcm))) return false;
  }
  return true;
}

export function writeProduct(target: usize, a: usize, b: usize, bytes: usize): void {
  let signs = i32x4.splat(0);
  for (let at: usize = 0; at < bytes; at += 16) {
    const sum = i32x4.add(v128.load(a + at), v128.load(b + at));
    v128.store(target + at, sum);
    signs = v128.or(signs, sum);
  }
  if (i32x4.bitmask(signs)) exponentOverflow();
}

export function writeQuotient(target: usize, multiple: usize, divisor: usize, bytes: usize): void {
  assert(divides(divisor, multiple, bytes));
  for (let at: usize = 0; at < bytes; at += 16) {
    v128.store(target + at, i32x4.sub(v128.load(multiple + at), v128.load(divisor + at)));
  }
}

export function writeLcm(target: usize, a: usize, b: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    v128.store(target + at, i32x4.max_s(v128.load(a + at), v128.load(b + at)));
  }
}

export function writeCopy(target: usize, source: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) v128.store(target + at, v128.load(source + at));
}
