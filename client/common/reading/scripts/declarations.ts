// How Singular, Macaulay2, Magma, Sage and Oscar declare fields and rings.
import { quote } from "../../../../server/math/base/errors.js";
import { part, type Span } from "../source.js";
import { splitAt } from "../splitting.js";
import { insideBrackets } from "../wrappers.js";
import type { Language } from "./languages.js";
import { blocksOf, namedBlocks } from "./orders.js";
import { Ring } from "./ring.js";
import type { Call, Syntax } from "./syntax.js";

const RATIONALS = /^(?:0|QQ|Rationals|RationalField|Rationals?\(\)|RationalField\(\))$/;
const FINITE = /^(?:GF|FiniteField|GaloisField|finite_field|Zmod|Integers|IntegerModRing)$/;
const FLOATS = /^(?:RR|CC|RDF|CDF|real|complex|RealField|ComplexField)(?![a-z])/i;
const POLYNOMIAL_RING = /^(?:graded_)?polynomial_?(?:ring|algebra)$/i;
const FUNCTION_FIELD = /^(?:rational_?)?function_?field$/i;
const FRACTIONS = /^(?:frac|fraction_?field|FieldOfFractions)$/i;
const NUMBER_FIELD = /^number_?field$/i;
const QUADRATIC_FIELD = /^quadratic_?field$/i;
const OTHER_ALGEBRA =
  /^(?:quo|quotient|quotient_ring|QuotientRing|qring|\w*Algebra|\w+_algebra|Weyl|\w*(?:Laurent|Series)\w*)$/;
const FIELD_ADVICE = "It computes over Q or GF(p), with parameters or one extension. Choose one with --field.";

export class Declarations {
  private readonly rings = new Map<string, Ring>();

  constructor(
    private readonly syntax: Syntax,
    private readonly language: Language,
  ) {}

  named(name: string): Ring | undefined {
    return this.rings.get(name);
  }

  /** The ring or field that a statement declares, if any. `generators` are the names on its left side. */
  declare(name: string, type: string | undefined, generators: Span | undefined, value: Span): Ring | undefined {
    const ring =
      type === "ring"
        ? this.singularRing(value)
        : type === "qring"
          ? this.quotient(value)
          : this.read(value, generators);
    if (ring) this.rings.set(name, ring);
    else this.rings.delete(name);
    return ring;
  }

  /** Anything that is no field is noted as such. */
  coefficients(span: Span): Ring {
    const ring = this.read(span)?.copy() ?? this.primeField(span);
    if (!ring) return this.empty().refuse("field", span, `the coefficients ${quote(span.text)}`, FIELD_ADVICE);
    if (!ring.fields.has("variables")) return ring;
    ring.fields.delete("variables");
    return ring.refuse("parameters", span, "coefficients in a polynomial ring", "Take its field of fractions.");
  }

  private empty(): Ring {
    return new Ring(this.syntax.source);
  }

