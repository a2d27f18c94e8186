import type { JSX } from "preact";
import { span } from "../math/counted.js";
import { type Cone, colourOf, describe } from "./cones.js";
import { Apex, Focus, Name } from "./marks.js";

interface PlaneProps {
  /** Those that meet the plane. Only their first two variables are drawn. */
  readonly cones: readonly Cone[];
  /** The corners of the ideal in the plane. What the cones leave of it is hatched. */
  readonly corners: readonly (readonly number[])[];
  readonly variables: readonly string[];
  readonly extent: readonly number[];
  /** In three variables, the exponent of the third. */
  readonly level?: number;
  readonly focus?: readonly number[];
}

const [WIDTH, HEIGHT, MARGIN, LARGEST_CELL] = [300, 260, 26, 40];
const SMALLEST_DOTTED_CELL = 7;
const MOST_TICKS = 12;

/** Each monomial is a cell. With high exponents the cells shrink to nothing, and the cones keep their shapes. */
export function Plane({ cones, corners, variables, extent: [columns, rows], level, focus }: PlaneProps): JSX.Element {
  const square = Math.min(LARGEST_CELL, WIDTH / columns, HEIGHT / rows);
  const isDotted = square >= SMALLEST_DOTTED_CELL;
  const [cellWidth, cellHeight] = isDotted ? [square, square] : [WIDTH / columns, HEIGHT / rows];
  const [width, height] = [columns * cellWidth, rows * cellHeight];
  const left = (exponent: number): number => exponent * cellWidth;
  const bottom = (exponent: number): number => height - exponent * cellHeight;
  const centre = ([a, b]: readonly number[]): [number, number] => [left(a + 0.5), bottom(b + 0.5)];
  // The hatching would show between cones that stand apart.
  const gap = isDotted && corners.length === 0 ? square / 20 : 0;

  function coneShape(cone: Cone): JSX.Element {
    const { apex, runs, index } = cone;
    const [right, top] = [runs[0] ? width : left(apex[0] + 1), runs[1] ? 0 : bottom(apex[1] + 1)];
    const [x, y] = centre(apex);
    const rays = (runs[0] ? `M${x} ${y}H${width - gap}` : "") + (runs[1] ? `M${x} ${y}V${gap}` : "");
    return (
      <g key={index} class={`cone ${colourOf(index)}`}>
        <title>{describe(cone, variables)}</title>
        <rect
          x={left(apex[0]) + gap}
          y={top + gap}
          width={Math.max(1, right - left(apex[0]) - 2 * gap)}
          height={Math.max(1, bottom(apex[1]) - top - 2 * gap)}
          rx={2 * gap}
        />
        {isDotted && <path class="ray" d={rays} />}
        <Apex x={x} y={y} cell={square} index={index} isHollow={level !== undefined && apex[2] !== level} />
      </g>
    );
  }

  const quadrants = corners.map(([a, b]) => `M${left(a)} ${bottom(b)}V0H${width}V${bottom(b)}Z`);
  const cells = isDotted ? span(0, columns).flatMap((a) => span(0, rows).map((b) => centre([a, b]))) : [];
  const indent = 10 + 7 * String(rows).length;
  return (
    <svg
      class="plane"
      role="img"
      aria-label={`The cones in the plane of ${variables[0]} and ${variables[1]}`}
      viewBox={`${-indent} -22 ${width + indent + MARGIN} ${height + 42}`}
      width={width + indent + MARGIN}
    >
      <path class="ideal" d={quadrants.join("")} />
      <path class="lattice" d={cells.map(([x, y]) => `M${x} ${y}h0`).join("")} />
      {cones.map(coneShape)}
      <path class="axis" d={`M0 -3V${height}H${width + 3}`} />
      {ticksOf(columns).map((exponent) => (
        <text key={exponent} class="tick at-bottom" x={left(exponent + 0.5)} y={height + 11}>
          {exponent}
        </text>
      ))}
      {ticksOf(rows).map((exponent) => (
        <text key={exponent} class="tick at-left" x={-5} y={bottom(exponent + 0.5)}>
          {exponent}
        </text>
      ))}
      {focus && <Focus x={left(focus[0] + 0.5)} y={bottom(focus[1] + 0.5)} cell={square} />}
      <Name x={width + 15} y={height} of={variables[0]} />
      <Name x={0} y={-15} of={variables[1]} />
    </svg>
  );
}

/** Round numbers below `count`, fewer when they are long. */
export function ticksOf(count: number): number[] {
  const least = Math.max(1, (count * Math.max(1, String(count).length / 2)) / MOST_TICKS);
  const unit = 10 ** Math.floor(Math.log10(least));
  const step = unit * ([1, 2, 5].find((factor) => factor * unit >= least) ?? 10);
  return span(0, Math.ceil(count / step)).map((tick) => tick * step);
}
