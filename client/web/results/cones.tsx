import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { largest } from "../math/counted.js";
import { Formula, NameSet } from "../math/formula.js";
import { monomialText } from "../math/tex.js";
import { colourOf, conesOf, type Element } from "../pictures/cones.js";
import { JanetTree } from "../pictures/janet-tree.js";
import { hasStaircase, Staircase } from "../pictures/staircase.js";
import { Stepper } from "./paging.js";
import { Section } from "./parts.js";
import { cells, List } from "./tables.js";

interface ConesProps {
  readonly of: readonly Element[];
  readonly variables: readonly string[];
}

const NAMED_DIVISIONS = new Map(Object.entries({ janet: "Janet", pommaret: "Pommaret", thomas: "Thomas" }));

export function divisionTitle(division: string): string {
  return NAMED_DIVISIONS.get(division) ?? division;
}

/** An element's number and colour are those of its cone in the pictures. */
export function ConeList({ of, variables }: ConesProps): JSX.Element {
  return (
    <List
      of={of}
      headings={["Element", "Multiplicative"]}
      empty="None: there is only zero."
      label={(_, index) => <span class={`badge ${colourOf(index)}`}>{index + 1}</span>}
    >
      {({ polynomial, vector, leading, multiplicative }) =>
        cells(
          <Formula of={polynomial ?? vector ?? monomialText(variables, leading)} />,
          <NameSet names={multiplicative} />,
        )
      }
    </List>
  );
}

interface ConePicturesProps extends ConesProps {
  readonly division: string;
  readonly divisionOrder?: readonly string[];
  readonly hasGaps?: boolean;
}

/** A module has a picture for each position. */
export function ConePictures({
  of,
  variables,
  division,
  divisionOrder,
  hasGaps,
}: ConePicturesProps): JSX.Element | null {
  const [position, setPosition] = useState(0);
  const lastPosition = useMemo(() => largest(of.map((element) => element.position ?? 0)), [of]);
  const cones = useMemo(() => conesOf(of, variables, position), [of, variables, position]);
  const hasTree = division === "janet" && variables.length > 0;
  // A Janet-like cone ends after some powers, which the pictures do not draw.
  if (of.length === 0 || division === "janet-like" || !(hasStaircase(variables) || hasTree)) return null;
  return (
    <>
      {lastPosition > 0 && (
        <Stepper label="Position" value={position} last={lastPosition} onChange={setPosition}>
          leading terms at position {position + 1}
        </Stepper>
      )}
      <div class={variables.length === 2 ? "abreast" : undefined}>
        {hasStaircase(variables) && (
          <Section title="Staircase">
            <Staircase cones={cones} variables={variables} hasGaps={hasGaps} />
          </Section>
        )}
        {hasTree && cones.length > 0 && (
          <Section title="Janet tree">
            <JanetTree cones={cones} variables={variables} divisionOrder={divisionOrder} />
          </Section>
        )}
      </div>
    </>
  );
}
