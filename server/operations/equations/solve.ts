import type { Static, TObject } from "@sinclair/typebox";
import { Type } from "@sinclair/typebox";
import { ExtensionField } from "../../math/domains/extension.js";
import type { Compatibility } from "../../math/equations/solving/compatibility.js";
import { checkCompatibility } from "../../math/equations/solving/compatibility.js";
import { freeCones } from "../../math/equations/solving/free-values.js";
import { chooseRanking } from "../../math/equations/solving/order-choice.js";
import { CompletedSolution } from "../../math/equations/solving/solution.js";
import type { Equation, InitialCone } from "../../math/equations/system.js";
import { CompletedSystem } from "../../math/equations/system.js";
import type { Value } from "../../math/equations/values.js";
import type { TermOrder } from "../../math/monomials/orders.js";
import {
  COEFFICIENT_FIELDS,
  EVIDENCE_FIELDS,
  FORMAT,
  INCLUDE_ASSUMED,
  ORDER,
  STRINGS,
  SYSTEM_FIELDS,
  TIMEOUT,
} from "../common/schemas.js";
import { assumedIn, evidenceOf } from "../common/writer.js";
import { describeOrder } from "../reading/order.js";
import { readInitialData } from "./initial-values.js";
import type { LatticeChoice } from "./lattice.js";
import type { LinearEquations } from "./linear-equations.js";
import { CONE_FIELDS } from "./operator-writer.js";
import type { Setting } from "./setting.js";
import { INFERRED_NAMES } from "./statements.js";
import type { SolutionWriter } from "./writer.js";

/** The request fields that difference and differential equations share. */
export const EQUATION_FIELDS = {
  unknowns: INFERRED_NAMES,
  parameters: COEFFICIENT_FIELDS.parameters,
  extension: COEFFICIENT_FIELDS.extension,
  equations: Type.Array(Type.String(), {
    minItems: 1,
    description: "Linear, with rational functions as coefficients.",
  }),
  initial: Type.Optional(Type.Array(Type.String(), { description: "Values at points, or along cones." })),
  order: Type.Optional({ ...ORDER, description: 'By default one whose canonical set fits "initial".' } as typeof ORDER),
  include: INCLUDE_ASSUMED,
  certify: SYSTEM_FIELDS.certify,
  format: FORMAT,
  timeoutMs: TIMEOUT,
};

export const SOLUTION_FIELDS = {
  unknowns: STRINGS,
  parameters: Type.Optional(Type.Array(Type.String(), { description: "The declared ones, and the other bare names." })),
  order: ORDER,
  solvable: Type.Union([Type.Boolean(), Type.Null()], { description: "Null if it depends on symbols." }),
  conditions: Type.Array(Type.String(), {
    description: "On the right sides. rhs2 is the closed form in the second equation.",
  }),
  violation: Type.Optional(Type.Object({ condition: Type.String(), at: Type.Array(Type.Integer()) })),
  dimension: Type.String({
    description:
      'The size of the initial set, or "infinite". It is "unknown", and the set empty, where a recurrence that is used as written does not show it.',
  }),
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

export type EquationRequest = Static<TObject<typeof EQUATION_FIELDS>>;
export type SolutionReply = Static<TObject<typeof SOLUTION_FIELDS>>;

/** The fields that every reply begins with. */
export function describeNames({ names, values }: Setting): Pick<SolutionReply, "unknowns" | "parameters"> {
  const root = values.field instanceof ExtensionField ? values.field.symbols[0] : undefined;
  const parameters = names.parameters.filter((name) => name !== root);
  return { unknowns: [...names.unknowns], parameters: parameters.length > 0 ? parameters : undefined };
}

/** A request's equations, completed and checked. */
export class CompletedRequest {
  /** Undefined if the right sides are not compatible. */
  readonly solution: CompletedSolution | undefined;
  private readonly order: TermOrder;
  private readonly system: CompletedSystem;
  private readonly initialSet: InitialCone[];
  private readonly compatibility: Compatibility;

  constructor(
    private readonly request: EquationRequest,
    private readonly setting: Setting,
    private readonly equations: LinearEquations,
    private readonly writer: SolutionWriter,
    { order, lattice, latticeUnder, hasStart }: LatticeChoice,
  ) {
    const { kernel, values, names, forms } = setting;
    const given = {
      field: values.field,
      unknownCount: names.unknowns.length,
      sources: equations.sources,
      equations: equations.varies ? equations.equations : equations.constant(lattice, hasStart),
      functions: equations.varies ? forms.functions : undefined,
      certify: request.certify,
    };
    const data = readInitialData(setting, lattice, hasStart);
    const counts = { indexCount: names.variables.length, unknownCount: given.unknownCount, given: order };
    const chosen = chooseRanking(
      counts,
      data.items,
      (under, raised) => new CompletedSystem(kernel, given, latticeUnder(under), raised),
    );
    const [singularity] = chosen.system.singularities;
    if (singularity) throw setting.singularAt(singularity, "A leading coefficient of the completed system");

    this.order = chosen.order;
    this.system = chosen.system;
    this.initialSet = this.system.initialSet();
    this.compatibility = checkCompatibility(this.system, values);
    if (!this.compatibility.violation) this.solution = new CompletedSolution(this.system, this.initialSet, data);
  }

  /** After the solution is settled. */
  describe(_answers?: Iterable<Value>): SolutionReply {
    const { solution, initialSet, writer, setting } = this;
    const { conditions, violation, dependsOnSymbols } = this.compatibility;
    const demands = new Set(solution?.constraints.demands.map((demand) => writer.vanishing(demand)));
    const isOpen = dependsOnSymbols || demands.size > 0;
    return {
      ...describeNames(setting),
      order: describeOrder(this.order, setting.names.variables),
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
              ? cone.except.map((place) => writer.reference(setting.unknowns[cone.unknown], place))
              : undefined,
          constrained: cone.isConstrained || undefined,
        })),
      ...evidenceOf(this.system.basis, this.request),
      assumed: assumedIn(setting.values.field, this.request),
    };
  }

  private describeCone({ unknown, at, steps }: InitialCone): SolutionReply["initialSet"][number] {
    return {
      unknown: this.setting.unknowns[unknown],
      at: [...at],
      free: steps.map((step) => this.system.lattice.stepNames[step]),
    };
  }

  private spellCondition(condition: Equation): string {
    return this.writer.condition(condition, (position) => this.equations.nameOf(position));
  }
}
