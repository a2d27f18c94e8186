// A script is read, never run. Its rings, definitions and lists count, and other statements are passed over.
import { quote } from "../../../../server/math/base/errors.js";
import { Failure } from "../../failure.js";
import { entriesOf, withEqualsSign } from "../lists.js";
import { type FileFields, type Located, locatedList, part, type Source, type Span } from "../source.js";
import { splitAt } from "../splitting.js";
import { insideBrackets } from "../wrappers.js";
import { type Question, questionIn, ringUnder, type Setting } from "./calls.js";
import { Declarations } from "./declarations.js";
import type { Script } from "./languages.js";
import { locatedPieces, type Pieces, substituted, textOf, wordsIn } from "./polynomials.js";
import { Ring } from "./ring.js";
import { IDENTIFIER, Syntax } from "./syntax.js";

/** A polynomial, or the entries of a vector. */
type Item = { readonly polynomial: Pieces } | { readonly vector: readonly Pieces[] };

interface List {
  readonly name?: string;
  readonly start: number;
  readonly items: readonly Item[];
  readonly ring: Ring;
  /** Whether it has gone into another list or into a call. */
  isUsed?: boolean;
}

/** A `Failure` stands for a value that only running the script would give. */
type Value = { readonly item: Item } | List | Failure;

export interface System {
  readonly name?: string;
  readonly start: number;
  readonly fields: FileFields | Failure;
}

const TYPES = "ring|qring|poly|ideal|module|vector|list|matrix|number|int|bigint|intvec|def|const";
const TARGET = String.raw`(?:(?<type>${TYPES})\s+)?(?<name>${IDENTIFIER}(?:\[\d+\])?)`;
const GENERATORS = String.raw`\.?<(?<angled>[^<>]*)>|\s*,(?<listed>[\p{L}\d_\s,()[\]]*)`;
const SYMBOLS = /^(?:\w+\.)?(?:symbols|var|Symbol|gens?|polygens?|generators)\b|_\d+$/;
const CONTROL = /^(?:for|while|if|elif|else|do|repeat|proc|def|function|procedure|scan|Do|For|While|If)\b/;
const IDEAL = /^(?:(?:monomial|Polynomial)?[iI]deal|matrix|module|image|flatten|entries|gens|toList|list|op|And)$/;

export class ScriptReader implements Setting {
  readonly syntax: Syntax;
  readonly language: Script["language"];
  readonly declarations: Declarations;
  /** The ring that was declared last, and where its declaration ends. */
  ring: Ring;
  ringEnd: number | undefined;
  private readonly values = new Map<string, Value>();
  private readonly lists: List[] = [];
  private readonly asked: System[] = [];
  /** The failures that stand for lists which the script changes. */
  private readonly changed = new Set<Failure>();
  private readonly assignment: RegExp;
  /** After a loop or a condition, it is not known which statements run, or how often. */
  private hasControl = false;

  constructor(
    private readonly source: Source,
    { language, statements }: Script,
  ) {
    this.syntax = new Syntax(source);
    this.language = language;
    this.declarations = new Declarations(this.syntax, language);
    this.ring = new Ring(source);
    const operator = `\\s*(?:${language.assigns}(?![=>-]\\s*>|[=>])|(?<=ring\\s+\\w+)$)`;
    this.assignment = new RegExp(String.raw`^(?:time\s+)?${TARGET}(?:${GENERATORS})?${operator}`, "du");
    for (const statement of statements) this.read(statement);
  }

  /** Those that a call asks about, and the lists that nothing else uses. With `all`, the used ones too. */
  systems(all = false): System[] {
    const listed = this.lists.filter(({ isUsed }) => all || !isUsed).map((list) => this.systemOf(list, list.ring));
    const changed = [...this.values].flatMap(([name, value]) =>
      value instanceof Failure && this.changed.has(value)
        ? [{ name, start: value.place?.offset ?? 0, fields: value }]
        : [],
    );
    return [...listed, ...changed, ...this.asked];
  }

