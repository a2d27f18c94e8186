import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { largest } from "../math/counted.js";
import { Paged } from "../results/paging.js";
import { type Cone, colourOf, describe } from "./cones.js";
import { Name } from "./marks.js";

interface JanetTreeProps {
  readonly cones: readonly Cone[];
  readonly variables: readonly string[];
  readonly divisionOrder?: readonly string[];
}

/** A node at `depth` stands for the leads that agree in the variables up to there. */
interface TreeNode {
  readonly depth: number;
  readonly row: number;
  readonly parentRow: number;
  /** One of those leads. */
  readonly cone: Cone;
}

const [BRANCH, ROW, ROOT, TOP, LEAF_GAP] = [46, 28, 8, 36, 32];
const LEAVES_A_PAGE = 24;
const MOST_VARIABLES = 40;

/** Each leaf has a row, and a node stands midway between its first and last leaf. */
function layOut(leaves: readonly Cone[], axes: readonly number[], depth = 0, firstRow = 0): TreeNode[] {
  if (depth === axes.length) return [];
  const parentRow = firstRow + (leaves.length - 1) / 2;
  const nodes: TreeNode[] = [];
  for (let start = 0; start < leaves.length; ) {
    const cone = leaves[start];
    const group = leaves.filter(({ apex }) => apex[axes[depth]] === cone.apex[axes[depth]]);
    nodes.push({ depth, cone, parentRow, row: firstRow + start + (group.length - 1) / 2 });
    nodes.push(...layOut(group, axes, depth + 1, firstRow + start));
    start += group.length;
  }
  return nodes;
}

export function JanetTree({ cones, variables, divisionOrder = variables }: JanetTreeProps): JSX.Element {
  const axes = useMemo(
    () => divisionOrder.map((name) => variables.indexOf(name.replace(/\s/g, "").normalize())),
    [variables, divisionOrder],
  );
  const leaves = useMemo(() => {
    const descending = (a: Cone, b: Cone): number => {
      const axis = axes.find((place) => a.apex[place] !== b.apex[place]);
      return axis === undefined ? 0 : b.apex[axis] - a.apex[axis];
    };
    return cones.toSorted(descending);
  }, [cones, axes]);
  if (variables.length > MOST_VARIABLES) return <p class="quiet">It is drawn for up to {MOST_VARIABLES} variables.</p>;
  return (
    <figure>
      <Paged count={leaves.length} size={LEAVES_A_PAGE} noun="leaves">
        {(first, end) => <Branches leaves={leaves.slice(first, end)} axes={axes} variables={variables} />}
      </Paged>
      <figcaption>
        A path spells the exponents of a lead. The highest branch at each fork, drawn bold, makes its variable
        multiplicative.
      </figcaption>
    </figure>
  );
}

const halfWidthOf = (value: number): number => Math.max(10, 4 + 3.5 * String(value).length);
const yOf = (row: number): number => TOP + row * ROW;

function Branches(props: { leaves: Cone[]; axes: number[]; variables: readonly string[] }): JSX.Element {
  const { leaves, axes, variables } = props;
  const half = halfWidthOf(largest(leaves.flatMap(({ apex }) => apex)));
  const xOf = (depth: number): number => ROOT + (depth + 1) * (BRANCH + 2 * half);
  const leafX = xOf(axes.length - 1) + half + LEAF_GAP;

  function branch({ depth, row, parentRow, cone }: TreeNode): JSX.Element {
    const [fromX, toX, fromY, toY] = [xOf(depth - 1), xOf(depth), yOf(parentRow), yOf(row)];
    const middle = (fromX + toX) / 2;
    return (
      <g key={`${depth} ${row}`} class={cone.runs[axes[depth]] ? "branch multiplicative" : "branch"}>
        <path d={`M${fromX} ${fromY}C${middle} ${fromY} ${middle - 8} ${toY} ${toX} ${toY}`} />
        <Label x={toX} y={toY} value={cone.apex[axes[depth]]} />
      </g>
    );
  }

  return (
    <div class="scrolls">
      <svg class="tree" role="img" aria-label="The Janet tree" width={leafX + 30} height={yOf(leaves.length) - 10}>
        {axes.map((axis, depth) => (
          <Name key={axis} x={xOf(depth)} y={10} of={variables[axis]} />
        ))}
        {layOut(leaves, axes).reverse().map(branch)}
        <circle class="root" cx={ROOT} cy={yOf((leaves.length - 1) / 2)} r={4} />
        {leaves.map((cone, row) => (
          <g key={cone.index} class={`leaf apex ${colourOf(cone.index)}`}>
            <title>{describe(cone, variables)}</title>
            <Label x={leafX} y={yOf(row)} value={cone.index + 1} />
          </g>
        ))}
      </svg>
    </div>
  );
}

function Label({ x, y, value }: { x: number; y: number; value: number }): JSX.Element {
  const half = halfWidthOf(value);
  return (
    <>
      <rect x={x - half} y={y - 10} width={2 * half} height={20} />
      <text x={x} y={y}>
        {value}
      </text>
    </>
  );
}
