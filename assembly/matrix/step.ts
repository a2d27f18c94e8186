import { Polynomial } from "../polynomial";
import { Run, Step } from "../run";
import { List } from "../support/list";
import { Elimination } from "./elimination";
import { Matrix } from "./matrix";
import { disposeRows, Row } from "./row";

/** A recorded elimination. The matrix borrows its coefficients, so it sees those of each replay. */
export class MatrixStep implements Step {
  /** `shapes` are the rows that it first gave, and `results` their polynomials. */
  constructor(
    private matrix: Matrix,
    private toEchelonForm: bool,
    private shapes: List<Row>,
    private results: List<Polynomial>,
  ) {}

  replay(run: Run): bool {
    const elimination = new Elimination(this.matrix, run);
    const rows = this.toEchelonForm ? elimination.echelonForm() : elimination.remainders();
    let fits = rows.length === this.shapes.length;
    for (let i = 0; fits && i < rows.length; i++) fits = overwrite(this.results[i], this.shapes[i], rows[i]);
    elimination.dispose();
    disposeRows(rows);
    return fits;
  }

  dispose(): void {
    this.matrix.dispose();
    disposeRows(this.shapes);
    this.results.dispose();
  }
}

/** A coefficient may vanish in a replay, but none may appear where the shape has no entry. */
function overwrite(result: Polynomial, shape: Row, row: Row): bool {
  const first = result.length - shape.length;
  let taken = 0;
  for (let entry = 0; entry < shape.length; entry++) {
    const present = taken < row.length && row.column(taken) === shape.column(entry);
    result.coefficients[first + entry] = present ? row.coefficient(taken++) : 0;
  }
  return row.lead === shape.lead && taken === row.length;
}
