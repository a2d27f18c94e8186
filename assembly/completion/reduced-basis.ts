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
    if (reducers.find(table.exponents(element.lead))) continue;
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

/** The element m - NF(m) for each of some monomials m that a lead of the basis divides. */
export function elementsLeadingWith(
  run: Run,
  table: MonomialTable,
  basis: List<Polynomial>,
  leads: List<i32>,
): List<Polynomial> {
  const reducers = ReducerList.of(table, basis);
  const divisors = new List<Polynomial>();
  for (let i = 0; i < leads.length; i++)
    divisors.push(reducers.find(table.exponents(leads[i])) as Polynomial);
  const elements = reducedMultiples(run, table, reducers, divisors, leads);
  divisors.dispose();
  reducers.dispose();
  return elements;
}
