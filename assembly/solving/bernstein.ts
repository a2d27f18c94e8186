// De Casteljau's subdivision of Bernstein coefficients in fixed point, for Descartes' rule of signs.
// A list holds `count` integers end to end, each in two's complement with equally many words, the lowest first.

import { List } from "../support/list";

/** A word can be doubled this often in a lane of 64 bits before its carries must move on. */
const ROUNDS = 32;
/** The rounds that one pass over the memory does. */
const FUSED_ROUNDS = 8;

/**
 * Turns the coefficients into those of the right half of their interval, and returns those of the left half.
 * Each gains an error of at most count / 32 + 1.
 */
export function bernsteinHalve(coefficients: List<u32>, count: i32): List<u32> {
  const left = subdivide(coefficients, count);
  trim(left, count);
  trim(coefficients, count);
  return left;
}

/** From a_j 2^d / binomial(d, j) for each power j up to the degree d, the Bernstein coefficients on [0, 1]. */
export function bernsteinFromPowers(scaled: List<u32>, count: i32): List<u32> {
  const result = subdivide(scaled, count);
  const width = result.length / count;
  for (let j = 0; j < count; j++) shiftRight(result.address(j * width), width, count - 1 - j);
  trim(result, count);
  return result;
}

/** The binary logarithm of each size, with the coefficient's sign. It is 0 where the lowest word holds it all. */
export function bernsteinSignedLogs(coefficients: List<u32>, count: i32): List<f64> {
  const width = coefficients.length / count;
  const logs = new List<f64>(count);
  for (let j = 0; j < count; j++) {
    const first = j * width;
    const fill = <u32>(<i32>coefficients[first + width - 1] >> 31);
    let top = width - 1;
    while (top > 0 && coefficients[first + top] === fill) top--;
    if (top === 0) continue;
    let size: f64 = 0;
    for (let word = max(0, top - 2); word <= top; word++) {
      size = size / 4294967296 + <f64>(coefficients[first + word] ^ fill);
    }
    logs[j] = (fill ? -1 : 1) * (Math.log2(size) + 32 * top);
  }
  return logs;
}

/** The triangle of sums is built in bands of `ROUNDS` rows, without halving inside a band. */
function subdivide(coefficients: List<u32>, count: i32): List<u32> {
  const width = coefficients.length / count;
  const stride = (width + 1) & ~1;
  const left = new List<u32>(coefficients.length);
  const lanes = new List<u64>(count * stride);
  for (let done = 0; done < count; done += ROUNDS) {
    const length = count - done;
    const edge = min(length, ROUNDS);
    // The left edge of the band, and then its right edge, come from small triangles of their own.
    widen(lanes, coefficients, 0, edge, width);
    for (let round = 0; round < edge; round++) {
      narrow(left.address((done + round) * width), lanes.data, width, round);
      addNeighbours(lanes, edge - 1 - round, stride);
    }
    widen(lanes, coefficients, length - edge, edge, width);
    for (let round = 1; round < edge; round++) addNeighbours(lanes, edge - round, stride);
    const edgeLanes = new List<u64>(edge * stride);
    memory.copy(edgeLanes.data, lanes.data, (<usize>edgeLanes.length) << 3);

    if (length > ROUNDS) {
      widen(lanes, coefficients, 0, length, width);
      for (let round = 0; round < ROUNDS; round += FUSED_ROUNDS) addNeighboursFused(lanes, length - round, stride);
      for (let j = 0; j < length - ROUNDS; j++) {
        narrow(coefficients.address(j * width), lanes.address(j * stride), width, ROUNDS);
      }
    }
    for (let j = 0; j < edge; j++) {
      narrow(coefficients.address((length - edge + j) * width), edgeLanes.address(j * stride), width, edge - 1 - j);
    }
    edgeLanes.dispose();
  }
  lanes.dispose();
  return left;
}

/** Adds its successor to each of the first `count` numbers. */
function addNeighbours(lanes: List<u64>, count: i32, stride: i32): void {
  const step = (<usize>stride) << 3;
  for (let at = lanes.data, end = lanes.address(count * stride); at < end; at += 16) {
    v128.store(at, i64x2.add(v128.load(at), v128.load(at + step)));
  }
}

/** Eight rounds on `count` numbers, which leave eight fewer. The last sum of each round stays in a register. */
function addNeighboursFused(lanes: List<u64>, count: i32, stride: i32): void {
  const step = (<usize>stride) << 3;
  const lag = <usize>FUSED_ROUNDS * step;
  for (let lane = 0; lane < stride; lane += 2) {
    let a = i64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    let e = a;
    let f = a;
    let g = a;
    let h = a;
    const firstComplete = lanes.address(lane) + lag;
    for (let at = lanes.address(lane), end = lanes.address(count * stride); at < end; at += step) {
      const next = v128.load(at);
      const second = i64x2.add(a, next);
      const third = i64x2.add(b, second);
      const fourth = i64x2.add(c, third);
      const fifth = i64x2.add(d, fourth);
      const sixth = i64x2.add(e, fifth);
      const seventh = i64x2.add(f, sixth);
      const eighth = i64x2.add(g, seventh);
      if (at >= firstComplete) v128.store(at - lag, i64x2.add(h, eighth));
      a = next;
      b = second;
      c = third;
      d = fourth;
      e = fifth;
      f = sixth;
      g = seventh;
      h = eighth;
    }
  }
}

/** Gives each word of `count` numbers a lane, and each number an even number of lanes. */
function widen(lanes: List<u64>, words: List<u32>, first: i32, count: i32, width: i32): void {
  const stride = (width + 1) & ~1;
  for (let j = 0; j < count; j++) {
    const source = words.address((first + j) * width);
    const target = lanes.address(j * stride);
    const top = <usize>(width - 1);
    for (let word: usize = 0; word < top; word++) store<u64>(target + (word << 3), load<u32>(source + (word << 2)));
    store<i64>(target + (top << 3), load<i32>(source + (top << 2)));
  }
}

/** Moves the carries of one number on, and divides it by 2^shift, for a shift up to 32. */
function narrow(words: usize, lanes: usize, width: i32, shift: i32): void {
  let carry = load<u64>(lanes);
  for (let word: usize = 0; word < <usize>width; word++) {
    const low = carry & 0xffffffff;
    carry >>= 32;
    if (word + 1 < <usize>width) carry += load<u64>(lanes + (word << 3), 8);
    store<u32>(words + (word << 2), <u32>(((carry << 32) | low) >> shift));
  }
}

function shiftRight(words: usize, width: i32, shift: i32): void {
  const fill = <u32>(load<i32>(words + ((<usize>(width - 1)) << 2)) >> 31);
  for (let word = 0; word < width; word++) {
    const source = word + (shift >> 5);
    const low = source < width ? load<u32>(words + ((<usize>source) << 2)) : fill;
    const high = source + 1 < width ? load<u32>(words + ((<usize>source) << 2), 4) : fill;
    store<u32>(words + ((<usize>word) << 2), <u32>((((<u64>high) << 32) | low) >> (shift & 31)));
  }
}

/** Drops the leading words that only repeat the sign in every number. */
function trim(words: List<u32>, count: i32): void {
  const width = words.length / count;
  let needed = 1;
  for (let j = 0; j < count; j++) {
    let top = (j + 1) * width - 1;
    while (top >= j * width + needed && <i32>words[top] === <i32>words[top - 1] >> 31) top--;
    needed = top + 1 - j * width;
  }
  if (needed === width) return;
  for (let j = 1; j < count; j++) memory.copy(words.address(j * needed), words.address(j * width), needed << 2);
  words.length = count * needed;
}
