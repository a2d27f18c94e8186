import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, describe, expect, it } from "vitest";
import { readBatchFile } from "../../../client/cli/batch-file.js";
import { readSource } from "../../../client/cli/files.js";
import { Failure } from "../../../client/common/failure.js";
import { readRequestFile, type Subject } from "../../../client/common/reading/request-file.js";
import { locatedObject, Source } from "../../../client/common/reading/source.js";
import { temporaryFolder } from "../../support/service.js";

const folder = temporaryFolder();
afterAll(() => rmSync(folder, { recursive: true }));

function saved(content: string | Buffer) {
  const path = join(folder, "file");
  writeFileSync(path, content);
  return path;
}

const locate = (text: string, subject: Subject = "polynomials") =>
  locatedObject(
    readRequestFile(new Source("file", text), { subject, accepted: ["order", "field", "moduleOrder"], given: [] }),
  );

/** The request, without the white space that the parser would skip. */
const read = (text: string, subject?: Subject) =>
  JSON.parse(JSON.stringify(locate(text, subject).value), (_, value) =>
    typeof value === "string" ? value.replace(/\s/g, "") : value,
  );

const polynomials = ["x^2-1", "-x*y+2"];

describe("a list of polynomials", () => {
  it.each([
    ["one a line", "x^2 - 1\n-x*y + 2\n"],
    ["commas", "x^2-1,-x*y+2"],
    ["trailing commas", "x^2 - 1,\n-x*y + 2,\n"],
    ["trailing semicolons", "x^2 - 1;\n-x*y + 2;\n"],
    ["the empty cells of a spreadsheet", '"x^2 - 1",,\n"-x*y + 2",,\n,,\n'],
    ["blank lines and comments", "# a title, with (a bracket\n\nx^2 - 1  # first\n\n// next\n-x*y + 2 % second\n"],
    ["block comments", "/* a, b */ x^2 - 1, (* c;\nd *) -x*y + 2 -* e *-"],
    ["a line that ends in an operator", "x^2 -\n1\n-x*y + 2"],
    ["an indented continuation", "x^2\n  - 1\n-x*y\n  + 2"],
    ["a caption", "polynomials:\nx^2 - 1\n-x*y + 2"],
    ["labels", "f1 := x^2 - 1;\nf2 := -x*y + 2;"],
    ["a list of strings", "['x^2 - 1', '-x*y + 2']"],
    ["JSON", '["x^2 - 1", "-x*y + 2",]'],
    ["Maple", "> F := [x^2 - 1,\n  -x*y + 2]:"],
    ["Mathematica", "In[1]:= {x^2 - 1, -x*y + 2}"],
    ["Maxima", "(%o1) [x^2 - 1, -x*y + 2]"],
    ["Singular's input", "ideal i = x^2-1,\n  -x*y+2;"],
    ["Singular's output", "_[1]=x^2-1\n_[2]=-x*y+2"],
    ["Macaulay2's ideal", "o3 = ideal(x^2-1,-x*y+2)"],
    ["Macaulay2's generators", "matrix {{x^2-1, -x*y+2}}"],
    ["Sage", "sage: I = R.ideal([x^2 - 1, -x*y + 2])"],
    ["Magma", "I := ideal<R | x^2 - 1, -x*y + 2>;"],
    ["Oscar", "julia> I = ideal(R, [x^2 - 1, -x*y + 2])"],
  ])("is read with %s", (_, text) => {
    expect(read(text)).toEqual({ polynomials });
  });

  it.each([
    ["y, x\n65521\nx^2\n-1,\n-x*y+2\n", { field: "65521" }],
    ["ring r = 0, (y, x), lp;\nideal i = x^2-1, -x*y+2;", { field: "Q", order: "lex" }],
    ["R = ZZ/7[y, x]\nI = ideal(x^2-1, -x*y+2)", { field: "GF(7)", order: "degrevlex" }],
    ["vars := [y, x]; F := [x^2-1, -x*y+2];", {}],
    ["Variables: y, x\nfield: GF(7)\norder = lex\nx^2 - 1\n-x*y + 2", { field: "GF(7)", order: "lex" }],
    ['// JSON\n{"variables": ["y", "x"], "polynomials": ["x^2-1", "-x*y+2",],}', {}],
  ])("brings its ring in %j", (text, ring) => {
    expect(read(text)).toEqual({ variables: ["y", "x"], ...ring, polynomials });
  });

  it.each([
    ["[]", []],
    ["(x+1)*(y-1)\n(x+1)", ["(x+1)*(y-1)", "(x+1)"]],
    ["x - 4//3", ["x-4//3"]],
    ["x--y", ["x--y"]],
    ["x[1]=t\nx[2]=t^2", ["x[1]=t", "x[2]=t^2"]],
    ["x^2-1,2*y-3", ["x^2-1", "2*y-3"]],
    ["f := x;\ng := y^2;", ["x", "y^2"]],
    ["[Eq(x**2, 1), Eq(y, x[1,2])]", ["x**2=1", "y=x[1,2]"]],
    ["123\\\n456*x - 1", ["123456*x-1"]],
  ])("keeps the mathematics of %j", (text, expected) => {
    expect(read(text)).toEqual({ polynomials: expected });
  });

  it("comes back from any layout, and each item knows its place", () => {
    const term = fc.constantFrom("x", "3*y^2", "x*y", "1/2*z", "(x + 1)^2", "α*x[1,2]");
    const item = fc.array(term, { minLength: 2, maxLength: 4 }).map((terms) => terms.join(" - "));
    const separator = fc.constantFrom(", ", ",\n", ";\n\n", "\n", " # a, b\n", ", /* ; */ ");
    const wrapper = fc.constantFrom(["", ""], ["[", "]"], ["# (\n{", "};"], ["I = ideal(\n", "\n)"]);
    fc.assert(
      fc.property(fc.array(item, { minLength: 1, maxLength: 5 }), separator, wrapper, (items, gap, [open, close]) => {
        const text = open + items.join(gap) + close;
        const request = locate(text);
        expect(request.value).toEqual({ polynomials: items });
        for (const [index, expected] of items.entries()) {
          const offset = request.placeOf(["polynomials", `${index}`], 2)?.offset;
          expect(text.startsWith(expected.slice(2), offset)).toBe(true);
        }
      }),
    );
  });
});

