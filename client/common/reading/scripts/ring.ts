import { quote } from "../../../../server/math/base/errors.js";
import { type FileFields, locatedAt, type Source, type Span } from "../source.js";
import { type Block, orderOf } from "./orders.js";

/** A ring as far as a script has described it, in the fields of a request. */
export class Ring {
  readonly fields: FileFields;

  constructor(
    private readonly source: Source,
    from?: Ring,
  ) {
    this.fields = new Map(from?.fields);
  }

  copy(): Ring {
    return new Ring(this.source, this);
  }

  names(field: "variables" | "parameters"): string[] {
    const located = this.fields.get(field);
    return located && "value" in located ? (located.value as string[]) : [];
  }

  set(field: string, span: Span, value: unknown): this {
    this.fields.set(field, locatedAt(this.source, span, value));
    return this;
  }

  /** Notes what Involute cannot do. It is an error unless the field is given in another way. */
  refuse(field: string, span: Span, what: string, advice = ""): this {
    const detail = `The file asks for ${what}, which Involute does not have. ${advice}`;
    this.fields.set(field, this.source.fault(span.start, detail.trim()));
    return this;
  }

  setVariables(span: Span, names: readonly string[] | undefined): this {
    if (names) return this.set("variables", span, names);
    const detail = `The variables ${quote(span.text)} cannot be read. List them with --variables.`;
    this.fields.set("variables", this.source.fault(span.start, detail));
    return this;
  }

  setOrder(span: Span, blocks: readonly Block[] | undefined): this {
    const variables = this.names("variables");
    const order =
      blocks && (variables.length === 0 && blocks.length === 1 ? blocks[0].order : orderOf(blocks, variables));
    if (order) return this.set("order", span, order);
    const advice =
      "It has lex, deglex, degrevlex, weights with ties by reverse lex, and blocks. Choose one with --order.";
    return this.refuse("order", span, `the order ${quote(span.text)}`, advice);
  }

  addParameters(span: Span, names: readonly string[] | undefined): this {
    if (!names) return this.refuse("parameters", span, `the coefficients ${quote(span.text)}`);
    return names.length === 0 ? this : this.set("parameters", span, [...this.names("parameters"), ...names]);
  }

  /** The root of a polynomial joins the field, and is no parameter any more. */
  extend(span: Span, minimal: string): this {
    if (this.fields.has("extension")) return this.refuse("extension", span, "a tower of extensions");
    const words: string[] = minimal.match(/\p{L}+/gu) ?? [];
    const others = this.names("parameters").filter((name) => !minimal.includes(name) && !words.includes(name));
    this.fields.delete("parameters");
    return this.addParameters(span, others).set("extension", span, minimal);
  }
}
