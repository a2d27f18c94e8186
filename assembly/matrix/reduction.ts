import { ABSENT, MonomialTable } from "../monomials/table";
import { Polynomial } from "../polynomial";
import { Mode, Run } from "../run";
import { List } from "../support/list";
import { MatrixBuilder } from "./builder";
import { Elimination } from "./elimination";
import { Matrix } from "./matrix";
import { ReducerSource } from "./reducers";
import { disposeRows, Row } from "./row";
import { MatrixStep } from "./step";

/** The new basis elements that the rows yield, ascending. Takes over the builder and its matrix. */
export function newElements(run: Run, builder: MatrixBuilder): List<Polynomial> {
  const matrix = builder.matrix;
  run.matrixRows = matrix.rows.length + matrix.reducers.length;
  run.matrixColumns = matrix.columnCount;
  const elimination = new Elimination(matrix, run);
  const rows = elimination.echelonForm();
  const elements = new List<Polynomial>();
  for (let i = 0; i < rows.length; i++) elements.push(builder.polynomialOf(rows[i], builder.monomialOf(rows[i].lead)));

  if (run.mode === Mode.RecordingAllRows) {
    run.steps.push(new MatrixStep(matrix, true, rows, elements.copy()));
  } else {
    if (run.recording && rows.length > 0) {
      const shapes = columnsOf(rows);
      run.steps.push(
        new MatrixStep(matrix.restricted(elimination.independentRows, shapes), true, shapes, elements.copy()),
      );
    }
    if (run.whole.hasRoomFor(matrix)) run.whole.addOwn(new MatrixStep(matrix, true, rows, elements.copy()));
    else discard(matrix, rows);
  }
  settle(run, builder, elimination);
  return elements;
}

/** The normal forms of any polynomials, with descending terms. */
export function normalForms(
  run: Run,
  table: MonomialTable,
  reducers: ReducerSource,
  polynomials: List<Polynomial>,
): List<Polynomial> {
  const builder = new MatrixBuilder(table, run.algebra);
  for (let i = 0; i < polynomials.length; i++) builder.addPolynomial(polynomials[i]);
  return remainders(run, builder, reducers, null);
}

/** For each monomial m of `leads`, the element m - NF(m), made from a basis element whose lead divides m. */
export function reducedMultiples(
  run: Run,
  table: MonomialTable,
  reducers: ReducerSource,
  elements: List<Polynomial>,
  leads: List<i32>,
): List<Polynomial> {
  const builder = new MatrixBuilder(table, run.algebra);
  for (let i = 0; i < leads.length; i++) builder.addMultiple(elements[i], leads[i], 1);
  return remainders(run, builder, reducers, leads);
}

function remainders(
  run: Run,
  builder: MatrixBuilder,
  reducers: ReducerSource,
  leads: List<i32> | null,
): List<Polynomial> {
  builder.build(reducers, Infinity);
  const matrix = builder.matrix;
  const elimination = new Elimination(matrix, run);
  const rows = elimination.remainders();
  const results = new List<Polynomial>();
  for (let i = 0; i < rows.length; i++) results.push(builder.polynomialOf(rows[i], leads ? leads[i] : ABSENT));

  if (run.recording) run.record(new MatrixStep(matrix, false, rows, results.copy()));
  else discard(matrix, rows);
  settle(run, builder, elimination);
  return results;
}

/** Copies without the coefficients. */
function columnsOf(rows: List<Row>): List<Row> {
  const shapes = new List<Row>();
  for (let i = 0; i < rows.length; i++) shapes.push(rows[i].shape());
  return shapes;
}

function discard(matrix: Matrix, rows: List<Row>): void {
  matrix.dispose();
  disposeRows(rows);
}

function settle(run: Run, builder: MatrixBuilder, elimination: Elimination): void {
  run.work += builder.work + elimination.work;
  run.matrixCount++;
  const algebra = run.algebra;
  if (algebra && !run.recording) algebra.forgetMultiples();
  builder.dispose();
  elimination.dispose();
}
