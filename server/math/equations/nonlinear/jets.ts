import { range } from "../../base/lists.js";
import type { Monomial } from "../../kernel/monomials.js";
import { complete, sizeLimit, tooManyElements } from "../../monomials/completion.js";
import { janetDivision } from "../../monomials/divisions.js";
import type { InvolutiveSet } from "../../monomials/involutive-set.js";
import type { MonomialSpace } from "../../monomials/space.js";
import { INTEGERS } from "../../polynomials/sparse/terms.js";
import type { Ranked } from "../../solving/thomas/ranked.js";
import { RankedRing } from "../../solving/thomas/ranked.js";
import type { Derivations, ThomasSystem } from "../../solving/thomas/system.js";

/** The name in a `RankedRing` of symbol i: first the independent variables, and then the parameters. */
export function symbolVariable(symbol: number): number {
  return -1 - symbol;
}

/** Differential polynomials over the integers. A derivative of an unknown is a monomial of a module, whose order ranks it. */
export class JetRing extends RankedRing implements Derivations {
  private readonly derivatives = new WeakMap<Ranked, Ranked[]>();
  private readonly completions = new Map<string, InvolutiveSet>();

  constructor(readonly space: MonomialSpace) {
    super(space.kernel, INTEGERS, (a, b) => space.monomials.compare(a, b));
  }

  /** A derivative, differentiated once more. */
  raised(jet: Monomial, variable: number): Monomial {
    const table = this.space.monomials;
    return table.product(jet, table.variablePower(variable, 1));
  }

  totalDerivative(polynomial: Ranked, variable: number): Ranked {
    const known = this.derivatives.get(polynomial) ?? [];
    this.derivatives.set(polynomial, known);
    const jets = polynomial.variables.filter((jet) => jet >= 0);
    known[variable] ??= this.sum([
      this.derivative(polynomial, symbolVariable(variable)),
      ...jets.map((jet) => this.product(this.derivative(polynomial, jet), this.variable(this.raised(jet, variable)))),
    ]);
    return known[variable];
  }

  isDerivative(variable: Monomial, of: Monomial): boolean {
    return variable !== of && this.space.monomials.divides(of, variable);
  }

  prolonged(polynomial: Ranked, leader: Monomial): Ranked {
    const orders = this.space.exponents(this.space.monomials.quotient(leader, polynomial.variables[0]));
    const steps = orders.flatMap((order, variable) => range(order).map(() => variable));
    return steps.reduce((lower, variable) => this.totalDerivative(lower, variable), polynomial);
  }

  /** Each non-multiplicative prolongation in the Janet basis, less the multiplicative one that has its leader. */
  integrabilityConditions(equations: readonly Ranked[]): Ranked[] {
    const set = this.janetCompletion(equations);
    return [...set.prolongations()].flatMap(([member, variable]) => {
      const leader = this.raised(member, variable);
      const [first, second] = [member, set.forest.divisor(leader) as Monomial].map((apex) =>
        this.ownerOf(apex, equations),
      );
      return first === second
        ? []
        : [this.pseudoDivide(this.prolonged(first, leader), this.prolonged(second, leader))[1]];
    });
  }

  /** A simple system's equations with the prolongations that complete their leaders, ascending. */
  janetBasis(system: ThomasSystem): { polynomial: Ranked; multiplicative: number[] }[] {
    const equations = system.polynomials(true);
    const set = this.janetCompletion(equations);
    return this.space.monomials.ascending([...set.members]).map((leader) => ({
      polynomial: this.primitivePart(system.reduce(this.prolonged(this.ownerOf(leader, equations), leader), leader)),
      multiplicative: set.forest.multiplicative(leader),
    }));
  }

  private ownerOf(jet: Monomial, equations: readonly Ranked[]): Ranked {
    return equations.findLast(({ variables }) => this.space.monomials.divides(variables[0], jet)) as Ranked;
  }

  private janetCompletion(equations: readonly Ranked[]): InvolutiveSet {
    const { space } = this;
    const leaders = equations.map(({ variables }) => variables[0]);
    const set =
      this.completions.get(leaders.join()) ??
      complete(space, leaders, janetDivision(space.variables.length), sizeLimit(space.monomials));
    if (!set) throw tooManyElements(space.monomials, 'Another "order" may need fewer.');
    this.completions.set(leaders.join(), set);
    return set;
  }
}
