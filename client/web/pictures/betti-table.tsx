import type { JSX } from "preact";
import { largest, numeral, span } from "../math/counted.js";
import { Paged } from "../results/paging.js";
import { Table } from "../results/tables.js";

const ROWS_A_PAGE = 40;
/** A longer run of empty rows is drawn as one. */
const LONGEST_GAP = 3;

/** The rows to draw, in which `undefined` stands for a gap. */
function rowsOf(filled: readonly number[]): (number | undefined)[] {
  const rows = [...new Set(filled)].sort((a, b) => a - b);
  return rows.flatMap((row, place) => {
    const start = place === 0 ? row : rows[place - 1] + 1;
    return row - start > LONGEST_GAP ? [undefined, row] : span(start, row + 1);
  });
}

export function BettiTable({ betti }: { betti: readonly (readonly number[])[] }): JSX.Element {
  if (betti.length === 0) return <p>The quotient is zero.</p>;
  const steps = span(0, largest(betti.map(([step]) => step)) + 1);
  const counts = new Map(betti.map(([step, degree, count]) => [`${step} ${degree - step}`, count]));
  const most = largest([...counts.values()]);
  const rows = rowsOf(betti.map(([step, degree]) => degree - step));
  const totalAt = (step: number): number => betti.reduce((sum, [i, , count]) => (i === step ? sum + count : sum), 0);

  function cell(step: number, row: number | undefined): JSX.Element {
    const count = counts.get(`${step} ${row}`);
    return (
      <td key={step} style={{ "--weight": count ? 0.25 + (0.75 * count) / most : 0 }}>
        {count ? numeral(count) : "·"}
      </td>
    );
  }

  return (
    <Paged count={rows.length} size={ROWS_A_PAGE} noun="rows">
      {(first, end) => (
        <Table kind="betti" headings={steps}>
          {span(first, end).map((place) => (
            <tr key={place}>
              <th scope="row">{rows[place] ?? "⋮"}</th>
              {steps.map((step) => cell(step, rows[place]))}
            </tr>
          ))}
          <tr class="total">
            <th scope="row">total</th>
            {steps.map((step) => (
              <td key={step}>{numeral(totalAt(step))}</td>
            ))}
          </tr>
        </Table>
      )}
    </Paged>
  );
}
