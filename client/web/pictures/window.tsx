import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Paged, Stepper } from "../results/paging.js";
import { Matrix } from "../results/tables.js";
import type { Cell } from "./heat.js";
import { type Axis, type Block, HeatMap } from "./heat-map.js";
import { type InitialCone, membershipIn } from "./initial-set.js";

interface WindowProps {
  readonly grid: Readonly<Record<string, unknown[]>>;
  readonly window: Readonly<Record<string, readonly number[]>>;
  readonly indices: readonly string[];
  readonly initialSet: readonly InitialCone[];
}

const LONGEST_SIDE = 160;
/** The values of a smaller block are listed without being asked for. */
const FEW_CELLS = 100;

/** The last two indices span the picture. The unknown and any earlier indices are chosen. */
export function WindowView(props: WindowProps): JSX.Element {
  const { grid, window, indices } = props;
  const unknowns = Object.keys(grid);
  const [unknownPlace, setUnknownPlace] = useState(0);
  const [offsets, setOffsets] = useState(indices.slice(0, -2).map(() => 0));
  const unknown = unknowns[unknownPlace];
  const slice = offsets.reduce((nested, offset) => nested[offset] as unknown[], grid[unknown]);
  const plane = useMemo(() => (indices.length === 1 ? [slice] : slice) as Cell[][], [slice]);
  const fixed = offsets.map((offset, place) => window[indices[place]][0] + offset);
  return (
    <>
      {unknowns.length > 1 && (
        <Stepper label="Unknown" value={unknownPlace} last={unknowns.length - 1} onChange={setUnknownPlace}>
          unknown {unknown}
        </Stepper>
      )}
      {offsets.map((offset, place) => (
        <Stepper
          key={indices[place]}
          label={`Index ${indices[place]}`}
          value={offset}
          last={window[indices[place]][1] - window[indices[place]][0]}
          onChange={(next) => setOffsets(offsets.with(place, next))}
        >
          {indices[place]} = {fixed[place]}
        </Stepper>
      ))}
      <Paged count={plane.length} size={LONGEST_SIDE} noun="rows">
        {(top, bottom) => (
          <Paged count={plane[0].length} size={LONGEST_SIDE} noun="columns">
            {(left, right) => (
              <BlockView key={`${top} ${left}`} {...props} {...{ unknown, fixed, plane, top, bottom, left, right }} />
            )}
          </Paged>
        )}
      </Paged>
    </>
  );
}

interface BlockProps extends WindowProps, Readonly<Record<"top" | "bottom" | "left" | "right", number>> {
  readonly unknown: string;
  /** The values of the indices before the last two. */
  readonly fixed: readonly number[];
  readonly plane: readonly (readonly Cell[])[];
}

function blockOf({ window, indices, initialSet, unknown, fixed, plane, top, bottom, left, right }: BlockProps): Block {
  const axisOf = (name: string, offset: number): Axis => ({ name, first: window[name][0] + offset });
  const rows = indices.length > 1 ? axisOf(indices[indices.length - 2], top) : undefined;
  const columns = axisOf(indices[indices.length - 1], left);
  const pointAt = (row: number, column: number): number[] =>
    rows ? [...fixed, rows.first + row, columns.first + column] : [columns.first + column];
  const ownCones = initialSet.filter((cone) => cone.unknown === unknown);
  const isInitial = membershipIn(ownCones, indices);
  const cells = plane.slice(top, bottom).map((row) => row.slice(left, right));
  const marks = cells.map((line, row) => line.map((_, column) => isInitial(pointAt(row, column))));
  return { cells, marks, rows, columns, nameOf: (row, column) => `${unknown}(${pointAt(row, column)})` };
}

function BlockView(props: BlockProps): JSX.Element {
  const block = useMemo(() => blockOf(props), [props.plane]);
  const { cells, marks, rows, columns } = block;
  const [isTableOpen, setTableOpen] = useState(cells.length * cells[0].length <= FEW_CELLS);
  return (
    <>
      <HeatMap block={block} />
      <details open={isTableOpen} onToggle={(event) => setTableOpen(event.currentTarget.open)}>
        <summary>Table of values</summary>
        {isTableOpen && (
          <Matrix
            of={cells}
            labels={{ row: (row) => rows && rows.first + row, column: (column) => columns.first + column }}
            isMarked={(row, column) => marks[row][column]}
          />
        )}
      </details>
    </>
  );
}
