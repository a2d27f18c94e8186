import { type Static, type TObject, Type } from "@sinclair/typebox";
import { quote } from "../../math/base/errors.js";
import type { Lattice } from "../../math/equations/lattices/lattice.js";
import { type Compatibility, checkCompatibility } from "../../math/equations/solving/compatibility.js";
import { freeCones } from "../../math/equations/solving/free-values.js";
import { chooseOrder } from "../../math/equations/solving/order-choice.js";
import { Solution } from "../../math/equations/solving/solution.js";
import { CompletedSystem, type Equation, type InitialCone } from "../../math/equations/system.js";
import type { Kernel } from "../../math/kernel/kernel.js";
import type { TermOrder } from "../../math/monomials/orders.js";
import { Problem } from "../../problem.js";
import { Notation } from "../../syntax/notation.js";
import { EVIDENCE_FIELDS, FORMAT, ORDER, STRINGS, SYSTEM_FIELDS, TIMEOUT } from "../common/schemas.js";
import { evidenceOf } from "../common/writer.js";
import { describeOrder } from "../reading/order.js";
import { readVariables, sourcesOf } from "../reading/variables.js";
import { readInitialValues } from "./initial-values.js";
import type { EquationReader } from "./reader.js";
import { SolutionWriter } from "./writer.js";

/** The request fields that difference and differential equations share. */
export const EQUATION_FIELDS = {
  unknowns: Type.Optional(Type.Array(Type.String(), { minItems: 1, description: "By default they are inferred." })),
  equations: Type.Array(Type.String(), { minItems: 1, description: "Linear, with constant coefficients." }),
  initial: Type.Optional(Type.Array(Type.String(), { description: "Values at points, or along cones." })),
  order: Type.Optional({ ...ORDER, description: 'By default one whose canonical set fits "initial".' } as typeof ORDER),
  certify: SYSTEM_FIELDS.certify,
  format: FORMAT,
  timeoutMs: TIMEOUT,
};

const CONE_FIELDS = {
  unknown: Type.String(),
  at: Type.Array(Type.Integer()),
  free: Type.Array(Type.String(), { description: "The directions in which the cone runs from there." }),
};

export const SOLUTION_FIELDS = {
  unknowns: STRINGS,
  order: ORDER,
  solvable: Type.Union([Type.Boolean(), Type.Null()], { description: "Null if it depends on symbols." }),
  conditions: Type.Array(Type.String(), {
    description: "On the right sides. rhs2 is the closed form in the second equation.",
  }),
  violation: Type.Optional(Type.Object({ condition: Type.String(), at: Type.Array(Type.Integer()) })),
  dimension: Type.String({ description: 'The size of the initial set, or "infinite".' }),
  initialSet: Type.Array(Type.Object(CONE_FIELDS), { description: "The canonical free values, as disjoint cones." }),
  stillFree: Type.Optional(
    Type.Array(
      Type.Object({
        ...CONE_FIELDS,
        except: Type.Optional(Type.Array(Type.String(), { description: "Its parts that are given or determined." })),
        constrained: Type.Optional(
          Type.Boolean({ description: "A cone given outside the initial set ties its values together." }),
        ),
      }),
      { description: 'The cones of the initial set that "initial" leaves open.' },
    ),
  ),
  ...EVIDENCE_FIELDS,
};

type EquationRequest = Static<TObject<typeof EQUATION_FIELDS>>;
type SolutionReply = Static<TObject<typeof SOLUTION_FIELDS>>;

