// The calls that ask for a basis or for solutions. In Maple, Mathematica, Maxima and SymPy they also hold the ring.
import { sortNaturally } from "../../../../server/syntax/names.js";
import { part, type Span } from "../source.js";
import type { Declarations } from "./declarations.js";
import type { Language } from "./languages.js";
import { blocksOf } from "./orders.js";
import type { Ring } from "./ring.js";
import type { Call, Syntax } from "./syntax.js";

const BASIS =
  "std|slimgb|stdfglm|modStd|janet|groebner|gb|groebnerBasis|GroebnerBasis|groebner_basis\\w*|Groebner|Basis|gbasis";
const MAXIMA_BASIS = "poly_(?:reduced_)?grobner|poly_buchberger";
const SOLUTIONS = "N?Solve|Reduce|solve|fsolve|algsys|nonlinsolve|solve_poly_system";
const CALL = new RegExp(
  String.raw`(?<!\w)(?:${BASIS}|${MAXIMA_BASIS}|(?<solutions>${SOLUTIONS}))(?=\]?\s*[([]| +\p{L})\]?`,
  "gu",
);
const IGNORED =
  /^(?:method|algorithm|strategy|output|complete_reduction|polys|dict|workingprecision|al|prot|sort|field)$/;

export interface Question extends Omit<Call, "name"> {
  /** The call's first argument, or the object whose method it is. */
  readonly system: Span;
  readonly asksForBasis: boolean;
}

/** The last such call in a statement, which is the innermost. */
export function questionIn(syntax: Syntax, statement: Span): Question | undefined {
  const found = [...statement.text.matchAll(CALL)].at(-1);
  if (!found) return undefined;
  const rest = part(statement, found.index + found[0].length);
  const isBracketed = /^[([]/.test(rest.text);
  const extent = part(rest, isBracketed ? 1 : 0);
  const { values, options } = syntax.argumentsIn(part(extent, 0, closerIn(extent.text)));
  const asksForBasis = found.groups?.solutions === undefined;
  const before = statement.text.slice(0, found.index);
  if (/(?<!sympy|\bsp|\bsym)\.$/.test(before)) {
    const object = part(statement, openerIn(before), found.index - 1);
    return { system: object, values: [], options, asksForBasis };
  }
  return values[0] && { system: values[0], values: values.slice(1), options, asksForBasis };
}

/** The first bracket that closes one from before the text. */
function closerIn(text: string): number {
  let depth = 0;
  for (const { 0: bracket, index } of text.matchAll(/[()[\]{}]/g)) {
    depth += "([{".includes(bracket) ? 1 : -1;
    if (depth < 0) return index;
  }
  return text.length;
}

/** Where the operand at the end of a text starts. */
function openerIn(text: string): number {
  let depth = 0;
  for (let index = text.length - 1; index >= 0; index--) {
    if (")]}".includes(text[index])) depth++;
    else if ("([{".includes(text[index])) depth--;
    if (depth < 0 || (depth === 0 && /[\s,=]/.test(text[index]))) return index + 1;
  }
  return 0;
}

export interface Setting {
  readonly syntax: Syntax;
  readonly language: Language;
  readonly declarations: Declarations;
}

/** The ring of a system under a call. `names` are those that its polynomials use. */
export function ringUnder(setting: Setting, question: Question, declared: Ring, names: readonly string[]): Ring {
  const { syntax, language, declarations } = setting;
  const ring = declared.copy();
  const options = new Map([...globalOptions(setting), ...question.options]);
  if (!ring.fields.has("variables")) setOwnRing(setting, question, ring, names);
  for (const [option, value] of options) {
    if (/^(?:order|ordering|monomialorder)$/.test(option)) {
      if (language.name !== "maple") ring.setOrder(value, blocksOf(syntax, value));
    } else if (/^(?:modulus|characteristic|domain)$/.test(option)) {
      const domain = syntax.bare(value);
      if (/^(?:false|ZZ(?:[([].*)?|QQ[([].*)$/.test(domain.text)) continue;
      for (const [field, given] of declarations.coefficients(domain).fields) ring.fields.set(field, given);
    } else if (!IGNORED.test(option) && !/^Rational(?:s|Functions)$/.test(value.text) && question.asksForBasis) {
      ring.refuse("ring", value, `the option "${option}"`, "Take it out.");
    }
  }
  return ring;
}

function globalOptions({ syntax, language }: Setting): [string, Span][] {
  if (language.name !== "maxima") return [];
  const names = { order: "poly_monomial_order", modulus: "modulus" };
  return Object.entries(names).flatMap(([option, name]) => {
    const value = syntax.definitions.get(name);
    return value ? [[option, { ...value, text: value.text.replace(/^'/, "") }]] : [];
  });
}

/** A name that the call does not list is a parameter. Mathematica alone takes it as a last variable. */
function setOwnRing({ syntax, language }: Setting, question: Question, ring: Ring, names: readonly string[]): void {
  const { values, options, asksForBasis, system } = question;
  const isMathematica = language.name === "mathematica";
  const [first, second] = values;
  const blocks = language.name === "maple" && asksForBasis && first ? blocksOf(syntax, first) : undefined;
  const lists =
    blocks?.map(({ variables }) => variables) ??
    (isMathematica ? values.slice(0, 1) : values).map((value) => syntax.names(value));
  if (first && lists.includes(undefined) && language.name === "maple") {
    ring.setOrder(first, undefined);
    return;
  }
  const listed = lists.every((list) => list !== undefined) ? lists.flat() : undefined;
  if (first && !listed) ring.setVariables(first, undefined);
  if (isMathematica && second && asksForBasis) ring.set("eliminate", second, syntax.names(second));

  const eliminated = (isMathematica && second && asksForBasis && syntax.names(second)) || [];
  const variables = [...eliminated, ...(listed ?? [])];
  const unit = names.find((name) => name === (language.name === "maxima" ? "%i" : "I") && !variables.includes(name));
  if (unit) ring.extend(system, `${unit.replace("%", "")}^2 + 1`);
  const others = sortNaturally(names.filter((name) => name !== unit && !variables.includes(name)));
  const areVariables = isMathematica && asksForBasis && options.get("coefficientdomain")?.text !== "RationalFunctions";
  if (variables.length > 0) ring.setVariables(first, areVariables ? [...variables, ...others] : variables);
  else if (language.name === "sympy") ring.setVariables(system, inSymPysOrder(others));
  if (variables.length > 0 && !areVariables) ring.addParameters(system, others);
  if (asksForBasis) ring.setOrder(first ?? system, blocks ?? [{ order: language.order }]);
}

/** SymPy ranks x, y, z first, then p to w, then a to o. */
function inSymPysOrder(names: readonly string[]): string[] {
  const rank = (name: string): number => {
    const place = "xyzpqrstuvwabcdefghijklmno".split("").indexOf(name.replace(/\d+$/, ""));
    return place < 0 ? 26 : place;
  };
  return names.toSorted((a, b) => rank(a) - rank(b));
}
