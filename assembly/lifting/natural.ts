// Natural numbers of up to a few thousand bits, by schoolbook methods.

import { List } from "../support/list";

/** Limbs of 32 bits, the lowest first. The highest is not zero. */
export type Natural = List<u32>;

export function setSmall(target: Natural, value: u64): void {
  target.length = 0;
  for (let rest = value; rest > 0; rest >>= 32) target.push(<u32>rest);
}

export function isOne(n: Natural): bool {
  return n.length === 1 && n[0] === 1;
}

export function trim(n: Natural): void {
  while (n.length > 0 && n[n.length - 1] === 0) n.length--;
}

export function bitLength(n: Natural): i32 {
  return n.length === 0 ? 0 : 32 * n.length - <i32>clz(n[n.length - 1]);
}

/** The 64 bits from bit `shift` on. */
export function bitsFrom(n: Natural, shift: i32): u64 {
  const first = shift >> 5;
  const low = limbAt(n, first) | (limbAt(n, first + 1) << 32);
  const offset = <u64>(shift & 31);
  return offset === 0 ? low : (low >> offset) | (limbAt(n, first + 2) << (64 - offset));
}

function limbAt(n: Natural, place: i32): u64 {
  return place < n.length ? n[place] : 0;
}

/** Adds n * factor * 2^(32 place) to the limbs of `target` below place + n.length, and returns the carry. */
export function addMultiple(target: Natural, place: i32, n: Natural, factor: u64): u32 {
  assert(place + n.length <= target.length);
  let carry: u64 = 0;
  for (let from = n.data, end = n.address(n.length), to = target.address(place); from < end; from += 4, to += 4) {
    carry += <u64>load<u32>(from) * factor + load<u32>(to);
    store<u32>(to, <u32>carry);
    carry >>= 32;
  }
  return <u32>carry;
}

/** The same with a minus, which returns the borrow. */
export function subtractMultiple(target: Natural, place: i32, n: Natural, factor: u64): u32 {
  assert(place + n.length <= target.length);
  let borrow: u64 = 0;
  for (let from = n.data, end = n.address(n.length), to = target.address(place); from < end; from += 4, to += 4) {
    borrow += <u64>load<u32>(from) * factor;
    const limb = load<u32>(to);
    store<u32>(to, limb - <u32>borrow);
    borrow = (borrow >> 32) + <u64>(limb < <u32>borrow);
  }
  return <u32>borrow;
}

/** The target must be neither factor. */
export function setProduct(target: Natural, a: Natural, b: Natural): void {
  target.length = 0;
  target.resize(a.length + b.length);
  for (let place = 0; place < b.length; place++) target[place + a.length] = addMultiple(target, place, a, b[place]);
  trim(target);
}

/** By a factor that is not zero. */
export function multiplyByWord(n: Natural, factor: u32): void {
  const carry = addMultiple(n, 0, n, factor - 1);
  if (carry > 0) n.push(carry);
}

export function remainderByWord(n: Natural, divisor: u64): u32 {
  let remainder: u64 = 0;
  for (let place = n.length - 1; place >= 0; place--) remainder = ((remainder << 32) | n[place]) % divisor;
  return <u32>remainder;
}

/** Returns the remainder. */
export function divideByWord(n: Natural, divisor: u64): u32 {
  let remainder: u64 = 0;
  for (let place = n.length - 1; place >= 0; place--) {
    const dividend = (remainder << 32) | n[place];
    const quotient = dividend / divisor;
    n[place] = <u32>quotient;
    remainder = dividend - quotient * divisor;
  }
  trim(n);
  return <u32>remainder;
}

/** Leaves the remainder in `n` (Knuth's algorithm D). Only the leading bits are shifted to estimate a digit. */
export function divide(n: Natural, divisor: Natural, quotient: Natural): void {
  if (divisor.length === 1) {
    quotient.assign(n);
    setSmall(n, divideByWord(quotient, divisor[0]));
    return;
  }
  quotient.length = 0;
  if (n.length < divisor.length) return;
  quotient.resize(n.length - divisor.length + 1);
  const shift = bitLength(divisor) - 32;
  const leading = bitsFrom(divisor, shift);
  n.push(0);
  for (let place = quotient.length - 1; place >= 0; place--) {
    // It is too high by at most two.
    let digit = min<u64>(bitsFrom(n, shift + 32 * place) / leading, u32.MAX_VALUE);
    let top = <i64>n[n.length - 1] - <i64>subtractMultiple(n, place, divisor, digit);
    for (; top < 0; digit--) top += addMultiple(n, place, divisor, 1);
    quotient[place] = <u32>digit;
    n.length--;
  }
  trim(n);
  trim(quotient);
}