/** Declared names, checked, or else the inferred ones. None may be among `taken`. */
export function readNames(
  pointer: string,
  declared: readonly string[] | undefined,
  infer: () => string[],
  taken: readonly string[] = [],
): string[] {
  const sources = declared ? sourcesOf(pointer, declared) : infer().map((text) => ({ pointer: "/equations", text }));
  if (sources.length === 0) {
    const example = pointer === "/indices" ? ", or write arguments as in a(n+1) or a_{n+1}" : "";
    const detail = `The ${pointer.slice(1)} cannot be told from the equations. List them${example}.`;
    throw new Problem("invalid-request", detail, { pointer });
  }
  const { variables } = readVariables(sources, []);
  const clash = variables.findIndex((name) => taken.includes(name) || /[([{]/.test(name));
  if (clash < 0) return variables;
  const detail = `${quote(variables[clash])} must be a name without brackets that has no other use.`;
  throw new Problem("invalid-request", detail, { pointer: sources[clash].pointer });
}

/** A request's equations, completed and checked. */
export class SolvedRequest {
  /** Undefined if the right sides are not compatible. */
  readonly solution: Solution | undefined;
  readonly writer: SolutionWriter;
  private readonly order: TermOrder;
  private readonly system: CompletedSystem;
  private readonly initialSet: InitialCone[];
  private readonly compatibility: Compatibility;

  /** Without `order`, one is chosen. */
  constructor(
    kernel: Kernel,
    request: EquationRequest,
    private readonly reader: EquationReader,
    { order, latticeUnder }: { order: TermOrder | undefined; latticeUnder: (order: TermOrder) => Lattice },
  ) {
    const { dialect, values } = reader.setting;
    this.writer = new SolutionWriter(dialect, values, new Notation(request.format));
    const equations = sourcesOf("/equations", request.equations).map((text, index) => reader.equation(text, index));
    const items = readInitialValues(reader.setting, sourcesOf("/initial", request.initial ?? []));
    const given = {
      field: values.field,
      unknownCount: dialect.unknowns.length,
      sources: reader.sources,
      equations,
      certify: request.certify,
    };
    const completeUnder = (under: TermOrder): CompletedSystem =>
      new CompletedSystem(kernel, given, latticeUnder(under));
    const chosen = order
      ? { order, system: completeUnder(order) }
      : chooseOrder(dialect.indices.length, items, completeUnder);
    this.order = chosen.order;
    this.system = chosen.system;
    this.initialSet = this.system.initialSet();
    this.compatibility = checkCompatibility(this.system, values);
    if (!this.compatibility.violation)
      this.solution = new Solution(this.system, this.initialSet, items, values, reader);
  }

  /** After the solution is settled. */
  describe(): SolutionReply {
    const { solution, initialSet, reader, writer } = this;
    const { dialect } = reader.setting;
    const { conditions, violation, dependsOnSymbols } = this.compatibility;
    const demands = new Set(solution?.demands.map((demand) => writer.vanishing(demand)));
    const isOpen = dependsOnSymbols || demands.size > 0;
    return {
      unknowns: [...dialect.unknowns],
      order: describeOrder(this.order, dialect.indices),
      solvable: !violation && (isOpen ? null : true),
      conditions: [...conditions.map((condition) => this.spellCondition(condition)), ...demands],
      violation: violation && { condition: this.spellCondition(violation.condition), at: [...violation.at] },
      dimension: initialSet.some(({ steps }) => steps.length > 0) ? "infinite" : `${initialSet.length}`,
      initialSet: initialSet.map((cone) => this.describeCone(cone)),
      stillFree:
        solution &&
        freeCones(solution).map((cone) => ({
          ...this.describeCone(cone),
          except:
            cone.except.length > 0
              ? cone.except.map((place) => writer.reference(reader.nameOf(cone.unknown), place))
              : undefined,
          constrained: cone.isConstrained || undefined,
        })),
      ...evidenceOf(this.system.basis, {}),
    };
  }

  private describeCone({ unknown, at, steps }: InitialCone): SolutionReply["initialSet"][number] {
    return {
      unknown: this.reader.nameOf(unknown),
      at: [...at],
      free: steps.map((step) => this.system.lattice.stepNames[step]),
    };
  }

  private spellCondition(condition: Equation): string {
    return this.writer.condition(condition, (position) => this.reader.nameOf(position));
  }
}