it("rows are vectors, or exponents", () => {
  const vectors = [
    ["x", "y"],
    ["y", "0"],
  ];
  for (const text of ["[[x, y], [y, 0]]", "[x, y]\n[y, 0]", "v1 := [x, y]; v2 := [y, 0];", JSON.stringify(vectors)])
    expect(read(text)).toEqual({ vectors });
  expect(read("[2, 0]\nx1*x2", "monomials")).toEqual({ monomials: [[2, 0], "x1*x2"] });
});

it("a file of equations also holds initial values, and the points that are wanted", () => {
  expect(read("w(i+1,j) = w(i,j+1)\nw(0,j) = 2^j\nw(3,4) = ?\nw(1,1)", "equations")).toEqual({
    equations: ["w(i+1,j)=w(i,j+1)"],
    initial: ["w(0,j)=2^j"],
    at: ["w(3,4)", "w(1,1)"],
  });
});

it.each([
  ["", "file", "holds no polynomials"],
  ["x, y\n7\n", "file", "holds no polynomials"],
  ["x^2 + y\n- x + 1", "file:2:1", "may be a new item, or continue"],
  ["x^2,\ny^2\nz^2,\nw", "file:3:1", "Other lines end in a separator"],
  ["x - 1,5\ny - 2", "file:1:6", "decimal comma"],
  ["1,000*x - 1", "file:1:2", "decimal comma"],
  ["x^2-1\ty-2", "file:1:6", "may part two items"],
  ["x^2 - 1   y - 2", "file:1:8", "may part two items"],
  ["x^2-1 y-2", "file:1:6", "may part two items"],
  ["My system\nx^2 - 1", "file:1:1", "looks like a title"],
  ["1. x^2 - 1\n2. y - 2", "file:1:1", "numbered"],
  ["x, y\nx^2 - 1", "file:1:1", "may list the variables"],
  ["32003\nx^2 - 1", "file:1:1", "a count, a characteristic or a polynomial"],
  ["p: 7\nx^2 - 1", "file:1:1", "may name a setting"],
  ["unknowns: x, y\nx^2 - 1", "file:1:1", "may name a setting"],
  ["variables: x y\nx^2 - 1", "file:1:1", "declares a ring"],
  ["x^2 - 1\nfield = 7", "file:2:1", "declares a ring"],
  ["field: 7\nfield: 11\nx", "file:2:8", "gives the field twice"],

  ["[Poly(x**2 + 1, x, modulus=7)]", "file:1:20", "declares a ring"],
  ["f = x^2 - 1\ng = y - 2", "file:1:1", "or the name of a polynomial"],
  ["f := x^2;\ng := f + 1;", "file:2:6", "is defined in the file"],
  ["X := [x, y]; F := [x^2, y];", "file:1:1", "one list of several"],
  ["ideal i = x^2, y;\nideal j = x;", "file:1:1", "one statement of several"],
  ["_[1]=x2-1\n_[2]=y-2", "file:1:6", "short form"],
  ["  2\n x  - 1", "file:1:3", "exponents, printed above"],
  ["y - 2 -- x", "file:1:7", "may start a comment"],
  ["x /* open", "file:1:3", "never ends"],
  ["[x^2, (y + 1]", "file:1:13", "matches no bracket"],
  ["[x, , y]\n[1, 2, 3]", "file:1:1", "entry of this row is empty"],
  ["xÂ² - 1", "file:1:2", "another encoding"],
  ["{\"polynomials\": ['x']}", "file:1:18", "not valid JSON"],
  ['{"field": 7,\n "field": 11}', "file:2:2", "given twice"],
  ['{"field": 170141183460469231731687303715884105727}', "file:1:11", "would be rounded"],
])("%j is refused at %s: %s", (text, place, cause) => {
  const failure = Failure.from(thrownBy(() => locate(text)));
  expect(failure.describe()).toMatch(new RegExp(`^${place}: error: .*${cause}`));
  expect(failure.exitCode).toBe(2);
});

