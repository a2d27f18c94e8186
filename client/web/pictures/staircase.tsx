import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { largest, numeral } from "../math/counted.js";
import { Formula } from "../math/formula.js";
import { Stepper } from "../results/paging.js";
import { type Cone, extentOf, holds } from "./cones.js";
import { Plane } from "./plane.js";
import { Solid } from "./solid.js";

interface StaircaseProps {
  readonly cones: readonly Cone[];
  readonly variables: readonly string[];
  /** One picture alone, with no caption. */
  readonly isSmall?: boolean;
  /** Whether the cones may leave a part of the ideal uncovered. */
  readonly hasGaps?: boolean;
  /** By default it fits the cones. */
  readonly extent?: readonly number[];
  /** A monomial to point out. */
  readonly focus?: readonly number[];
}

export const MOST_CONES = 1000;
const LONGEST_SOLID = 32;

const CAPTIONS = {
  plane: "A cone is a lead times its multiplicative variables. Dots on the blank ground are standard monomials.",
  solid: "The standard monomials as cubes, grey where they go on. A face has the colour of the cone that touches it.",
  layer: "One layer of the cones. A ring marks a cone that comes up from a lower layer.",
};
const GAPS = " What is hatched lies in the ideal, but in no cone.";

export function hasStaircase(variables: readonly string[]): boolean {
  return variables.length === 2 || variables.length === 3;
}

export function Staircase({ cones, variables, isSmall, hasGaps, focus, ...given }: StaircaseProps): JSX.Element {
  const extent =
    given.extent ??
    extentOf(
      cones.map(({ apex }) => apex),
      variables.length,
    );
  const shared = { cones, variables, extent, focus, hasGaps };
  const captioned = (picture: JSX.Element, caption: string): JSX.Element =>
    isSmall ? (
      picture
    ) : (
      <figure>
        {picture}
        <figcaption>{hasGaps ? caption + GAPS : caption}</figcaption>
      </figure>
    );
  if (variables.length === 2) return captioned(<Layer {...shared} />, CAPTIONS.plane);
  const hasSolid = cones.length <= MOST_CONES && largest(extent) <= LONGEST_SOLID;
  return (
    <div class="abreast">
      {hasSolid && captioned(<Solid {...shared} />, CAPTIONS.solid)}
      {!(hasSolid && isSmall) && captioned(<Layers {...shared} />, CAPTIONS.layer)}
    </div>
  );
}

type LayerProps = Pick<StaircaseProps, "cones" | "variables" | "focus" | "hasGaps"> & {
  readonly extent: readonly number[];
};

function Layers(props: LayerProps): JSX.Element {
  const [wanted, setLevel] = useState(0);
  const last = largest(props.cones.map(({ apex }) => apex[2])) + 1;
  const level = Math.min(wanted, last);
  return (
    <div>
      <Layer {...props} level={level} />
      <Stepper label="Layer" value={level} last={last} onChange={setLevel}>
        exponent {level} of <Formula of={props.variables[2]} />
        {level === last && " and higher"}
      </Stepper>
    </div>
  );
}

function Layer({ cones, hasGaps, focus, level, ...frame }: LayerProps & { level?: number }): JSX.Element {
  const below = cones.filter(({ apex }) => level === undefined || apex[2] <= level);
  const here = below.filter((cone) => level === undefined || holds(cone, cone.apex.with(2, level)));
  if (here.length > MOST_CONES) return <p class="no-picture">{numeral(here.length)} cones are too many to draw.</p>;
  const isFocusHere = level === undefined || focus?.[2] === level;
  const corners = hasGaps ? cornersOf(below) : [];
  return <Plane {...frame} cones={here} corners={corners} level={level} focus={isFocusHere ? focus : undefined} />;
}

/** The apexes that no other divides, in the first two variables. */
function cornersOf(cones: readonly Cone[]): (readonly number[])[] {
  const corners: (readonly number[])[] = [];
  for (const apex of cones.map((cone) => cone.apex).sort((a, b) => a[0] - b[0] || a[1] - b[1])) {
    if (apex[1] < (corners.at(-1)?.[1] ?? Number.POSITIVE_INFINITY)) corners.push(apex);
  }
  return corners;
}
