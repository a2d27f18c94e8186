import { ReducerList } from "../matrix/reducers";
import { exponentAt } from "../monomials/exponents";
import { MonomialTable } from "../monomials/table";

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
  if (!reducers.find(standard.blank())) standard.intern(standard.blank());
  for (let monomial = 0; monomial < standard.size && standard.size <= limit; monomial++) {
    const first = lastVariable(standard.exponents(monomial), space.width);
    for (let variable = first; variable < space.width; variable++) {
      const multiple = standard.timesVariable(monomial, variable);
      if (!reducers.find(multiple)) standard.intern(multiple);
    }
  }
  return standard;
}
