import type { OperationName } from "../../sdk/operations.js";
import { anyReply, assumedBlock } from "./any.js";
import { basis, ideal, normalForm, syzygies } from "./bases.js";
import { difference, differential } from "./equations.js";
import type { Block, View } from "./layout.js";
import { analyze, compare, complete } from "./monomials.js";
import { involutiveForm, realRadical } from "./numeric.js";
import { cases, factor, solve } from "./solving.js";
import { inverseSystem, resolution, structure } from "./structure.js";

const VIEWS: { readonly [Name in OperationName]?: View<Name> } = {
  basis,
  "normal-form": normalForm,
  syzygies,
  "monomials/complete": complete,
  "monomials/analyze": analyze,
  "monomials/compare": compare,
  "difference/solve": difference,
  "differential/solve": differential,
  "inverse-system": inverseSystem,
  "numeric/involutive-form": involutiveForm,
  "numeric/real-radical": realRadical,
  solve,
  factor,
  thomas: cases,
  "differential/thomas": cases,
  "ideal/radical": ideal("radical"),
  structure,
  resolution,
  "ideal/eliminate": ideal("elimination"),
  "ideal/intersect": ideal("intersection"),
  "ideal/quotient": ideal("quotient"),
  "ideal/saturate": ideal("saturation"),
};

/** A reply as lines for a person to read. */
export function* viewOf(name: OperationName, request: object, reply: object): Generator<string> {
  const view = (VIEWS[name] ?? anyReply) as (reply: object, request: object) => Block[];
  const blocks = [...view(reply, request), assumedBlock(reply)].filter((block): block is string[] =>
    Boolean(block?.length),
  );
  for (const [index, block] of blocks.entries()) {
    if (index > 0) yield "";
    yield* block;
  }
}
