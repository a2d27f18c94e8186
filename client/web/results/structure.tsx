import type { JSX } from "preact";
import { counted, span } from "../math/counted.js";
import { Formula, Monomial, NameSet, Tex } from "../math/formula.js";
import { BettiTable } from "../pictures/betti-table.js";
import { Paged } from "./paging.js";
import { Facts, Omissions, Section, type ViewProps } from "./parts.js";
import { cells, List, Matrix } from "./tables.js";

/** Larger matrices come one at a time. */
const ENTRIES_A_PAGE = 300;

export function StructureView({ reply }: ViewProps<"structure">): JSX.Element {
  const { hilbert, stanley, standardMonomials, multiplicationMatrices, noetherNormalization, ring } = reply;
  const { variables } = ring;
  return (
    <>
      <Facts
        of={{
          Dimension: <Formula of={reply.dimension} />,
          Degree: <Formula of={reply.degree} />,
          Depth: reply.depth,
          Regularity: reply.regularity,
          "Projective dimension": reply.projectiveDimension,
          "Cohen–Macaulay": reply.cohenMacaulay,
          "Quasi-stable": reply.quasiStable,
          "Independent variables": <NameSet names={reply.independentVariables} />,
          "Noether normalization": noetherNormalization && <NameSet names={noetherNormalization} />,
        }}
      />
      {hilbert && (
        <Section title="Hilbert function">
          <Facts
            of={{
              Series: hilbert.numerator && <HilbertSeries numerator={hilbert.numerator} dimension={reply.dimension} />,
              Polynomial: hilbert.polynomial && <Formula of={hilbert.polynomial} />,
            }}
          />
          <Matrix of={[hilbert.values]} labels={{ row: () => "by degree", column: String }} />
        </Section>
      )}
      {stanley && (
        <Section title="Stanley decomposition" note={`${counted(stanley.length, "cone")} of standard monomials`}>
          <List of={stanley} headings={["Monomial", "Free variables"]}>
            {(cone) => cells(<Monomial of={cone} variables={variables} />, <NameSet names={cone.free} />)}
          </List>
        </Section>
      )}
      {standardMonomials && (
        <Section title="Standard monomials" note={counted(standardMonomials.length, "monomial")}>
          <List of={standardMonomials}>{(monomial) => cells(<Monomial of={monomial} variables={variables} />)}</List>
        </Section>
      )}
      {multiplicationMatrices && (
        <Section title="Multiplication matrices" note="row i is the product with standard monomial i">
          <Matrices of={multiplicationMatrices} nameOf={(place) => <Formula of={variables[place]} />} />
        </Section>
      )}
      <Omissions of={reply.omitted} />
    </>
  );
}

function HilbertSeries({ numerator, dimension }: { numerator: string; dimension: number }): JSX.Element {
  if (dimension <= 0) return <Formula of={numerator} />;
  const denominator = dimension === 1 ? "1-t" : `(1-t)^{${dimension}}`;
  return <Formula of={numerator} brackets={["\\dfrac{", `}{${denominator}}`]} />;
}

function Matrices({ of, nameOf }: { of: string[][][]; nameOf: (index: number) => JSX.Element }): JSX.Element {
  const entries = of.reduce((sum, rows) => sum + rows.length * (rows[0]?.length ?? 0), 0);
  return (
    <Paged count={of.length} size={entries <= ENTRIES_A_PAGE ? ENTRIES_A_PAGE : 1} noun="matrices">
      {(first, end) =>
        span(first, end).map((index) => (
          <div key={index} class="named-matrix">
            <p>{nameOf(index)}</p>
            <Matrix of={of[index]} />
          </div>
        ))
      }
    </Paged>
  );
}

export function ResolutionView({ reply }: ViewProps<"resolution">): JSX.Element {
  const { betti, maps, ranks = [], positions, omitted } = reply;
  const free = ranks.map((rank) => `P^{${rank}}`);
  const mapName = (step: number): JSX.Element => <Tex tex={`d_{${step + 1}}: ${free[step + 1]} \\to ${free[step]}`} />;
  return (
    <>
      {betti && (
        <Section title="Betti table" note="column i, row r: the generators of degree i + r at step i">
          <BettiTable betti={betti} />
        </Section>
      )}
      {maps && (
        <Section title="Maps" note="each row is the image of a generator">
          <p>
            <Tex tex={["0", ...free.toReversed()].join(" \\to ")} />
          </p>
          {positions && <p class="quiet">Step 0 has the positions {positions.map((place) => place + 1).join(", ")}.</p>}
          <Matrices of={maps} nameOf={mapName} />
        </Section>
      )}
      <Omissions of={omitted} />
    </>
  );
}

export function InverseSystemView({ reply }: ViewProps<"inverse-system">): JSX.Element {
  const { standardMonomials, monomials, dualBasis, generators, ring } = reply;
  const standard = (index: number): JSX.Element => (
    <Monomial of={standardMonomials[index]} variables={ring.variables} />
  );
  const any = (index: number): JSX.Element => <Monomial of={monomials[index]} variables={ring.variables} />;
  return (
    <>
      <Facts of={{ Dimension: standardMonomials.length, "Fewest generators": reply.generatorCount }} />
      <Section title="Dual basis" note="the functional of each standard monomial, at all monomials">
        <Matrix of={dualBasis} labels={{ row: standard, column: any }} />
      </Section>
      <Section title="Generators" note="in the dual basis">
        <Matrix of={generators} labels={{ row: (row) => row + 1, column: standard }} />
      </Section>
    </>
  );
}
