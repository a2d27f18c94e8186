import { range } from "../../math/base/lists.js";
import type { Point } from "../../math/equations/lattices/lattice.js";
import { box, moved } from "../../math/equations/lattices/lattice.js";
import { ProductLattice } from "../../math/equations/lattices/product.js";
import type { Instance, Instances } from "../../math/equations/pointwise/instances.js";
import { choosePointOrder, clearedEquation } from "../../math/equations/pointwise/instances.js";
import { Contradiction, PointwiseSolution } from "../../math/equations/pointwise/solution.js";
import { InitialData } from "../../math/equations/solving/initial-data.js";
import type { Value } from "../../math/equations/values.js";
import { Problem } from "../../problem.js";
import { assumedIn } from "../common/writer.js";
import { describeOrder } from "../reading/order.js";
import { readInitialData } from "./initial-values.js";
import type { LatticeChoice } from "./lattice.js";
import type { LinearEquations } from "./linear-equations.js";
import type { Setting } from "./setting.js";
import type { EquationRequest, SolutionReply } from "./solve.js";
import { describeNames } from "./solve.js";
import type { SolutionWriter } from "./writer.js";

/** A request whose recurrences are used as they are written: their coefficients vary, or an index has two ends. */
export class PointwiseRequest {
  /** Undefined if the equations contradict each other. */
  readonly solution: PointwiseSolution | undefined;
  private readonly instances: Instances;
  private violation: Instance | undefined;

  constructor(
    private readonly request: EquationRequest,
    private readonly setting: Setting,
    private readonly equations: LinearEquations,
    private readonly writer: SolutionWriter,
    { order, lattice, hasStart }: LatticeChoice,
  ) {
    if (!(lattice instanceof ProductLattice)) {
      throw new Problem("invalid-request", 'Coefficients that vary need "N", "Z" or two ends for each index.', {
        pointer: "/lattice",
      });
    }
    const { functions } = setting.forms;
    const given = {
      field: setting.values.field,
      unknownCount: setting.unknowns.length,
      sources: equations.sources,
      equations: equations.equations,
      functions,
    };
    const cleared = equations.equations.map((equation) => clearedEquation(functions, equation));
    const data = readInitialData(setting, lattice, hasStart);
    this.instances = choosePointOrder(
      given,
      cleared,
      lattice,
      data.items,
      order?.flatMap(({ variables }) => variables),
    );
    try {
      this.solution = new PointwiseSolution(this.instances, data);
    } catch (error) {
      if (!(error instanceof Contradiction) || !this.isViolated()) throw error;
    }
  }

  /** After the solution is settled. `answers` are the values that the reply has. */
  describe(answers: Iterable<Value> = []): SolutionReply {
    const { setting, solution, writer, violation } = this;
    const { variables, unknowns } = setting.names;
    const asCone = ({ unknown, point }: { unknown: number; point: Point }): SolutionReply["initialSet"][number] => ({
      unknown: unknowns[unknown],
      at: [...point],
      free: [],
    });
    const demands = new Set(solution?.constraints.demands.map((demand) => writer.vanishing(demand)));
    const free = solution && variables.length === 1 ? this.freePoints() : undefined;
    return {
      ...describeNames(setting),
      order: describeOrder([{ variables: this.instances.order.axes, order: "lex" }], variables),
      solvable: !violation && (demands.size > 0 ? null : true),
      conditions: [...demands],
      violation: violation && { condition: this.spellInstance(violation), at: [...violation.at] },
      dimension: free ? String(free.length) : "unknown",
      initialSet: free?.map(asCone) ?? [],
      stillFree: solution?.constraints.openPoints(answers).map(asCone),
      assumed: assumedIn(setting.values.field, this.request),
      verification: "exact",
      stats: { strategy: "pointwise" },
    };
  }

  private withoutData(): PointwiseSolution {
    const { values } = this.setting;
    return new PointwiseSolution(
      this.instances,
      new InitialData([], values, this.setting, { lattice: this.instances.lattice, pointsOverride: true }),
    );
  }

  private isViolated(): boolean {
    try {
      this.withoutData();
    } catch (error) {
      if (!(error instanceof Contradiction)) throw error;
      this.violation = error.instance;
    }
    return this.violation !== undefined;
  }

  /** In one index. Undefined if they need not end, as where a coefficient vanishes again and again modulo a prime. */
  private freePoints(): { unknown: number; point: Point }[] | undefined {
    const { instances } = this;
    const general = this.withoutData();
    const { low, high } = general.core;
    const unknowns = range(instances.given.unknownCount);
    const isBounded = Number.isFinite(instances.lattice.axes[0].high);
    const isRegular =
      instances.given.field.characteristic === 0n &&
      instances.equations.length === unknowns.length &&
      unknowns.every((unknown) => instances.ruleAt(unknown, high));
    if (!isBounded && !isRegular) return undefined;
    const unruled = unknowns.flatMap((unknown) =>
      [...box(low, high)]
        .filter((point) => !instances.ruleAt(unknown, point))
        .map((point) => general.valueAt(unknown, point)),
    );
    return general.constraints.openPoints(unruled);
  }

  private spellInstance({ terms, at }: Instance): string {
    const { writer, setting } = this;
    const spelled = terms.map(({ position, shift, coefficient }) => ({
      value: coefficient,
      factor: writer.reference(this.equations.nameOf(position), setting.placeAt(moved(at, shift))),
    }));
    return writer.notation.format.equalsZero(writer.weighted(spelled));
  }
}
