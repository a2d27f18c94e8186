import type { JSX } from "preact";
import { span } from "../math/counted.js";
import { monomialText } from "../math/tex.js";
import { type Cone, colourOf, describe, divides, holds } from "./cones.js";
import { Apex, Focus, Name } from "./marks.js";

interface SolidProps {
  readonly cones: readonly Cone[];
  readonly variables: readonly string[];
  readonly extent: readonly number[];
  readonly focus?: readonly number[];
}

type Point = readonly number[];

/** The side of `cell` that faces the origin along `axis`. */
interface Face {
  readonly cell: Point;
  readonly axis: number;
}

const AXES = [0, 1, 2];
const [SIZE, MARGIN, LARGEST_EDGE] = [330, 24, 36];
const HALF_ROOT_3 = Math.sqrt(3) / 2;

const moved = (point: Point, axis: number, by = 1): Point => point.with(axis, point[axis] + by);

/** Where each line of cells along an axis enters the ideal. Seen along the diagonal, these faces tile the picture. */
function facesOf(cones: readonly Cone[], extent: Point): Face[] {
  return AXES.flatMap((axis) => {
    const [across, along] = AXES.filter((other) => other !== axis);
    const lines = span(0, extent[across]).flatMap((a) => span(0, extent[along]).map((b) => [a, b]));
    return lines.map(([a, b]) => {
      const far = extent.with(across, a).with(along, b);
      const entries = cones.filter((cone) => divides(cone, far)).map(({ apex }) => apex[axis]);
      return { axis, cell: far.with(axis, Math.min(extent[axis], ...entries)) };
    });
  });
}

/** The standard monomials as a stack of cubes. Each face has the colour of the cone that touches it. */
export function Solid({ cones, variables, extent, focus }: SolidProps): JSX.Element {
  const [width, height] = [(extent[0] + extent[1]) * HALF_ROOT_3, (extent[0] + extent[1]) / 2 + extent[2]];
  const edge = Math.min(LARGEST_EDGE, SIZE / width, SIZE / height);
  const project = ([a, b, c]: Point): [number, number] => [(b - a) * HALF_ROOT_3 * edge, ((a + b) / 2 - c) * edge];
  const pathThrough = (...points: Point[]): string => `M${points.map(project).join("L")}`;

  function faceShape({ cell, axis }: Face): JSX.Element {
    const [across, along] = AXES.filter((other) => other !== axis);
    const corners = [cell, moved(cell, across), moved(moved(cell, across), along), moved(cell, along)];
    const isCut = cell[axis] === extent[axis];
    const owner = isCut ? undefined : cones.find((cone) => holds(cone, cell));
    const ownerless = isCut ? "cut" : "uncovered";
    return (
      <path
        key={`${axis} ${cell}`}
        class={`face facing-${axis} ${owner ? colourOf(owner.index) : ownerless}`}
        d={`${pathThrough(...corners)}Z`}
      >
        {owner && <title>{`${monomialText(variables, cell)} is in cone ${describe(owner, variables)}`}</title>}
      </path>
    );
  }

  /** A corner within the ideal lies in front of the stack, and would hide another. */
  function isOnSurface(corner: Point): boolean {
    const behind = corner.map((exponent) => exponent - 1);
    return !cones.some((cone) => divides(cone, behind));
  }

  function coneMarks({ apex, runs, index }: Cone): JSX.Element {
    const [x, y] = project(apex);
    const rays = AXES.filter((axis) => runs[axis]).map((axis) => pathThrough(apex, moved(apex, axis, 0.75)));
    return (
      <g key={index} class={`cone ${colourOf(index)}`}>
        <path class="ray" d={rays.join("")} />
        <Apex x={x} y={y} cell={edge * 0.75} index={index} />
      </g>
    );
  }

  const [left, top] = [-extent[0] * HALF_ROOT_3 * edge - MARGIN, -extent[2] * edge - MARGIN];
  return (
    <svg
      class="solid"
      role="img"
      aria-label={`The staircase in ${variables.join(", ")}`}
      viewBox={`${left} ${top} ${width * edge + 2 * MARGIN} ${height * edge + MARGIN + 4}`}
      width={width * edge + 2 * MARGIN}
    >
      {facesOf(cones, extent).map(faceShape)}
      {cones.filter(({ apex }) => isOnSurface(apex)).map(coneMarks)}
      {focus && isOnSurface(focus) && <Focus x={project(focus)[0]} y={project(focus)[1]} cell={edge * 0.75} />}
      {AXES.map((axis) => {
        const [x, y] = project(moved([0, 0, 0], axis, extent[axis] + 14 / edge));
        return <Name key={axis} x={x} y={y} of={variables[axis]} />;
      })}
    </svg>
  );
}
