import { type InvolutiveForm, involutiveForm } from "../involutive-form.js";
import { Doubt, orDoubt, unlessRefused } from "../rank.js";
import type { ScaledSystem } from "../scaling.js";
import { differsFromInput, survivesMove } from "./consistency.js";
import { deflated, refines } from "./deflation.js";
import { Frame } from "./frame.js";
import { RadicalSearch, type RealRadical } from "./rounds.js";
import { Witnesses } from "./witnesses.js";

/** An answer whose tolerance has grown beyond this is worth another search. */
const ROUGH_TOLERANCE = 1e-5;

/** Searches in the coordinates given and, if that leaves a doubt or few digits, in ones centred on the real solutions. */
export function realRadical(input: ScaledSystem): RealRadical {
  const form = involutiveForm(input);
  const witnesses = new Witnesses(input);
  const result = orDoubt(() => {
    const found = search(input, witnesses, form);
    if (!differsFromInput(input, found)) return found;
    throw new Doubt("The computed ideal and the input differ in their real solutions.", [], undefined);
  });
  if (!(result instanceof Doubt) && !isRough(result, input.tolerance)) return result;
  const retried = witnesses.points.length > 0 && unlessRefused(() => inFrame(new Frame(input, witnesses.points)));
  const toBeat = result instanceof Doubt ? Number.POSITIVE_INFINITY : result.tolerance;
  const isBetter = retried && retried.tolerance < toBeat && survivesMove(input, retried, witnesses);
  if (isBetter && !differsFromInput(input, retried)) return retried;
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
