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
import { colourOf, conesOf, extentOf } from "./cones.js";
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

const CAPTION = "The ring marks the lead that this step takes. No cone covers what is hatched yet.";

/** A step, and the elements that there are after it. */
interface Stage {
  readonly step: Step;
  readonly elements: Added[];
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
  const stage = useMemo(() => ({ step: steps[place], elements: elementsAfter(steps, place) }), [steps, place]);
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
      {ring.rank === undefined ? <ConesSoFar {...props} stage={stage} /> : <ElementsSoFar elements={stage.elements} />}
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
function ConesSoFar({ stage, steps, ring, division, divisionOrder }: TraceProps & { stage: Stage }): JSX.Element {
  const { variables, order } = ring;
  const leadOf = ({ polynomial }: Step | Added): number[] => leadingExponents(polynomial as string, variables);
  const isReverseGraded = order === "degrevlex" || (typeof order === "object" && "weights" in order);
  const { subject, reply, error } = useReply("monomials/analyze", stage, ({ elements }) => ({
    variables,
    divisionOrder,
    // Under other orders, the steps towards a Pommaret basis are taken by Janet's division.
    division: division === "pommaret" && !isReverseGraded ? "janet" : division,
    monomials: elements.map(leadOf),
  }));
  const { step, elements } = subject;
  const isDrawn = hasStaircase(variables);
  // All steps share one frame.
  const extent = useMemo(() => (isDrawn ? extentOf(steps.map(leadOf), variables.length) : []), [steps]);
  const cones =
    reply && conesOf(reply.elements, variables).map((cone) => ({ ...cone, index: indexOf(elements[cone.index]) }));
  const focus = step.polynomial === "0" ? undefined : leadOf(step);
  return (
    <div class="abreast" aria-busy={subject !== stage || !(reply || error)}>
      {isDrawn && (
        <figure class="stage">
          {cones && <Staircase {...{ cones, variables, extent, focus }} hasGaps={!reply?.involutive} isSmall />}
          <figcaption>{error?.message ?? CAPTION}</figcaption>
        </figure>
      )}
      <div>
        <ElementsSoFar elements={elements} cones={reply?.elements} />
      </div>
    </div>
  );
}