  private read(statement: Span): void {
    const found = this.assignment.exec(statement.text);
    const value = part(statement, found?.[0].length ?? 0);
    if (!found) this.noteChanges(statement);
    this.hasControl ||= !found && CONTROL.test(statement.text);
    const { type, name = "" } = found?.groups ?? {};
    const range = found?.indices?.groups?.angled ?? found?.indices?.groups?.listed;
    const generators = range && part(statement, ...range);

    if (name === "minpoly") this.setRing(this.ring.extend(value, value.text), statement);
    const ring = this.declarations.declare(name, type, generators, value);
    if (ring?.fields.has("variables")) this.setRing(ring, statement);
    if (ring || name === "minpoly" || (SYMBOLS.test(value.text) && value.text.includes("("))) {
      for (const symbol of [name, ...((generators && this.syntax.names(generators)) ?? [])]) this.forget(symbol);
      if (ring) this.syntax.definitions.set(name, value);
      return;
    }
    const switched = this.declarations.named(/^(?:setring|use)\s*\(?\s*(\w+)/.exec(statement.text)?.[1] ?? "");
    if (switched) this.setRing(switched, statement);

    const question = questionIn(this.syntax, value);
    const result = question
      ? this.ask(question)
      : name || /ideal/i.test(value.text)
        ? this.evaluate(value, type)
        : undefined;
    if (name && result) this.bind(name, value, result, question !== undefined);
    else if (result && "items" in result && !question && !this.lists.includes(result)) this.lists.push(result);
  }

  private setRing(ring: Ring, statement: Span): void {
    this.ring = ring;
    this.ringEnd = statement.start + statement.text.length + 1;
    for (const name of [...ring.names("variables"), ...ring.names("parameters")]) this.forget(name);
  }

  private forget(name: string): void {
    this.values.delete(name);
    this.syntax.definitions.delete(name);
  }

  private bind(name: string, written: Span, value: Value, isAnswer: boolean): void {
    const [stem] = name.split("[");
    const earlier = this.values.get(stem);
    const isListBefore = earlier !== undefined && "items" in earlier;
    const isChange = name !== stem || value instanceof Failure;
    if ((this.hasControl && earlier) || (isListBefore && isChange && !isAnswer)) {
      this.change(stem, written);
      return;
    }
    this.syntax.definitions.set(name, this.syntax.resolved(written));
    const isNewList = "items" in value && !isAnswer;
    const bound = isNewList ? { ...value, name, start: written.start, isUsed: false } : value;
    if (isNewList) value.isUsed = true;
    if (isNewList && !isMereNames(value, written)) this.lists.push(bound as List);
    this.values.set(name, bound);
  }

  /** Any other way in which a statement may change a value: `F += ...`, `F.append(...)`, `push!(F, ...)`, `~F`. */
  private noteChanges(statement: Span): void {
    const isControl = CONTROL.test(statement.text);
    for (const { word, index } of wordsIn(statement.text)) {
      const [name] = word.split("[");
      const value = this.values.get(name);
      if (!value) continue;
      const [before, after] = [statement.text.slice(0, index), statement.text.slice(index + name.length)];
      const isAssigned = (isControl || index === 0) && /^\s*(?:\[[^\]]*\]\s*)?(?:[-+*|]|cat)?:?=(?![=>])/.test(after);
      const isMutated =
        /^\.(?:append|extend|insert|remove|pop|add)\b/.test(after) || /(?:~|(?:!|To)[([]\s*)$/.test(before.slice(-20));
      if (isAssigned || isMutated) this.change(name, { ...statement, start: statement.start + index });
    }
  }

  private change(name: string, place: Span): void {
    const failure = this.source.fault(place.start, `The script changes ${quote(name)} here. ${NOT_RUN}`);
    const earlier = this.values.get(name);
    if (earlier && "items" in earlier && !earlier.isUsed) {
      earlier.isUsed = true;
      this.changed.add(failure);
    }
    if (earlier instanceof Failure && this.changed.has(earlier)) return;
    this.values.set(name, failure);
  }

  /** A basis is the same system, so the call's value is its argument. */
  private ask(question: Question): Value {
    const { system } = question;
    const list = this.listOf([system], system);
    const name = this.values.has(system.text) ? system.text : undefined;
    if (list instanceof Failure) {
      if (!this.changed.has(list)) this.asked.push({ name, start: system.start, fields: list });
      return list;
    }
    const texts = list.items.flatMap((item) => ("vector" in item ? item.vector : [item.polynomial])).map(textOf);
    const names = texts
      .flatMap(wordsIn)
      .flatMap(({ word, isCalled }) => (isCalled && !/^.$/u.test(word) ? [] : [word]));
    const ring = ringUnder(this, question, list.ring, [...new Set(names)]);
    this.asked.push(this.systemOf({ ...list, name }, ring));
    return question.asksForBasis ? { ...list, isUsed: true } : this.computed(system);
  }

  private evaluate(span: Span, type?: string): Value {
    if (type === "ideal" || type === "module" || type === "list") return this.listOf(this.split(span, ","), span);
    return this.member(span, type === "vector");
  }

  /** `mayBeVector` says that square brackets hold the entries of one. */
  private member(written: Span, mayBeVector: boolean): Value {
    const span = withoutMethods(written);
    const known = this.values.get(span.text);
    if (known) return known;
    const entries = mayBeVector && span.text[0] === "[" ? entriesOf(this.source, span) : undefined;
    if (entries) return this.vectorOf(entries);
    const inner = insideBrackets(this.source, span);
    const members = inner && this.split(inner, ",");
    if (members && (span.text[0] !== "(" || members.length > 1 || /ideal/i.test(span.text)))
      return this.listOf(members, span, span.text[0] === "[");

    const terms = /&&|ideal/i.test(span.text) || this.isList(/^\w+/.exec(span.text)?.[0]) ? this.split(span, "+&") : [];
    if (terms.length > 1) return this.listOf(terms, span);
    const call = this.syntax.call(span);
    if (call && IDEAL.test(call.name) && span.text !== call.name) {
      const inside = part(span, span.text.indexOf(call.name) + call.name.length);
      const [first, ...others] = this.split(insideBrackets(this.source, inside) ?? inside, ",");
      const ring = this.declarations.named(first?.text) ?? this.declarations.named(span.text.split(".", 1)[0]);
      const list = this.listOf(
        first && !this.declarations.named(first.text) ? [first, ...others] : others,
        span,
        false,
      );
      return ring && "items" in list ? { ...list, ring } : list;
    }
    const polynomial = this.polynomialOf(span);
    return polynomial instanceof Failure ? polynomial : { item: { polynomial } };
  }

  private listOf(
    members: readonly Span[],
    whole: Span,
    mayHoldVectors = this.language.name === "singular",
  ): List | Failure {
    const values = members.map((member) => this.member(member, mayHoldVectors));
    const failure = values.find((value) => value instanceof Failure);
    if (failure) return failure;
    const lists = values.filter((value) => "items" in value);
    for (const list of lists) list.isUsed = true;
    const items = values.flatMap((value) => ("items" in value ? value.items : "item" in value ? [value.item] : []));
    return { start: whole.start, items, ring: lists.find(({ ring }) => ring.fields.size > 0)?.ring ?? this.ring };
  }

  private vectorOf(entries: readonly Span[]): Value {
    const vector = entries.map((entry) => this.polynomialOf(entry));
    return vector.find((entry) => entry instanceof Failure) ?? { item: { vector: vector as Pieces[] } };
  }

  private polynomialOf(span: Span): Pieces | Failure {
    let failure: Failure | undefined;
    const pieces = substituted(this.source, withEqualsSign(this.source, span), (word) => {
      const value = this.values.get(word) ?? this.values.get(word.split("[")[0]);
      if (!value) return undefined;
      if ("item" in value && "polynomial" in value.item && this.values.has(word)) return value.item.polynomial;
      failure ??= value instanceof Failure ? value : this.computed(span);
      return undefined;
    });
    return failure ?? pieces;
  }

  private computed(span: Span): Failure {
    return this.source.fault(span.start, `The script computes ${quote(span.text)}. ${NOT_RUN}`);
  }

  private isList(name = ""): boolean {
    return "items" in (this.values.get(name) ?? {});
  }

  private split(span: Span, characters: string): Span[] {
    return splitAt(this.source, span, characters);
  }

  private systemOf({ name, start, items }: List, ring: Ring): System {
    const located = (pieces: Pieces): Located => locatedPieces(this.source, pieces);
    const values = items.map((item) =>
      "vector" in item ? locatedList(this.source, item.vector.map(located)) : located(item.polynomial),
    );
    const key = items.some((item) => "vector" in item) ? "vectors" : "polynomials";
    return { name, start, fields: new Map([...ring.fields, [key, locatedList(this.source, values)]]) };
  }
}

const NOT_RUN = "It is read and never run, so write the polynomials out, or choose an earlier system with --system.";

/** As in `ideal(x, y).dimension()`. */
function withoutMethods(span: Span): Span {
  return /ideal\s*\(/i.test(span.text) ? part(span, 0, /(?<=\))(?:\.\w+\([^()]*\))+$/.exec(span.text)?.index) : span;
}

/** A list of variables or weights is no system, unless it is called an ideal. */
function isMereNames({ items }: List, written: Span): boolean {
  const isMere = (item: Item): boolean =>
    "polynomial" in item && /^[\p{L}\d_()[\]\s]*$|->|=>/u.test(textOf(item.polynomial));
  return /^[[{(]/.test(written.text) && items.every(isMere);
}
