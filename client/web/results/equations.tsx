import type { JSX } from "preact";
import { useContext } from "preact/hooks";
import type { ReplyOf } from "../../sdk/client.js";
import { counted } from "../math/counted.js";
import { Formula, Latex, NameSet, ROOMS } from "../math/formula.js";
import { reversedSum, typeset } from "../math/tex.js";
import { WindowView } from "../pictures/window.js";
import { Facts, Section, Typed, type ViewProps } from "./parts.js";
import { cells, formulaCells, List } from "./tables.js";

const DEFAULT_DEGREE = 6;

type Solution = ReplyOf<"difference/solve" | "differential/solve">;
type OpenCone = NonNullable<Solution["stillFree"]>[number];

export function DifferenceView({ input, reply }: ViewProps<"difference/solve">): JSX.Element {
  const { values, grid, generatingFunction } = reply;
  return (
    <>
      <Solvability of={reply} />
      {grid && input.window && (
        <Section title="Solution">
          <WindowView grid={grid} window={input.window} indices={reply.indices} initialSet={reply.initialSet} />
        </Section>
      )}
      {values && (
        <Section title="Values">
          <List of={values} label={(_, index) => <Typed text={input.at?.[index]} />}>
            {(value) => formulaCells(value)}
          </List>
        </Section>
      )}
      {generatingFunction && (
        <Section title="Generating function">
          <List of={Object.entries(generatingFunction)} label={([unknown]) => <Formula of={unknown} />}>
            {([, { numerator, denominator }]) => cells(<Fraction above={numerator} below={denominator} />)}
          </List>
        </Section>
      )}
      <InitialSets of={reply} apexHeading={`From the point (${reply.indices.join(", ")})`} />
    </>
  );
}

function Fraction({ above, below }: { above: string; below: string }): JSX.Element {
  return (
    <span class="fraction">
      <span>
        <Formula of={above} />
      </span>
      <span class="unseen">over</span>
      <span>
        <Formula of={below} />
      </span>
    </span>
  );
}

export function DifferentialView({ input, reply }: ViewProps<"differential/solve">): JSX.Element {
  const latex = useContext(Latex);
  const steps = reply.variables.map((name) => {
    const center = String(reply.point?.[name] ?? 0);
    const step = center.startsWith("-") ? `${name} + ${center.slice(1)}` : `${name} - ${center}`;
    return center === "0" ? name : step;
  });
  const size = typeset(steps.join(","), latex, ROOMS.alone).tex;
  const remainder = ` + O(${steps.length === 1 && !steps[0].includes(" ") ? size : `(${size})`}^{${Number(input.degree ?? DEFAULT_DEGREE) + 1}})`;
  return (
    <>
      <Solvability of={reply} />
      {reply.series && (
        <Section title="Taylor polynomials" note={reply.stillFree?.length ? "with the free values taken as 0" : ""}>
          <List of={Object.entries(reply.series)} label={([unknown]) => <Formula of={unknown} />}>
            {([, series]) => cells(<Formula of={reversedSum(series)} brackets={["", remainder]} />)}
          </List>
        </Section>
      )}
      <InitialSets of={reply} apexHeading={`From the derivative of orders (${reply.variables.join(", ")})`} />
    </>
  );
}

function Solvability({ of }: { of: Solution }): JSX.Element {
  const { solvable, dimension, conditions, violation } = of;
  const namesClosedForm = conditions.some((condition) => /\brhs\d/.test(condition));
  return (
    <>
      <Facts
        of={{
          Solvable: solvable ?? "if the conditions hold",
          "Size of the initial set": dimension === "infinite" ? dimension : <Formula of={dimension} />,
          "Violated condition": violation && <Formula of={violation.condition} />,
          "Violated at": violation && <Formula of={violation.at.map(String)} />,
        }}
      />
      {conditions.length > 0 && (
        <Section title="Compatibility conditions" note={namesClosedForm && "rhs k is the closed form in equation k"}>
          <List of={conditions}>{(condition) => formulaCells(condition)}</List>
        </Section>
      )}
    </>
  );
}

function InitialSets({ of, apexHeading }: { of: Solution; apexHeading: string }): JSX.Element {
  const listOf = (title: string, cones: readonly OpenCone[]): JSX.Element => (
    <Section title={title} note={counted(cones.length, "cone")}>
      <List of={cones} headings={[apexHeading, "In the directions"]} label={(cone) => <Formula of={cone.unknown} />}>
        {(cone) => cells(<Formula of={cone.at.map(String)} />, <Directions of={cone} />)}
      </List>
    </Section>
  );
  return (
    <>
      {listOf("Initial set", of.initialSet)}
      {of.stillFree && of.stillFree.length > 0 && listOf("Still free", of.stillFree)}
    </>
  );
}

function Directions({ of: { free, except, constrained } }: { of: OpenCone }): JSX.Element {
  return (
    <>
      <NameSet names={free} />
      {except && (
        <>
          , but for <NameSet names={except} />
        </>
      )}
      {constrained && ", tied together by a given cone"}
    </>
  );
}