function thrownBy(work: () => unknown) {
  try {
    return work();
  } catch (error) {
    return error;
  }
}

describe("a file's bytes", () => {
  const text = "# Gröbner\nα² − 1\n\n𝑥·y\n";
  const encodings = {
    "UTF-8": (content: string) => Buffer.from(content),
    "UTF-16LE": (content: string) => Buffer.from(content, "utf16le"),
    "UTF-16BE": (content: string) => Buffer.from(content, "utf16le").swap16(),
  };

  it.each(Object.entries(encodings))("may be %s, with or without a mark, with any line end", async (_, encode) => {
    // It is long enough for characters and line ends to lie across the reader's chunks.
    const long = text.repeat(20_000);
    for (const mark of ["", "\ufeff"]) {
      for (const lineEnd of ["\n", "\r\n", "\r"]) {
        const source = await readSource(saved(encode(mark + long.replaceAll("\n", lineEnd))));
        expect(source.text === long).toBe(true);
      }
    }
  });

  it("may be Latin-1 in a comment, and nowhere else", async () => {
    const readLatin = async (content: string) => read((await readSource(saved(Buffer.from(content, "latin1")))).text);
    expect(await readLatin("# Gröbner\nx^2")).toEqual({ polynomials: ["x^2"] });
    await expect(readLatin("x² - 1")).rejects.toThrow("Save it as UTF-8");
  });

  it("may stand in a fence of Markdown", async () => {
    const source = await readSource(saved('```json\n{"polynomials": ["x"]}\n```\n'));
    expect(read(source.text)).toEqual({ polynomials: ["x"] });
  });

  it("are refused if they are no text, or too many", async () => {
    await expect(readSource(saved(Buffer.from([120, 0, 0, 0, 10, 0, 0, 0])))).rejects.toThrow("not text in UTF-8");
    await expect(readSource(saved(Buffer.alloc(2 ** 25 + 1, "x")))).rejects.toThrow("too large");
  });
});

describe("a batch file", () => {
  const [defaults, first, second] = [{ field: 7 }, { operation: "basis" }, { operation: "structure" }];
  const line = (value: unknown) => JSON.stringify(value);

  it.each([
    ["lines", `${line({ defaults })}\r\n# a comment\r\n\r\n${line(first)},\r\n${line(second)}`],
    ["lines in a fence", `\`\`\`\n${line({ defaults })}\n${line(first)}\n${line(second)}\n\`\`\``],
    ["a body on one line", line({ defaults, items: [first, second] })],
    ["an indented body", JSON.stringify({ defaults, items: [first, second] }, null, 2)],
  ])("may be %s", async (_, text) => {
    const file = await readBatchFile(saved(text));
    const items = [];
    for await (const item of file.items) items.push(item instanceof Failure ? item : item.value);
    expect([file.defaults?.value, items]).toEqual([defaults, [first, second]]);
  });

  it("is refused if it is empty", async () => {
    await expect(readBatchFile(saved("\n"))).rejects.toThrow("holds no items");
  });
});