  private read(written: Span, generators?: Span): Ring | undefined {
    const { syntax } = this;
    const span = syntax.bare(written);
    const { text } = span;
    if (this.rings.has(text)) return this.rings.get(text);
    if (RATIONALS.test(text) && text !== "0") return this.empty().set("field", span, "Q");
    const { head, brackets } = syntax.lastBrackets(span) ?? {};
    if (head?.text && brackets?.text[0] === "[" && !this.named(head.text)?.fields.has("order") && this.isField(head))
      return this.bracketRing(head, brackets, generators);
    if (/^ZZ\s*\/[^[]*$/.test(text)) return this.finiteField(part(span, text.indexOf("/") + 1));
    if (FLOATS.test(text)) return this.floats(span);
    if (head && /\.fraction_field$/.test(head.text)) return this.fractions(part(head, 0, head.text.lastIndexOf(".")));
    if (splitAt(syntax.source, span, "/").length > 1 && this.read(this.dividendOf(span))) return this.quotient(span);
    const call = syntax.call(span);
    return call && call.values.length > 0 ? this.constructed(span, call, generators) : undefined;
  }

  private dividendOf(span: Span): Span {
    const divisor = splitAt(this.syntax.source, span, "/").at(-1) as Span;
    return part(span, 0, span.text.lastIndexOf("/", divisor.start - span.start));
  }

  private isField(span: Span): boolean {
    return /^ZZ$/.test(span.text) || this.read(span) !== undefined;
  }

  private constructed(span: Span, call: Call, generators?: Span): Ring | undefined {
    const { syntax } = this;
    const { name, values } = call;
    const [first] = values;
    if (FINITE.test(name))
      return values.length > 1 && syntax.integers(values[1]) ? this.largeField(span) : this.finiteField(first);
    if (POLYNOMIAL_RING.test(name)) return this.polynomialRing(span, call, generators);
    if (FRACTIONS.test(name)) return this.fractions(first);
    if (FUNCTION_FIELD.test(name))
      return this.coefficients(first).addParameters(span, this.generatorNames(call, generators));
    if (name === "toField") return this.residueField(syntax.resolved(first));
    if (NUMBER_FIELD.test(name) || QUADRATIC_FIELD.test(name)) {
      const [root] = this.generatorNames(call, generators) ?? ["a"];
      const given = syntax.resolved(first).text;
      const minimal = NUMBER_FIELD.test(name) ? given.replace(/\p{L}[\p{L}\d_]*/gu, root) : `${root}^2 - (${given})`;
      return this.empty().set("field", span, "Q").extend(first, minimal);
    }
    return OTHER_ALGEBRA.test(name) ? this.quotient(span) : undefined;
  }

  private primeField(span: Span): Ring | undefined {
    return this.syntax.integers(span)?.length === 1 ? this.finiteField(span) : undefined;
  }

  /** The service says so if the number is no prime. */
  private finiteField(size: Span): Ring {
    const { text } = this.syntax.resolved(size);
    const [, base, exponent, offset = "0"] = /^(\d+)\s*(?:\^|\*\*)\s*(\d{1,4})\s*([-+]\s*\d+)?$/.exec(text) ?? [];
    const digits = base ? `${BigInt(base) ** BigInt(exponent) + BigInt(offset.replace(/[+\s]/g, ""))}` : text;
    if (!/^\d+$/.test(digits)) return this.empty().refuse("field", size, `the modulus ${quote(text)}`, FIELD_ADVICE);
    return this.empty().set("field", size, digits === "0" ? "Q" : `GF(${digits})`);
  }

  private largeField(span: Span): Ring {
    const advice = "Give its prime with --field, and a minimal polynomial with --extension.";
    return this.empty().refuse("field", span, `a table of finite fields, for ${quote(span.text)}`, advice);
  }

  /** An operation for measured coefficients has no `field`, and takes these. */
  private floats(span: Span): Ring {
    return this.empty().refuse("field", span, "exact bases over floating-point numbers", FIELD_ADVICE);
  }

  private quotient(span: Span): Ring {
    const advice = "For a quotient, add the generators of its ideal to the system.";
    return this.empty()
      .refuse("ring", span, `the ring ${quote(span.text)}`, advice)
      .set("variables", span, []);
  }

  /** The variables of a ring become parameters. */
  private fractions(span: Span): Ring {
    const ring = this.read(span)?.copy() ?? this.coefficients(span);
    const names = ring.names("variables");
    for (const field of ["variables", "order"]) ring.fields.delete(field);
    return ring.addParameters(span, names);
  }

  /** Macaulay2's `toField(QQ[i]/(i^2 + 1))`. */
  private residueField(span: Span): Ring {
    const divisor = splitAt(this.syntax.source, span, "/").at(-1) as Span;
    const minimal = this.syntax.bare(part(divisor, /^ideal\b/.test(divisor.text) ? "ideal".length : 0));
    return this.fractions(this.dividendOf(span)).extend(minimal, minimal.text);
  }

  /** `QQ[x, y, MonomialOrder => Lex]`, `QQ['x, y']`, or `QQ[]` with the names on the left. */
  private bracketRing(head: Span, brackets: Span, generators?: Span): Ring {
    const { syntax } = this;
    const inner = insideBrackets(syntax.source, brackets) as Span;
    const { values, options } = syntax.argumentsIn(inner);
    const lists = (values.length > 0 ? values : [generators ?? inner]).map((value) => syntax.names(value));
    const ring = this.coefficients(head);
    ring.setVariables(inner, lists.every((list) => list !== undefined) ? lists.flat() : undefined);
    const degrees = options.get("degrees");
    const weights = degrees && syntax.integers(degrees);
    if (degrees && weights) ring.set("grading", degrees, weights).setOrder(degrees, [{ order: { weights } }]);
    else ring.setOrder(inner, [{ order: this.language.order }]);
    for (const [option, value] of options) {
      if (option === "monomialorder" && value.text === "GRevLex") continue;
      if (option === "monomialorder" && (!weights || value.text === "Lex"))
        ring.setOrder(value, blocksOf(syntax, value));
      else if (option === "weylalgebra") this.setWeylPairs(ring, value);
      else if (option !== "monomialsize" && !(option === "degrees" && weights))
        ring.refuse("ring", value, `the option ${quote(option)} with ${quote(value.text)}`);
    }
    return ring;
  }

  private setWeylPairs(ring: Ring, list: Span): void {
    const pairs = this.syntax.entries(list).map(({ text }) => /^(.+?)\s*=>\s*(.+)$/.exec(text));
    if (!pairs.every((pair) => pair !== null)) ring.refuse("relations", list, "a homogenized Weyl algebra");
    else
      ring.set(
        "relations",
        list,
        pairs.map(([, x, d]) => `weyl(${x}, ${d})`),
      );
  }

  /** `PolynomialRing(K, 2, "grevlex")`, `PolynomialRing(K, 'x, y', order='lex')`, `polynomial_ring(K, [:x, :y])`. */
  private polynomialRing(span: Span, call: Call, generators?: Span): Ring {
    const { syntax, language } = this;
    const [field, size, kind, ...details] = call.values;
    const ring = this.coefficients(field).setVariables(generators ?? span, this.generatorNames(call, generators));
    const order = call.options.get("order") ?? call.options.get("internal_ordering") ?? call.options.get("ordering");
    if (order) return ring.setOrder(order, blocksOf(syntax, order));
    const isMagma = language.name === "magma";
    if (isMagma && kind) return ring.setOrder(kind, namedBlocks(syntax, syntax.bare(kind).text, details));
    const grading = call.options.get("weights") ?? (isMagma ? size : call.name.startsWith("graded") ? kind : undefined);
    const weights = grading?.text[0] === "[" && syntax.integers(grading);
    if (grading && weights) return ring.set("grading", grading, weights).setOrder(grading, [{ order: { weights } }]);
    return ring.setOrder(span, [{ order: language.order }]);
  }

  /** The names on the left are those that the script goes on to use, unless one stands for a whole list. */
  private generatorNames({ values, options }: Call, generators?: Span): string[] | undefined {
    const { syntax } = this;
    const others = [...values.slice(1), ...(options.has("names") ? [options.get("names") as Span] : [])];
    const [count] = others.flatMap((value) => syntax.integers(value) ?? []);
    const listed = others.flatMap((value) => syntax.names(value) ?? []);
    const left = generators && syntax.names(generators);
    const isMagma = this.language.name === "magma";
    const [stem] = left ?? listed;
    const numbered = (first: number, spell: (index: number) => string): string[] =>
      syntax.steps(first, first + count - 1, values[0].start).map(spell);
    if (left && (generators.text[0] === "[" ? isMagma : left.length === 1 && count > 1))
      return count ? numbered(1, (index) => `${stem}[${index}]`) : undefined;
    if (left) return !isMagma && listed.length > left.length ? listed : left;
    if (isMagma || listed.length === 0) return undefined;
    return listed.length === 1 && count > 1 ? numbered(0, (index) => stem + index) : listed;
  }

  /** `0, (x, y), dp`, `(0, a), x(1..3), lp`, `QQ[x, y]`, or nothing for Singular's default. */
  private singularRing(span: Span): Ring {
    const { syntax } = this;
    if (!span.text) return this.empty().set("field", span, "GF(32003)").setVariables(span, ["x", "y", "z"]);
    const [field, variables, order] = splitAt(syntax.source, span, ",");
    if (!order) return this.read(span) ?? this.quotient(span);
    const [characteristic, ...parameters] = syntax.entries(field);
    const ring = this.coefficients(characteristic);
    if (!FLOATS.test(characteristic.text))
      for (const parameter of parameters) ring.addParameters(parameter, syntax.names(parameter));
    ring.setVariables(variables, syntax.names(variables)).setOrder(order, blocksOf(syntax, order));
    // Under "c" the first position is the largest, as here.
    const place = syntax.entries(order).findIndex(({ text }) => text === "c");
    if (place >= 0) return ring.set("moduleOrder", order, place === 0 ? "pot" : "top");
    return ring.refuse("moduleOrder", order, 'the module order "C"', 'Write "c", or choose one with --module-order.');
  }
}
