import { Polynomial } from "../polynomial";
import { Step } from "../run";
import { List } from "../support/list";
import { Elimination } from "./elimination";
import { Matrix } from "./matrix";
import { disposeRows, Row } from "./row";

/** A recorded elimination. The matrix borrows its coefficients, so it sees those of each new prime. */
export class MatrixStep implements Step {
  /** `shapes` are the rows that the first prime gave, and `results` their polynomials. */
  constructor(
    private matrix: Matrix,
    private toEchelonForm: bool,
    private shapes: List<Row>,
    private results: List<Polynomial>,
  ) {}

  replay(prime: u32): bool {
    const elimination = new Elimination(this.matrix, prime);
    const rows = this.toEchelonForm ? elimination.echelonForm(null, 0) : elimination.remainders();
    let fits = rows.length === this.shapes.length;
    for (let i = 0; fits && i < rows.length; i++) fits = overwrite(this.results[i], this.shapes[i], rows[i]);
    elimination.dispose();
    disposeRows(rows);
    return fits;
  }
}

/** A coefficient may vanish at the new prime, but none may appear where the shape has no entry. */
function overwrite(result: Polynomial, shape: Row, row: Row): bool {
  const first = result.length - shape.length;
  let taken = 0;
  for (let entry = 0; entry < shape.length; entry++) {
    const present = taken < row.length && row.column(taken) === shape.column(entry);
    result.coefficients[first + entry] = present ? row.coefficient(taken++) : 0;
  }
  return row.lead === shape.lead && taken === row.length;
}
