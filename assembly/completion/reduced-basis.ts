import { ReducerList } from "../matrix/reducers";
import { reducedMultiples } from "../matrix/reduction";
import { MonomialTable } from "../monomials/table";
import { leadingMonomials, Polynomial, sortedByLead } from "../polynomial";
import { Run } from "../run";
import { List } from "../support/list";

/** The reduced Gröbner basis, ascending, from any monic Gröbner basis with descending terms. */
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
  reduceTails(run, table, reducers, minimal);
  ascending.dispose();
  reducers.dispose();
  return minimal;
}

/** Replaces the elements whose tails are not yet reduced. Under a graded order these are few. */
function reduceTails(run: Run, table: MonomialTable, reducers: ReducerList, basis: List<Polynomial>): void {
  const isStandard = new List<bool>(table.size);
  const places = new List<i32>();
  const elements = new List<Polynomial>();
  for (let i = 0; i < basis.length; i++) {
    const monomials = basis[i].monomials;
    let term = 1;
    for (; term < monomials.length; term++) {
      if (!isStandard[monomials[term]] && reducers.find(table.exponents(monomials[term]))) break;
      isStandard[monomials[term]] = true;
    }
    if (term === monomials.length) continue;
    places.push(i);
    elements.push(basis[i]);
  }
  if (elements.length > 0) {
    const leads = leadingMonomials(elements);
    const reduced = reducedMultiples(run, table, reducers, elements, leads);
    for (let i = 0; i < places.length; i++) basis[places[i]] = reduced[i];
    leads.dispose();
    reduced.dispose();
  }
  isStandard.dispose();
  places.dispose();
  elements.dispose();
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
  for (let i = 0; i < leads.length; i++) divisors.push(reducers.find(table.exponents(leads[i])) as Polynomial);
  const elements = reducedMultiples(run, table, reducers, divisors, leads);
  divisors.dispose();
  reducers.dispose();
  return elements;
}
