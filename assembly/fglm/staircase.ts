import { exponentOverflow } from "../host";
import { ReducerList } from "../matrix/reducers";
import { exponentAt, setExponent, writeCopy } from "../monomials/exponents";
import { MonomialTable } from "../monomials/table";

/** Writes `monomial` times a variable to the table's scratch vector. */
export function timesVariable(table: MonomialTable, monomial: i32, variable: i32): usize {
  writeCopy(table.scratch, table.exponents(monomial), table.space.bytes);
  const exponent = exponentAt(table.scratch, variable);
  if (exponent === i32.MAX_VALUE) exponentOverflow();
  setExponent(table.scratch, variable, exponent + 1);
  return table.scratch;
}

/** The last variable that occurs, or 0 for the monomial 1. */
export function lastVariable(exponents: usize, width: i32): i32 {
  let variable = max(0, width - 1);
  while (variable > 0 && exponentAt(exponents, variable) === 0) variable--;
  return variable;
}

/** The monomials that no reducer divides, as a table of their own. It stops early once it has more than `limit`. */
export function standardMonomials(table: MonomialTable, reducers: ReducerList, limit: i32): MonomialTable {
  const space = table.space;
  const standard = new MonomialTable(space);
  if (!reducers.find(standard.blank(), 0)) standard.intern(standard.blank());
  for (let monomial = 0; monomial < standard.size && standard.size <= limit; monomial++) {
    const first = lastVariable(standard.exponents(monomial), space.width);
    for (let variable = first; variable < space.width; variable++) {
      const multiple = timesVariable(standard, monomial, variable);
      if (!reducers.find(multiple, space.mask(multiple))) standard.intern(multiple);
    }
  }
  return standard;
}
