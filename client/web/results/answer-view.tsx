import type { ComponentType, JSX } from "preact";
import { useContext, useErrorBoundary, useMemo } from "preact/hooks";
import { Notation } from "../../../server/syntax/notation.js";
import type { OperationName, ReplyOf } from "../../sdk/client.js";
import { Formula, Latex, ROOMS, Tex } from "../math/formula.js";
import { typeset } from "../math/tex.js";
import { ORDER } from "../request/notations.js";
import type { Answer } from "../request/use-run.js";
import { AnyView, CaveatsView } from "./any.js";
import { BasisView, IdealView, NormalFormView, SyzygiesView } from "./bases.js";
import { CasesView } from "./cases.js";
import { DifferenceView, DifferentialView } from "./equations.js";
import { LinearBasisView, SymmetriesView } from "./linear-systems.js";
import { AnalysisView, ComparisonView, CompletionView } from "./monomials.js";
import { InvolutiveFormView, RealRadicalView } from "./numeric.js";
import type { ViewProps } from "./parts.js";
import { FactorsView, PrimaryView, PrimesView, SolutionsView } from "./solving.js";
import { InverseSystemView, ResolutionView, StructureView } from "./structure.js";

const VIEWS: { readonly [Name in OperationName]?: ComponentType<ViewProps<Name>> } = {
  basis: BasisView,
  "normal-form": NormalFormView,
  syzygies: SyzygiesView,
  "monomials/complete": CompletionView,
  "monomials/analyze": AnalysisView,
  "monomials/compare": ComparisonView,
  solve: SolutionsView,
  factor: FactorsView,
  thomas: CasesView,
  "differential/thomas": CasesView,
  "ideal/radical": IdealView,
  "ideal/primes": PrimesView,
  "ideal/primary": PrimaryView,
  "differential/basis": LinearBasisView,
  "difference/basis": LinearBasisView,
  "differential/symmetries": SymmetriesView,
  structure: StructureView,
  resolution: ResolutionView,
  "inverse-system": InverseSystemView,
  "ideal/eliminate": IdealView,
  "ideal/intersect": IdealView,
  "ideal/quotient": IdealView,
  "ideal/saturate": IdealView,
  "difference/solve": DifferenceView,
  "differential/solve": DifferentialView,
  "numeric/involutive-form": InvolutiveFormView,
  "numeric/real-radical": RealRadicalView,
};

const HOW_TO_PROVE = 'For a proof, choose "Prove the answer" under "More options".';

export function AnswerView({ answer }: { answer: Answer }): JSX.Element {
  const [error] = useErrorBoundary();
  const latex = useMemo(() => new Notation("latex"), [answer]);
  if (error) return <p role="alert">The answer cannot be drawn ({String(error)}). It can still be copied as JSON.</p>;
  const View = (VIEWS[answer.operation] ?? AnyView) as ComponentType<Answer>;
  return (
    <Latex.Provider value={latex}>
      <Setting answer={answer} />
      <CaveatsView {...(answer.reply as object)} />
      <View {...answer} />
    </Latex.Provider>
  );
}

/** The ring that the service read from the input, and how sure its answer is. */
function Setting({ answer }: { answer: Answer }): JSX.Element | null {
  const { ring, order = ring?.order, verification } = answer.reply as Partial<ReplyOf<"basis"> & { order: unknown }>;
  if (!verification) return null;
  const isAlgebra = Array.isArray(answer.input.relations) && answer.input.relations.length > 0;
  return (
    <p class="setting">
      {ring && <RingName ring={ring} isAlgebra={isAlgebra} />}
      {order ? <span class="tag">{ORDER.write(order as never)}</span> : null}
      <span class="tag" title={verification === "exact" ? undefined : HOW_TO_PROVE}>
        {verification === "exact" ? "proved" : "probabilistic"}
      </span>
    </p>
  );
}

function RingName({ ring, isAlgebra }: { ring: ReplyOf<"basis">["ring"]; isAlgebra: boolean }): JSX.Element {
  const latex = useContext(Latex);
  const prime = /\d+/.exec(ring.field)?.[0];
  const tex = (text: string): string => typeset(text, latex, ROOMS.alone).tex;
  const constants = prime ? `\\mathbb{F}_{${tex(prime)}}` : "\\mathbb{Q}";
  const parameters = ring.parameters?.length ? `(${tex(ring.parameters.join(","))})` : "";
  const field = constants + parameters + (ring.extension ? `(${tex(ring.extension)} = 0)` : "");
  const power = ring.rank ? `^{${ring.rank}}` : "";
  if (ring.variables.length === 0) return <Tex tex={field + power} />;
  const [opening, closing] = isAlgebra ? ["\\langle ", "\\rangle"] : ["[", "]"];
  return <Formula of={ring.variables} brackets={[field + opening, closing + power]} />;
}
