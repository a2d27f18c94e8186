import type { ComponentType, JSX } from "preact";
import { useContext, useErrorBoundary, useMemo } from "preact/hooks";
import { Notation } from "../../../server/algebra/syntax/notation.js";
import type { OperationName, ReplyOf } from "../../sdk/client.js";
import { Formula, Latex, ROOM } from "../math/formula.js";
import { typeset } from "../math/tex.js";
import { ORDER } from "../request/notations.js";
import type { Answer } from "../request/use-run.js";
import { BasisView, IdealView, NormalFormView, SyzygiesView } from "./bases.js";
import { DifferenceView, DifferentialView } from "./equations.js";
import { AnalysisView, ComparisonView, CompletionView } from "./monomials.js";
import { InvolutiveFormView, RealRadicalView } from "./numeric.js";
import type { ViewProps } from "./parts.js";
import { InverseSystemView, ResolutionView, StructureView } from "./structure.js";

const VIEWS: { readonly [Name in OperationName]: ComponentType<ViewProps<Name>> } = {
  basis: BasisView,
  "normal-form": NormalFormView,
  syzygies: SyzygiesView,
  "monomials/complete": CompletionView,
  "monomials/analyze": AnalysisView,
  "monomials/compare": ComparisonView,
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

export function AnswerView({ answer }: { answer: Answer }): JSX.Element {
  const [error] = useErrorBoundary();
  const latex = useMemo(() => new Notation("latex"), [answer]);
  if (error) return <p role="alert">The answer cannot be drawn ({String(error)}). It can still be copied as JSON.</p>;
  const View = VIEWS[answer.operation] as ComponentType<Answer>;
  return (
    <Latex.Provider value={latex}>
      <Setting answer={answer} />
      <View {...answer} />
    </Latex.Provider>
  );
}

/** The ring that the service read from the input, and how sure its answer is. */
function Setting({ answer }: { answer: Answer }): JSX.Element | null {
  const latex = useContext(Latex);
  const { ring, verification } = answer.reply as Partial<ReplyOf<"basis">>;
  if (!ring) return null;
  const prime = /\d+/.exec(ring.field)?.[0];
  const field = prime ? `\\mathbb{F}_{${typeset(prime, latex, ROOM).tex}}` : "\\mathbb{Q}";
  const isAlgebra = Array.isArray(answer.input.relations) && answer.input.relations.length > 0;
  const [opening, closing] = isAlgebra ? ["\\langle ", "\\rangle"] : ["[", "]"];
  return (
    <p class="setting">
      <Formula of={ring.variables} brackets={[field + opening, closing + (ring.rank ? `^{${ring.rank}}` : "")]} />
      <span class="tag">{ORDER.write(ring.order as never)}</span>
      <span class="tag">{verification === "exact" ? "proved" : "probabilistic"}</span>
    </p>
  );
}
