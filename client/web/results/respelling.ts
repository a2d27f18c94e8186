// The plain text of a reply in another format, without computing it again.
import { type FormatName, Notation } from "../../../server/syntax/notation.js";

import { NAME } from "../math/tex.js";

const INDICES = String.raw`(?:\(-?\d+(?:,-?\d+)*\))+`;
const NUMBER = String.raw`\d+(?:/\d+(?![\d^])|(?:\.\d+)?(?:e[-+]?\d+)?)`;
const FUNCTIONS: Record<string, Partial<Record<FormatName, string>>> = {
  sqrt: {},
  factorial: {},
  product: {},
  diff: {},
  RootSum: {},
  pochhammer: { sympy: "rf" },
};

/** The names that a reply declares. */
export interface Declared {
  readonly ring?: { readonly variables: readonly string[] };
  readonly variables?: readonly string[];
  readonly unknowns?: readonly string[];
  readonly infinitesimals?: readonly string[];
}

export class Speller {
  readonly notation: Notation;
  /** The names that it has spelled. */
  readonly symbols = new Set<string>();
  readonly functions = new Set<string>();
  private readonly tokens: RegExp;

  constructor(
    readonly format: FormatName,
    private readonly declared: Declared,
  ) {
    this.notation = new Notation(format);
    // Only a ring has names such as x(1). Elsewhere that is the value of a function.
    const name = declared.ring ? `${NAME}(?:${INDICES})?` : NAME;
    this.tokens = new RegExp(String.raw`(?<name>${name})(?<call>\()?|(?<number>${NUMBER})|\^(?<power>\w+)|[*()]`, "gu");
    this.notation.names(declared.ring?.variables ?? []);
  }

  expression(text: string): string {
    if (this.format === "text") return text;
    if (text.endsWith(" = 0")) return this.notation.format.equalsZero(this.expression(text.slice(0, -" = 0".length)));
    const { notation } = this;
    const signs: Record<string, string> = { "*": notation.format.times };
    return text.replace(this.tokens, (token, ...rest) => {
      const { name, call, number, power } = rest.at(-1);
      if (name) return call ? `${this.callee(name)}(` : this.name(name);
      if (number) return notation.number(number);
      return power ? notation.format.power("", /^\d/.test(power) ? power : this.name(power)) : (signs[token] ?? token);
    });
  }

  name(name: string): string {
    const { variables = [], unknowns = [] } = this.declared;
    const [, stem = name, steps = ""] = /^(.+)_(\p{L}+)$/u.exec(name) ?? [];
    const unknown = unknowns.includes(name) ? name : [...steps].every((step) => variables.includes(step)) && stem;
    if (!unknown || !unknowns.includes(unknown) || variables.length === 0 || this.declared.infinitesimals) {
      this.symbols.add(name);
      return this.notation.name(name);
    }
    const orders = variables.map((variable) => (unknown === name ? 0 : steps.split(variable).length - 1));
    const spelled = variables.map((variable) => this.name(variable));
    return this.notation.format.derivative({ name: this.callee(unknown), variables: spelled, orders, fixedAt: [] });
  }

  /** With commas between them. */
  list(names: readonly string[]): string {
    return names.map((name) => this.name(name)).join(", ");
  }

  private callee(name: string): string {
    if (Object.hasOwn(FUNCTIONS, name))
      return this.format === "latex" ? `\\operatorname{${name}}` : (FUNCTIONS[name][this.format] ?? name);
    this.functions.add(name);
    return this.notation.name(name, "function");
  }
}
