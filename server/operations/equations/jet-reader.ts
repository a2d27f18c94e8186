import type { Static, TObject } from "@sinclair/typebox";
import { LIMITS, limitExceeded } from "../../limits.js";
import { quote } from "../../math/base/errors.js";
import { range } from "../../math/base/lists.js";
import { JetRing, symbolVariable } from "../../math/equations/nonlinear/jets.js";
import type { Kernel } from "../../math/kernel/kernel.js";
import type { Monomial } from "../../math/kernel/monomials.js";
import { plainModule } from "../../math/monomials/orders.js";
import { MonomialSpace, monomialAt } from "../../math/monomials/space.js";
import { cofactors } from "../../math/polynomials/gcd/gcd.js";
import type { Ranked } from "../../math/solving/thomas/ranked.js";
import { ThomasSystem } from "../../math/solving/thomas/system.js";
import { Problem } from "../../problem.js";
import { offsetsOf } from "../../syntax/equations/linear.js";
import type { EquationNames } from "../../syntax/equations/names.js";
import type { Algebra, Expression } from "../../syntax/equations/tree.js";
import type { FormatName } from "../../syntax/notation.js";
import { Notation } from "../../syntax/notation.js";
import type { FieldRequest } from "../reading/field.js";
import { readConstants } from "../reading/field.js";
import { readOrder } from "../reading/order.js";
import type { RANKING_FIELDS } from "./basis.js";
import type { EquationTexts } from "./statements.js";
import { EquationReader } from "./statements.js";

interface JetFraction {
  readonly above: Ranked;
  readonly below: Ranked;
}

type JetRequest = EquationTexts &
  Static<TObject<typeof RANKING_FIELDS>> &
  Pick<FieldRequest, "parameters"> & { readonly format?: FormatName };

/** Reads and writes differential polynomials. */
export class JetReader {
  readonly names: EquationNames;
  readonly jets: JetRing;
  readonly notation: Notation;
  private readonly reader: EquationReader;
  private readonly symbols: readonly string[];

  constructor(kernel: Kernel, request: JetRequest) {
    const { parameters } = readConstants(request);
    this.reader = new EquationReader(
      "differential",
      { ...request, parameters, hasNoGivenFunctions: true },
      kernel.context,
    );
    this.names = this.reader.names;
    const { variables, unknowns } = this.names;
    const module = plainModule(unknowns.length, request.moduleOrder ?? "top");
    this.jets = new JetRing(
      new MonomialSpace(kernel, { variables, order: readOrder(request.order, variables), module }),
    );
    this.symbols = [...variables, ...this.names.parameters];
    this.notation = new Notation(request.format);
  }

  /** The equations and inequations. Each divisor is one more inequation. */
  system(): ThomasSystem {
    const divisors: Ranked[] = [];
    const equations = this.read("equations", divisors).map((polynomial) => ({ polynomial, isEquation: true }));
    const inequations = [...this.read("nonzero", divisors), ...divisors].map((polynomial) => ({
      polynomial,
      isEquation: false,
    }));
    return new ThomasSystem(this.jets, this.jets, [...equations, ...inequations]);
  }

  /** The numerators. */
  read(field: "equations" | "nonzero" | "reduce", divisors: Ranked[] = []): Ranked[] {
    return this.reader.statements(field).map((statement) => statement.evaluate(this.fractions(divisors)).above);
  }

  spellJet(jet: Monomial): string {
    const { space } = this.jets;
    return this.names.spellShift(
      this.names.unknowns[space.monomials.position(jet)],
      space.exponents(jet),
      this.notation,
    );
  }

  /** In each term, the symbols stand first. */
  spell({ variables, terms }: Ranked): string {
    const { notation } = this;
    const places = range(variables.length).sort((a, b) => Number(variables[b] < 0) - Number(variables[a] < 0));
    const names = places
      .map((place) => variables[place])
      .map((v) => (v < 0 ? notation.name(this.symbols[-1 - v]) : this.spellJet(v)));
    const spelled = terms.exponents.map((term, i) => ({
      number: String(terms.coefficients[i]),
      factor: notation.monomial(
        names,
        places.map((place) => term[place]),
      ),
    }));
    return notation.sum(spelled);
  }

  private fractions(divisors: Ranked[]): Algebra<JetFraction> {
    const { jets, names } = this;
    const whole = (above: Ranked): JetFraction => ({ above, below: jets.one });
    const symbol = (place: number): JetFraction => whole(jets.variable(symbolVariable(place)));
    const times = (a: Ranked, b: Ranked): Ranked => {
      if (a.terms.exponents.length * b.terms.exponents.length <= LIMITS.expansionTerms) return jets.product(a, b);
      throw limitExceeded("expansionTerms", "Multiplied out, this has too many terms.");
    };
    const raised = (base: Ranked, exponent: number): Ranked => {
      if (exponent > LIMITS.denseDegree) throw limitExceeded("denseDegree", "This power is too high.");
      if (exponent <= 1) return exponent === 0 ? jets.one : base;
      const root = raised(base, exponent >> 1);
      return times(times(root, root), raised(base, exponent % 2));
    };
    const add = (a: JetFraction, b: JetFraction): JetFraction => {
      const [left, right] = jets.together([a.below, b.below], (ring, [first, second]) => {
        const found = cofactors(ring, first, second);
        return [found.left, found.right];
      });
      return { above: jets.sum([times(a.above, right), times(b.above, left)]), below: times(a.below, right) };
    };
    return {
      number: ({ numerator, denominator }) => ({ above: jets.constant(numerator), below: jets.constant(denominator) }),
      variable: symbol,
      parameter: (name) => symbol(this.symbols.indexOf(name)),
      reference: (reference) =>
        whole(jets.variable(monomialAt(jets.space, offsetsOf(reference, names), this.positionOf(reference.name)))),
      sum: (terms) => terms.reduce(add),
      negate: ({ above, below }) => ({ above: jets.negate(above), below }),
      multiply: (a, b) => ({ above: times(a.above, b.above), below: times(a.below, b.below) }),
      divide(a, b) {
        if (jets.isZero(b.above)) throw new Problem("division-by-zero", "This divisor is zero.");
        divisors.push(b.above);
        return { above: times(a.above, b.below), below: times(a.below, b.above) };
      },
      power: ({ above, below }, exponent) => ({ above: raised(above, exponent), below: raised(below, exponent) }),
      call: (name, args) => this.refuse(`${name}(${this.sketch(args)})`),
      exponential: (base, exponent) => this.refuse(`A power of ${this.sketch([base])} by ${this.sketch([exponent])}`),
    };
  }

  private positionOf(name: string): number {
    const position = this.names.unknowns.indexOf(name);
    if (position >= 0) return position;
    throw new Problem(
      "unknown-variable",
      `${quote(name)} is not among the unknowns. Add it to "unknowns", or a constant to "parameters".`,
    );
  }

  /** An argument that is one name, or else dots. */
  private sketch([argument]: readonly Expression[]): string {
    if (argument?.kind === "reference") return this.names.spell(argument.name, argument.coordinates);
    if (argument?.kind === "variable") return this.names.variables[argument.variable];
    return argument?.kind === "parameter" ? argument.name : "…";
  }

  private refuse(term: string): never {
    const advice =
      "Make it a new unknown, with its own equations: for s = sin(u) and c = cos(u), add s_x = c*u_x, c_x = -s*u_x and s^2 + c^2 = 1.";
    throw new Problem(
      "not-polynomial",
      `${term} is not rational in the variables, unknowns and derivatives. ${advice}`,
    );
  }
}
