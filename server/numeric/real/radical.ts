import { degreeOf } from "../../algebra/structure/monomial-ideals.js";
import { norm, normalized } from "../dense/rows.js";
import { type InvolutiveForm, involutiveForm } from "../involutive-form.js";
import { Doubt, orDoubt, unlessRefused } from "../rank.js";
import type { ScaledSystem } from "../scaling.js";
import { deflated, refines } from "./deflation.js";
import { Frame } from "./frame.js";
import { Newton } from "./newton.js";
import { RadicalSearch, type RealRadical } from "./rounds.js";
import { Witnesses } from "./witnesses.js";

/** An answer whose tolerance has grown beyond this is worth another search. */
const ROUGH_TOLERANCE = 1e-5;
/** Further out, the error of the generators may move their solutions a long way. */
const NEAR = 4;

/** Searches in the coordinates given and, if that leaves a doubt or few digits, in ones centred on the real solutions. */
export function realRadical(input: ScaledSystem): RealRadical {
  const form = involutiveForm(input);
  const witnesses = new Witnesses(input);
  const result = orDoubt(() => search(input, witnesses, form));
  if (!(result instanceof Doubt) && !isRough(result, input.tolerance)) return result;
  const retried = witnesses.points.length > 0 && unlessRefused(() => inFrame(new Frame(input, witnesses.points)));
  const toBeat = result instanceof Doubt ? Number.POSITIVE_INFINITY : result.tolerance;
  if (retried && retried.tolerance < toBeat && isConsistent(input, retried, witnesses)) return retried;
  if (!(result instanceof Doubt)) return result;
  result.mayBeFar = witnesses.someAreFar;
  throw result;
}

export function isRough({ tolerance }: RealRadical, requested: number): boolean {
  return tolerance > Math.max(requested, ROUGH_TOLERANCE);
}

/** A rough answer shows which derivatives vanish on the solutions, and a search with those may win back digits. */
function search(system: ScaledSystem, witnesses: Witnesses, form: InvolutiveForm): RealRadical {
  const first = new RadicalSearch(system, witnesses).from(form, 0);
  if (!isRough(first, system.tolerance)) return first;
  const second = unlessRefused(() => {
    const wider = deflated(system, first);
    return wider && new RadicalSearch(wider, new Witnesses(wider)).from(involutiveForm(wider), 0);
  });
  if (!second || !refines(second, first)) return first;
  return { ...second, count: first.count, rounds: [...first.rounds, ...second.rounds] };
}

function inFrame(frame: Frame): RealRadical {
  const system = frame.movedSystem();
  const moved = search(system, new Witnesses(system), involutiveForm(system));
  return {
    ...moved,
    generators: moved.generators.map((generator) => frame.generatorFrom(generator, moved.tolerance)),
    points: moved.points?.map((point) => ({ ...point, coordinates: frame.pointFrom(point.coordinates) })),
  };
}

/** The move magnifies some terms and shrinks others, which may remove a real solution or add one. */
function isConsistent(input: ScaledSystem, { generators, tolerance }: RealRadical, witnesses: Witnesses): boolean {
  const { monomials } = input;
  const equations = generators.map((generator) => {
    const degree = degreeOf(monomials.exponents[generator.length - 1]);
    const coefficients = new Float64Array(monomials.count(degree));
    coefficients.set(normalized(generator));
    return { degree, coefficients };
  });
  if (!equations.every(({ degree, coefficients }) => witnesses.satisfy({ degree, basis: [coefficients] }, tolerance))) {
    return false;
  }
  const newton = new Newton(input);
  const { points } = new Witnesses({ ...input, equations });
  return points.every((point) => norm(point) > NEAR || newton.residual(point) <= Math.sqrt(tolerance));
}
