import type { JSX } from "preact";
import { counted } from "../math/counted.js";
import { Formula } from "../math/formula.js";
import { Trace } from "../pictures/trace.js";
import { ConeList, ConePictures, divisionTitle } from "./cones.js";
import { Elements, Section, Typed, type ViewProps, yesOrNo } from "./parts.js";
import { cells, formulaCells, List, Matrix } from "./tables.js";

export function BasisView({ input, reply }: ViewProps<"basis">): JSX.Element {
  const { basis, groebner, transform, trace, substitution, division, ring } = reply;
  const { variables } = ring;
  return (
    <>
      {substitution && (
        <Section title="Change of coordinates" note="the basis is for the generators after it">
          <List of={variables} headings={["Becomes", "And back"]} label={(name) => <Formula of={name} />}>
            {(_, place) => formulaCells(substitution.forward[place], substitution.inverse[place])}
          </List>
        </Section>
      )}
      {trace && trace.length > 0 && (
        <Section title="Steps" note="generators are counted from 0">
          <Trace steps={trace} ring={ring} division={division} divisionOrder={input.divisionOrder} />
        </Section>
      )}
      {basis && (
        <>
          <Section title={`${divisionTitle(division)} basis`} note={counted(basis.length, "element")}>
            <ConeList of={basis} variables={variables} />
          </Section>
          <ConePictures of={basis} variables={variables} division={division} divisionOrder={input.divisionOrder} />
        </>
      )}
      {groebner && <Elements title="Reduced Gröbner basis" of={groebner} />}
      {transform && (
        <Section title="Cofactors" note="row i writes element i in the generators">
          <Matrix of={transform} />
        </Section>
      )}
    </>
  );
}

export function NormalFormView({ input, reply }: ViewProps<"normal-form">): JSX.Element {
  const { results, basis, ring } = reply;
  const asked = (_: unknown, index: number): JSX.Element => <Typed text={input.reduce[index]} />;
  const cofactors = results.flatMap((result) => result.cofactors ?? []);
  return (
    <>
      <Section title="Normal forms">
        <List of={results} headings={["Normal form", ring.rank ? "In the submodule" : "In the ideal"]} label={asked}>
          {({ normalForm, member }) => cells(<Formula of={normalForm} />, yesOrNo(member))}
        </List>
      </Section>
      {cofactors.length > 0 && (
        <Section title="Cofactors" note="each input is its normal form plus either combination">
          <List of={cofactors} headings={["Of the generators", "Of the basis"]} label={asked}>
            {(found) => formulaCells(found.input, found.basis)}
          </List>
        </Section>
      )}
      {basis && (
        <Section title="Involutive basis" note={counted(basis.length, "element")}>
          <ConeList of={basis} variables={ring.variables} />
        </Section>
      )}
    </>
  );
}

export function SyzygiesView({ reply }: ViewProps<"syzygies">): JSX.Element {
  return <Elements title="Syzygies" of={reply.syzygies} />;
}

export function IdealView({ reply }: Pick<ViewProps<"ideal/eliminate">, "reply">): JSX.Element {
  return <Elements title="Reduced Gröbner basis" of={reply.groebner} />;
}
