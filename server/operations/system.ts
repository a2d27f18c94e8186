import type { Static, TObject } from "@sinclair/typebox";
import { Basis } from "../algebra/basis.js";
import { fieldNamed } from "../algebra/rings/field-names.js";
import { orderNamed } from "../algebra/rings/orders.js";
import { type Polynomial, Ring } from "../algebra/rings/ring.js";
import { Expansion } from "../algebra/syntax/expansion.js";
import { parse } from "../algebra/syntax/parser.js";
import { Printer } from "../algebra/syntax/printer.js";
import type { Vocabulary } from "../algebra/syntax/vocabulary.js";
import type { Kernel } from "../kernel/kernel.js";
import { blaming } from "../problem.js";
import { PolynomialText } from "./reply.js";
import type { RING_REPLY, SYSTEM_FIELDS } from "./schemas.js";
import { readVariables, type Source, sourcesOf } from "./variables.js";

export type SystemRequest = Static<TObject<typeof SYSTEM_FIELDS>>;

/** The ring and ideal that a request describes, with the means to read and write its polynomials. */
export class System {
  readonly ring: Ring;
  readonly basis: Basis;
  private readonly vocabulary: Vocabulary;
  private readonly expansion: Expansion;
  private readonly printer: Printer;

  /** `otherSources` are the request's further texts, whose names count when the variables are inferred. */
  constructor(kernel: Kernel, request: SystemRequest, otherSources: readonly Source[] = []) {
    const field = blaming("/field", () => fieldNamed(request.field ?? "Q"));
    const order = blaming("/order", () => orderNamed(request.order ?? "degrevlex"));
    const sources = sourcesOf("/polynomials", request.polynomials);
    const { variables, vocabulary } = readVariables(request.variables, [...sources, ...otherSources]);
    this.ring = new Ring(kernel, variables, field, order);
    this.vocabulary = vocabulary;
    this.expansion = new Expansion(this.ring);
    this.printer = new Printer(this.ring);
    this.basis = new Basis(this.ring, this.read(sources));
  }

  read(sources: readonly Source[]): Polynomial[] {
    return sources.map(({ pointer, text }) => blaming(pointer, () => parse(text, this.vocabulary, this.expansion)));
  }

  write(polynomial: Polynomial): PolynomialText {
    return new PolynomialText(this.printer, polynomial);
  }

  describeRing(): Static<typeof RING_REPLY> {
    const { variables, field, order } = this.ring;
    return { variables: [...variables], field: field.name, order };
  }
}
