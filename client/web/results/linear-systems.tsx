import type { JSX } from "preact";
import { counted } from "../math/counted.js";
import { Formula, NameSet } from "../math/formula.js";
import { TraceList } from "./any.js";
import { ConePictures } from "./cones.js";
import { Facts, Omissions, Section, Typed, type ViewProps } from "./parts.js";
import { cells, formulaCells, List, Matrix } from "./tables.js";

type Equation = ViewProps<"differential/symmetries">["reply"]["determining"][number];

function Equations({ title, of }: { title: string; of: readonly Equation[] }): JSX.Element {
  return (
    <Section title={title} note={counted(of.length, "equation")}>
      <List of={of} headings={["Equation", "Multiplicative"]}>
        {({ equation, multiplicative }) => cells(<Formula of={equation} />, <NameSet names={multiplicative} />)}
      </List>
    </Section>
  );
}

const dimensionOf = (dimension: string): JSX.Element | string =>
  dimension === "infinite" ? dimension : <Formula of={dimension} />;

export function LinearBasisView({ input, reply }: ViewProps<"differential/basis" | "difference/basis">): JSX.Element {
  const { basis, parametric, results, conditions, connection, unknowns } = reply;
  const variables = "variables" in reply ? reply.variables : reply.indices;
  const elements = basis?.map((element) => ({ ...element, position: unknowns.indexOf(element.unknown) }));
  return (
    <>
      <Facts of={{ "Dimension of the solutions": dimensionOf(reply.dimension) }} />
      {basis && <Equations title="Basis" of={basis} />}
      {parametric && (
        <Section title="Parametric" note="what may be chosen freely: the dots under the staircase">
          <NameSet names={parametric} />
        </Section>
      )}
      {elements && (
        <ConePictures
          of={elements}
          variables={variables}
          division={input.division ?? "janet"}
          divisionOrder={input.divisionOrder}
        />
      )}
      {conditions.length > 0 && (
        <Section title="Compatibility conditions">
          <List of={conditions}>{(condition) => formulaCells(condition)}</List>
        </Section>
      )}
      {results && (
        <Section title="Normal forms">
          <List of={results} label={(_, index) => <Typed text={input.reduce?.[index]} />}>
            {({ normalForm }) => formulaCells(normalForm)}
          </List>
        </Section>
      )}
      {Object.entries(connection ?? {}).map(([variable, matrix]) => (
        <Section key={variable} title={`Connection along ${variable}`}>
          <Matrix of={matrix as string[][]} />
        </Section>
      ))}
      {reply.trace && <TraceList of={reply.trace} />}
      <Omissions of={reply.omitted ?? []} />
    </>
  );
}

export function SymmetriesView({ reply }: ViewProps<"differential/symmetries">): JSX.Element {
  const { generators, structureConstants, variables, unknowns } = reply;
  return (
    <>
      <Facts of={{ "Dimension of the algebra": dimensionOf(reply.dimension), "All are polynomials": reply.complete }} />
      <Section title="Generators" note="the coefficient of each partial derivative">
        <List of={generators} headings={[...variables, ...unknowns].map((name) => `∂/∂${name}`)}>
          {(generator) => formulaCells(...generator)}
        </List>
      </Section>
      {structureConstants && (
        <Section title="Brackets" note="their terms that are not zero">
          <List of={structureConstants} label={({ i, j }) => `[${i + 1}, ${j + 1}]`}>
            {({ k, value }) => cells(<Formula of={value} brackets={["(", `)\\,X_{${k + 1}}`]} />)}
          </List>
        </Section>
      )}
      <Equations title="Determining system" of={reply.determining} />
    </>
  );
}
