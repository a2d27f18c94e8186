import type { JSX } from "preact";
import { counted } from "../math/counted.js";
import { Formula } from "../math/formula.js";
import { Paged } from "./paging.js";
import { Facts, Section, Typed, type ViewProps, yesOrNo } from "./parts.js";
import { cells, List } from "./tables.js";

interface Condition {
  readonly polynomial: string;
  readonly vanishes: boolean;
}

interface Case {
  readonly number: number;
  readonly conditions: readonly Condition[];
}

type System = { readonly equations: readonly string[]; readonly nonzero: readonly string[] };

const CASES_ON_A_PAGE = 20;

export function CasesView({ input, reply }: ViewProps<"thomas" | "differential/thomas">): JSX.Element {
  const cases = (reply.systems as readonly System[]).map(({ equations, nonzero }, index) => ({
    number: index + 1,
    conditions: [
      ...nonzero.map((polynomial) => ({ polynomial, vanishes: false })),
      ...equations.map((polynomial) => ({ polynomial, vanishes: true })),
    ],
  }));
  const results = "results" in reply ? reply.results : undefined;
  return (
    <>
      <Section title="Cases" note={`${counted(cases.length, "simple system")}, each the conditions on the way to it`}>
        {cases.length === 0 && <p>None: there is no solution.</p>}
        <Paged count={cases.length} size={CASES_ON_A_PAGE} noun="cases">
          {(first, end) => <Branches cases={cases.slice(first, end)} />}
        </Paged>
      </Section>
      {"countingPolynomial" in reply && (
        <Facts of={{ "Counting polynomial": <Formula of={reply.countingPolynomial} /> }} />
      )}
      {results && (
        <Section title="Reduced">
          <List
            of={results}
            headings={["Zero on all solutions"]}
            label={(_, index) => <Typed text={(input as { reduce?: string[] }).reduce?.[index]} />}
          >
            {({ vanishes }) => cells(yesOrNo(vanishes))}
          </List>
        </Section>
      )}
    </>
  );
}

/** The cases branch on the polynomial that most of them have a condition on. */
function Branches({ cases }: { cases: readonly Case[] }): JSX.Element {
  const polynomials = cases.flatMap(({ conditions }) => conditions.map(({ polynomial }) => polynomial));
  const countOf = (polynomial: string): number => polynomials.filter((other) => other === polynomial).length;
  const [shared] = polynomials.filter((polynomial) => countOf(polynomial) > 1).sort((a, b) => countOf(b) - countOf(a));
  const signOf = ({ conditions }: Case): boolean | undefined =>
    conditions.find(({ polynomial }) => polynomial === shared)?.vanishes;
  const without = ({ number, conditions }: Case): Case => ({
    number,
    conditions: conditions.filter(({ polynomial }) => polynomial !== shared),
  });
  const branchOf = (vanishes: boolean): JSX.Element | false => {
    const below = cases.filter((each) => signOf(each) === vanishes);
    return (
      below.length > 0 && (
        <li>
          <ConditionView of={{ polynomial: shared, vanishes }} />
          <Branches cases={below.map(without)} />
        </li>
      )
    );
  };
  const others = cases.filter((each) => signOf(each) === undefined);
  return (
    <ul class="cases">
      {shared && branchOf(false)}
      {shared && branchOf(true)}
      {others.map(({ number, conditions }) => (
        <li key={number}>
          <span class="tag">Case {number}</span>
          {conditions.map((condition) => (
            <ConditionView key={condition.polynomial} of={condition} />
          ))}
        </li>
      ))}
    </ul>
  );
}

function ConditionView({ of: { polynomial, vanishes } }: { of: Condition }): JSX.Element {
  return (
    <span class="condition">
      <Formula of={polynomial} brackets={["", vanishes ? "= 0" : "\\neq 0"]} />
    </span>
  );
}
