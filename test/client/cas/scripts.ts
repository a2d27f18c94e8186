/** What the tests say to Singular, Macaulay2 and Maxima. */
export interface Language {
  readonly checks: string;
  readonly load: string;
  /** Prints "x + 3" or the like, if the service answers. */
  readonly compute: string;
  configure(url: string, key: string): string;
  /** Asks for a basis under this division. */
  divide(division: string): string;
  print(text: string): string;
  /** Each script with a part of its error. */
  readonly refusals: readonly (readonly [script: string, error: string])[];
}

/** All three write a string as JSON does. */
const quoted = JSON.stringify;

const inSingular = (ring: string) => `ring r = ${ring}; involuteBasis(ideal(x)); kill r;`;

const singular: Language = {
  checks: "checks.sing",
  load: 'LIB "involute.lib";',
  compute: "ring r = 7, x, dp; string(involuteGroebner(ideal(2x - 1))); kill r;",
  configure: (url, key) => `involuteConfigure(${quoted(url)}, ${quoted(key)});`,
  divide: (division) => `ring s = 0, (x, y), dp; involuteBasis(ideal(xy), "division", ${quoted(division)});`,
  print: (text) => `print(${quoted(text)});`,
  refusals: [
    [inSingular("integer, x, dp"), "The coefficients are ZZ"],
    [inSingular("real, x, dp"), "The coefficients are Float"],
    [inSingular("(9, a), x, dp"), "The coefficients are 9,a"],
    [inSingular("(integer, 6), x, dp"), "is not a prime"],
    [inSingular("(integer, 2, 3), x, dp"), "The coefficients are ZZ/(2^3)"],
    [inSingular("0, x, ds"), "The order is not global"],
    [inSingular("0, (x, y), (a(1, 2), dp)"), "The order has a block a"],
    [inSingular("0, (x, y), M(1, 2, 0, -1)"), "The order has a block M"],
    [inSingular("0, (x, y), Wp(1, 2)"), "The order has a block Wp"],
    ["ring r = 0, x, dp; qring q = std(x2); involuteBasis(ideal(x));", "The ring is a quotient ring"],
    ["ring m = 0, (x, y), (dp(1), c, dp(1)); involuteBasis(module([x, y]));", "The module order is between blocks"],
    ['involuteBasis(ideal(x), "divison", "janet");', "There is no option divison"],
    ['involuteBasis("x");', "Expected an ideal or a module"],
    ["ring l = 0, (x, y, z), lp; involuteGroebner(ideal(x - y^30000, y - z^30000));", "OVERFLOW"],
  ],
};

const inMacaulay2 = (ring: string) => `R = ${ring}; involuteBasis ideal x`;

const macaulay2: Language = {
  checks: "checks.m2",
  load: 'needsPackage "Involute";',
  compute: "R = ZZ/7[x]; print toString (involuteGroebner ideal(2*x - 1))_(0,0)",
  configure: (url, key) => `involuteConfigure(${quoted(url)}, ${quoted(key)})`,
  divide: (division) => `R = QQ[x, y]; involuteBasis(ideal(x*y), InvolutiveDivision => ${quoted(division)})`,
  print: (text) => `print ${quoted(text)}`,
  refusals: [
    [inMacaulay2("ZZ[x]"), "The coefficients are ZZ"],
    [inMacaulay2("RR[x]"), "The coefficients are RR"],
    [inMacaulay2("QQ[a][x]"), "The coefficients are QQ[a]"],
    [inMacaulay2("QQ[x]/x^2"), "The ring is a QuotientRing"],
    [inMacaulay2("QQ[x, y, SkewCommutative => true]"), "The ring is skew commutative"],
    [inMacaulay2("QQ[x, y, MonomialOrder => RevLex, Global => false]"), "The order has RevLex"],
    [inMacaulay2("QQ[x, y, MonomialOrder => Lex, Inverses => true]"), "The ring is localized"],
    [inMacaulay2("QQ[x, y, z, MonomialOrder => Eliminate 2]"), "The order has Weights"],
    [inMacaulay2("QQ[x, d, h, WeylAlgebra => {x => d, h}]"), "The Weyl algebra is homogenized"],
    ["R = QQ[x]; involuteBasis coker matrix {{x}}", "The module is a quotient"],
    ["involuteBasis {x}", "Expected an ideal"],
    ['involuteNormalForm("x", ideal x)', "Expected a polynomial"],
    [
      "R = QQ[x, y, z, MonomialOrder => Lex, MonomialSize => 8]; involuteGroebner ideal(x - y^99, y - z^99)",
      "overflow",
    ],
  ],
};

const maxima: Language = {
  checks: "checks.mac",
  load: 'load("involute.lisp")$',
  compute: "print(string(block([modulus: 7], involute_groebner([2*x - 1], [x]))))$",
  configure: (url, key) => `involute_configure(${quoted(url)}, ${quoted(key)})$`,
  divide: (division) => `involute_basis([x*y], [x, y], division = ${quoted(division)})$`,
  print: (text) => `print(${quoted(text)})$`,
  refusals: [
    ["involute_basis([x + 0.5], [x])$", "0.5 is a float"],
    ["involute_basis([x + sin(a)], [x])$", "sin(a) is no rational number"],
    ["involute_basis([x + sqrt(2)], [x])$", "exponent"],
    ["involute_basis([1/x], [x])$", "exponent"],
    ["involute_basis([x], [x, x])$", "listed twice"],
    ["block([y: 3], involute_basis([x], [x, y]))$", "3 cannot be a variable"],
    ["block([modulus: 6], involute_basis([x], [x]))$", "is not a prime"],
    ["block([poly_coefficient_ring: ring_of_integers], involute_basis([x], [x]))$", "poly_coefficient_ring is"],
    ["tellrat(b^2 + 1)$\nblock([algebraic: true], involute_basis([b], [b]))$", "b is algebraic"],
    ["involute_basis([x], [x], order = revlex)$", "none of lex"],
    ["involute_basis([x], [x], divison = janet)$", "is no option"],
  ],
};

export const LANGUAGES = { singular, macaulay2, maxima };
