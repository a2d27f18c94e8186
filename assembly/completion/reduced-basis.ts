import { ReducerList } from "../matrix/reducers";
import { reducedMultiples } from "../matrix/reduction";
import { MonomialTable } from "../monomials/table";
import { leadingMonomials, Polynomial, sortedByLead } from "../polynomial";
import { Run } from "../run";
import { List } from "../support/list";

/** The reduced Gröbner basis, ascending, from any monic Gröbner basis. */
export function reducedBasis(run: Run, table: MonomialTable, basis: List<Polynomial>): List<Polynomial> {
  const ascending = sortedByLead(table, basis);
  const minimal = new List<Polynomial>();
  const reducers = new ReducerList(table);
  for (let i = 0; i < ascending.length; i++) {
    const element = ascending[i];
    if (reducers.find(table.exponents(element.lead), table.mask(element.lead))) continue;
    minimal.push(element);
    reducers.add(element);
  }
  const leads = leadingMonomials(minimal);
  const reduced = reducedMultiples(run, table, reducers, minimal, leads);
  ascending.dispose();
  minimal.dispose();
  reducers.dispose();
  leads.dispose();
  return reduced;
}
