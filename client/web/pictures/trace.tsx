import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { ReplyOf } from "../../sdk/client.js";
import { numeral } from "../math/counted.js";
import { Formula, NameSet } from "../math/formula.js";
import { leadingExponents } from "../math/tex.js";
import { useReply } from "../request/use-reply.js";
import { Stepper } from "../results/paging.js";
import { Facts } from "../results/parts.js";
import { cells, List } from "../results/tables.js";
import { colourOf, conesOf } from "./cones.js";
import { hasStaircase, Staircase } from "./staircase.js";

type Reply = ReplyOf<"basis">;
type Step = NonNullable<Reply["trace"]>[number];
type Added = NonNullable<Step["added"]>;

interface TraceProps {
  readonly steps: readonly Step[];
  readonly ring: Reply["ring"];
  readonly division: string;
  readonly divisionOrder?: readonly string[];
}

/** The elements are called g1, g2, ... */
const indexOf = ({ element }: Added): number => Number(element.slice(1)) - 1;

function elementsAfter(steps: readonly Step[], last: number): Added[] {
  const elements = new Map<string, Added>();
  for (const { added, returned = [] } of steps.slice(0, last + 1)) {
    for (const name of returned) elements.delete(name);
    if (added) elements.set(added.element, added);
  }
  return [...elements.values()];
}

export function Trace(props: TraceProps): JSX.Element {
  const { steps, ring } = props;
  const [place, setPlace] = useState(0);
  const { text, polynomial, added, outcome } = steps[place];
  const elements = useMemo(() => elementsAfter(steps, place), [steps, place]);
  const gives = outcome === "skipped" ? undefined : <Formula of={added?.polynomial ?? 0} />;
  return (
    <>
      <Stepper label="Step" value={place} last={steps.length - 1} onChange={setPlace}>
        step {numeral(place + 1)} of {numeral(steps.length)}
      </Stepper>
      <p class="step" aria-live="polite">
        {text}
      </p>
      <Facts of={{ Takes: <Formula of={polynomial} />, Gives: gives }} />
      {ring.rank === undefined ? <ConesSoFar {...props} elements={elements} /> : <ElementsSoFar elements={elements} />}
    </>
  );
}

function ElementsSoFar(props: { elements: Added[]; cones?: { multiplicative: string[] }[] }): JSX.Element {
  const { elements, cones } = props;
  const label = (added: Added): JSX.Element => <span class={`badge ${colourOf(indexOf(added))}`}>{added.element}</span>;
  return (
    <List of={elements} headings={["So far", cones ? "Multiplicative" : ""]} label={label}>
      {({ polynomial }, index) =>
        cells(<Formula of={polynomial} />, cones && <NameSet names={cones[index].multiplicative} />)
      }
    </List>
  );
}

/** A step tells which variables were lost, but not which came back when an element left. So the service is asked. */
function ConesSoFar({ elements, ring, division, divisionOrder }: TraceProps & { elements: Added[] }): JSX.Element {
  const { variables, order } = ring;
  const isReverseGraded = order === "degrevlex" || (typeof order === "object" && "weights" in order);
  const { reply, error } = useReply("monomials/analyze", {
    variables,
    divisionOrder,
    // Under other orders, the steps towards a Pommaret basis are taken by Janet's division.
    division: division === "pommaret" && !isReverseGraded ? "janet" : division,
    monomials: elements.map(({ polynomial }) => leadingExponents(polynomial as string, variables)),
  });
  const cones = useMemo(
    () =>
      reply && conesOf(reply.elements, variables).map((cone) => ({ ...cone, index: indexOf(elements[cone.index]) })),
    [reply, elements],
  );
  return (
    <div class="abreast">
      {hasStaircase(variables) && (
        <div class="stage">
          {cones ? <Staircase cones={cones} variables={variables} isSmall /> : <p>{error?.message}</p>}
        </div>
      )}
      <div>
        <ElementsSoFar elements={elements} cones={reply?.elements} />
      </div>
    </div>
  );
}
