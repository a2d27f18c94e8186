import { degreeOf } from "../../algebra/structure/monomial-ideals.js";
import { normalized } from "../dense/rows.js";
import { involutiveForm } from "../involutive-form.js";
import { Doubt, orDoubt } from "../rank.js";
import type { ScaledSystem } from "../scaling.js";
import { Frame } from "./frame.js";
import { RadicalSearch, type RealRadical } from "./rounds.js";
import { Witnesses } from "./witnesses.js";

/** Searches in the coordinates given and, if that leaves a doubt, in ones centred on the real solutions. */
export function realRadical(input: ScaledSystem): RealRadical {
  const form = involutiveForm(input);
  const witnesses = new Witnesses(input);
  const result = orDoubt(() => new RadicalSearch(input, witnesses).from(form, 0));
  if (!(result instanceof Doubt)) return result;
  const retried = witnesses.points.length > 0 && orDoubt(() => inFrame(new Frame(input, witnesses.points)));
  if (retried && !(retried instanceof Doubt) && isConsistent(input, retried, witnesses)) return retried;
  result.mayBeFar = witnesses.someAreFar;
  throw result;
}

function inFrame(frame: Frame): RealRadical {
  const system = frame.movedSystem();
  const moved = new RadicalSearch(system, new Witnesses(system)).from(involutiveForm(system), 0);
  return {
    ...moved,
    generators: moved.generators.map((generator) => frame.generatorFrom(generator, moved.tolerance)),
    points: moved.points?.map((point) => ({ ...point, coordinates: frame.pointFrom(point.coordinates) })),
  };
}

/** The move magnifies noise, which may remove a solution that the input has within the tolerance. */
function isConsistent(
  { monomials }: ScaledSystem,
  { generators, tolerance }: RealRadical,
  witnesses: Witnesses,
): boolean {
  return generators.every((generator) => {
    const degree = degreeOf(monomials.exponents[generator.length - 1]);
    const padded = new Float64Array(monomials.count(degree));
    padded.set(normalized(generator));
    return witnesses.satisfy({ degree, basis: [padded] }, tolerance);
  });
}
