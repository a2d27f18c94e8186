import { expect, it } from "vitest";
import { ByteWriter, decodeChunks } from "../../server/bytes.js";
import { NaturalWriter } from "../../server/syntax/digits.js";

function written(values: bigint[]) {
  const [writer, out] = [new NaturalWriter(), new ByteWriter()];
  for (const value of values) {
    writer.write(value, out);
    out.ascii(",");
  }
  return decodeChunks(out.chunks());
}

it("writes the numbers around each power of two and of ten", () => {
  const powers = Array.from({ length: 600 }, (_, exponent) => [2n ** BigInt(exponent), 10n ** BigInt(exponent)]);
  const values = powers.flat().flatMap((power) => [power - 1n, power, power + 1n]);
  expect(written(values)).toBe(`${values},`);
});

it("tells apart more large numbers than it can remember", () => {
  const values = Array.from({ length: 20_000 }, (_, i) => 3n ** 400n + BigInt(i % 15_000));
  expect(written(values)).toBe(`${values},`);
});
