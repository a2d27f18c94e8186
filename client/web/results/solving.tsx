import type { JSX } from "preact";
import { coordinateText, productText } from "../../common/solutions.js";
import { counted } from "../math/counted.js";
import { Formula } from "../math/formula.js";
import { Scatter } from "../pictures/scatter.js";
import { AnyView } from "./any.js";
import { Facts, Section, Typed, type ViewProps, yesOrNo } from "./parts.js";
import { cells, formulaCells, List } from "./tables.js";

const MOST_DOTS = 2000;

export function SolutionsView({ reply }: ViewProps<"solve">): JSX.Element {
  const { ring, solutions, parametrization } = reply;
  const minimal = solutions?.flatMap(({ minimalPolynomials }) => (minimalPolynomials ? [minimalPolynomials] : []));
  return (
    <>
      <Facts of={{ Solutions: reply.count, "Real solutions": reply.realCount }} />
      {solutions && (
        <Section title="Solutions">
          <List of={solutions} headings={[...ring.variables, "Multiplicity"]}>
            {(solution) =>
              formulaCells(...ring.variables.map((_, place) => coordinateText(solution, place)), solution.multiplicity)
            }
          </List>
        </Section>
      )}
      {solutions && solutions.length <= MOST_DOTS && ring.variables.length > 0 && <Plot reply={reply} />}
      {minimal && minimal.length > 0 && (
        <Section title="Minimal polynomials">
          <List of={minimal} headings={ring.variables}>
            {(row) => formulaCells(...row)}
          </List>
        </Section>
      )}
      {parametrization && <AnyView reply={{ parametrization }} />}
    </>
  );
}

/** The real solutions in the first two variables, or else the first variable in the complex plane. */
function Plot({ reply: { ring, solutions = [] } }: Pick<ViewProps<"solve">, "reply">): JSX.Element | null {
  if (solutions.length === 0) return null;
  const numbered = solutions.map((solution, index) => ({ ...solution, label: `Solution ${index + 1}` }));
  const real = numbered.filter(({ imaginary = [] }) => imaginary.every((part) => part === "0"));
  const [first, second] = ring.variables;
  const isPlane = second !== undefined && real.length > 0;
  const dots = (isPlane ? real : numbered).map(({ values, imaginary, label }) => ({
    x: Number(values[0]),
    y: Number(isPlane ? values[1] : (imaginary?.[0] ?? 0)),
    label,
  }));
  return (
    <Section title="Plot" note={isPlane ? "the real solutions" : "in the complex plane"}>
      <Scatter dots={dots} names={isPlane ? [first, second] : [`Re ${first}`, `Im ${first}`]} />
    </Section>
  );
}

export function FactorsView({ input, reply }: ViewProps<"factor">): JSX.Element {
  return (
    <Section title="Factors">
      <List of={reply.results} label={(_, index) => <Typed text={input.polynomials?.[index]} />}>
        {(result) => formulaCells(productText(result))}
      </List>
    </Section>
  );
}

const IDEAL_BRACKETS = ["\\langle ", "\\rangle"] as const;
const idealOf = (generators: readonly unknown[]): JSX.Element => (
  <Formula of={generators.length > 0 ? (generators as string[]) : ["0"]} brackets={IDEAL_BRACKETS} />
);

export function PrimesView({ reply: { components } }: ViewProps<"ideal/primes">): JSX.Element {
  return (
    <Section title="Minimal primes" note={counted(components.length, "component")}>
      <List of={components} headings={["Prime", "Dimension", "Degree"]}>
        {({ groebner, dimension, degree }) => cells(idealOf(groebner), dimension, degree)}
      </List>
    </Section>
  );
}

export function PrimaryView({ reply: { components } }: ViewProps<"ideal/primary">): JSX.Element {
  return (
    <Section title="Primary components" note={counted(components.length, "component")}>
      <List of={components} headings={["Component", "Its prime", "Dimension", "Embedded"]}>
        {({ groebner, prime, dimension, embedded }) =>
          cells(idealOf(groebner), idealOf(prime), dimension, yesOrNo(embedded))
        }
      </List>
    </Section>
  );
}
