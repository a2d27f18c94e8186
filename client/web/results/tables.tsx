import type { ComponentChildren, JSX } from "preact";
import { span } from "../math/counted.js";
import { Formula, ROOMS, Room } from "../math/formula.js";
import { Paged } from "./paging.js";

const ROWS = 20;
const GRID_SIDE = 16;

interface ListProps<T> {
  readonly of: readonly T[];
  readonly headings?: readonly string[];
  /** By default the row's number. */
  readonly label?: (item: T, index: number) => ComponentChildren;
  readonly empty?: string;
  /** The cells of a row. */
  readonly children: (item: T, index: number) => ComponentChildren;
}

export function List<T>({ of, headings, label, empty = "None.", children }: ListProps<T>): JSX.Element {
  if (of.length === 0) return <p>{empty}</p>;
  const rowOf = (index: number): JSX.Element => (
    <tr key={index}>
      <th scope="row">{label ? label(of[index], index) : index + 1}</th>
      {children(of[index], index)}
    </tr>
  );
  return (
    <Paged count={of.length} size={ROWS} noun="rows">
      {(first, end) => (
        <Room.Provider value={of.length > ROWS ? ROOMS.inLongList : ROOMS.alone}>
          <Table kind="list" headings={headings}>
            {span(first, end).map(rowOf)}
          </Table>
        </Room.Provider>
      )}
    </Paged>
  );
}

/** Cells of a row, each with one formula. */
export function formulaCells(...formulas: (string | number | readonly string[])[]): JSX.Element[] {
  return cells(...formulas.map((formula, column) => <Formula key={column} of={formula} />));
}

export function cells(...contents: ComponentChildren[]): JSX.Element[] {
  return contents.map((content, column) => <td key={column}>{content}</td>);
}

interface MatrixProps {
  readonly of: readonly (readonly (string | number | null)[])[];
  /** Without labels it stands in brackets. */
  readonly labels?: { row(index: number): ComponentChildren; column(index: number): ComponentChildren };
  readonly isMarked?: (row: number, column: number) => boolean;
}

export function Matrix({ of, labels, isMarked }: MatrixProps): JSX.Element {
  const block = (rows: number[], columns: number[]): JSX.Element => (
    <Table kind={labels ? "grid" : "matrix"} headings={labels && columns.map(labels.column)}>
      {rows.map((row) => (
        <tr key={row}>
          {labels && <th scope="row">{labels.row(row)}</th>}
          {columns.map((column) => {
            const entry = <Formula of={of[row][column] ?? ""} />;
            return <td key={column}>{isMarked?.(row, column) ? <mark>{entry}</mark> : entry}</td>;
          })}
        </tr>
      ))}
    </Table>
  );
  return (
    <Paged count={of.length} size={GRID_SIDE} noun="rows">
      {(firstRow, endRow) => (
        <Paged count={of[0]?.length ?? 0} size={GRID_SIDE} noun="columns">
          {(first, end) => (
            <Room.Provider value={ROOMS.inCell}>{block(span(firstRow, endRow), span(first, end))}</Room.Provider>
          )}
        </Paged>
      )}
    </Paged>
  );
}

interface TableProps {
  readonly kind: string;
  /** Of the columns after the rows' labels. */
  readonly headings?: readonly ComponentChildren[];
  readonly children: ComponentChildren;
}

export function Table({ kind, headings, children }: TableProps): JSX.Element {
  return (
    <div class="scrolls">
      <table class={kind}>
        {headings && (
          <thead>
            <tr>
              <td />
              {headings.map((heading, column) => (
                <th key={column} scope="col">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
        )}
        <tbody>{children}</tbody>
      </table>
    </div>
  );
}
