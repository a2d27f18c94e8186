import { type Static, Type } from "@sinclair/typebox";
import { LIMITS, limitExceeded } from "../../limits.js";
import type { CriterionName } from "../../math/bases/involutive/criteria.js";
import type { Addition, CompletionStep } from "../../math/bases/involutive/log.js";
import type { Origin } from "../../math/bases/involutive/queue.js";
import type { Polynomial } from "../../math/polynomials/ring.js";
import { PLAIN } from "../../syntax/notation.js";
import type { Draft } from "./reply.js";
import { ELEMENT_TEXT, oneOf, STRINGS } from "./schemas.js";
import type { RingWriter } from "./writer.js";

export const TRACE_STEP = Type.Object({
  text: Type.String({ description: "The step in words. Elements are named g1, g2, ... as they are added." }),
  source: oneOf(["generator", "prolongation", "returned"]),
  generator: Type.Optional(Type.Integer({ description: "The generator's place in the input, from 0." })),
  element: Type.Optional(
    Type.String({ description: "The element that is prolonged, or that went back to the queue." }),
  ),
  variable: Type.Optional(Type.String({ description: "The variable that it is prolonged by." })),
  polynomial: ELEMENT_TEXT,
  outcome: oneOf(["added", "zero", "skipped"]),
  criterion: Type.Optional(Type.String({ description: "The criterion by which it was skipped." })),
  reducedBy: STRINGS,
  added: Type.Optional(Type.Object({ element: Type.String(), polynomial: ELEMENT_TEXT, multiplicative: STRINGS })),
  returned: Type.Optional(Type.Array(Type.String(), { description: "The elements that went back to the queue." })),
  lost: Type.Optional(
    Type.Array(Type.Object({ element: Type.String(), variable: Type.String() }), {
      description: "The variables that stopped being multiplicative for older elements.",
    }),
  ),
});

type StepDraft = Draft<Static<typeof TRACE_STEP>>;

const REASONS: Record<CriterionName, string> = {
  C1: "its ancestor and that of its divisor are coprime",
  C2: "its ancestor and that of its divisor already meet at a lower monomial",
  C3: "a third element meets both ancestors at lower monomials",
  C4: "it follows from a polynomial with the same leading monomial that is already done",
};

const nameOf = (element: number): string => `g${element}`;

/** Collects the steps of a completion as parts of a reply. */
export class TraceWriter {
  readonly steps: StepDraft[] = [];

  constructor(
    private readonly writer: Pick<RingWriter, "ring" | "names"> & {
      element(element: Polynomial): Draft<string | string[]>;
    },
  ) {}

  add({ origin, polynomial, criterion, reducers, addition }: CompletionStep): void {
    if (this.steps.length >= LIMITS.traceSteps) {
      throw limitExceeded("traceSteps", "The trace is too long.", 'Leave "trace" out of "include".');
    }
    const reducedBy = reducers.map(nameOf);
    const { subject, fields } = this.describeOrigin(origin);
    const common = { ...fields, polynomial: this.writer.element(polynomial), reducedBy };
    const reduction = reducedBy.length > 0 ? `Reduced by ${reducedBy.join(", ")}, it` : "No element reduces it, so it";
    if (criterion) {
      const text = `${subject} Criterion ${criterion} skips it: ${REASONS[criterion]}.`;
      this.steps.push({ text, ...common, outcome: "skipped", criterion });
    } else if (addition) {
      const text = `${subject} ${reduction} gives ${this.explain(addition)}`;
      this.steps.push({ text, ...common, outcome: "added", ...this.describeAddition(addition) });
    } else {
      this.steps.push({ text: `${subject} ${reduction} gives 0.`, ...common, outcome: "zero" });
    }
  }

  private describeOrigin(origin: Origin): {
    subject: string;
    fields: Pick<StepDraft, "source" | "generator" | "element" | "variable">;
  } {
    if (origin.kind === "generator") {
      return {
        subject: `Take generator ${origin.generator}.`,
        fields: { source: origin.kind, generator: origin.generator },
      };
    }
    const element = nameOf(origin.element);
    if (origin.kind === "returned")
      return { subject: `Take ${element} from the queue again.`, fields: { source: origin.kind, element } };
    const variable = this.writer.ring.variables[origin.variable];
    return {
      subject: `Prolong ${element} by ${PLAIN.monomial([variable], [origin.power])}.`,
      fields: { source: origin.kind, element, variable },
    };
  }

  private describeAddition({
    element,
    polynomial,
    multiplicative,
    returned,
    lost,
  }: Addition): Pick<StepDraft, "added" | "returned" | "lost"> {
    const { writer } = this;
    return {
      added: {
        element: nameOf(element),
        polynomial: writer.element(polynomial),
        multiplicative: writer.names(multiplicative),
      },
      returned: returned.map(nameOf),
      lost: lost.map((loss) => ({ element: nameOf(loss.element), variable: writer.ring.variables[loss.variable] })),
    };
  }

  private explain({ element, multiplicative, returned, lost }: Addition): string {
    const { variables } = this.writer.ring;
    const sentences = [
      `${nameOf(element)}, with the multiplicative variables {${this.writer.names(multiplicative).join(", ")}}.`,
    ];
    for (const older of returned)
      sentences.push(`Its lead divides that of ${nameOf(older)}, which goes back to the queue.`);
    for (const loss of lost) sentences.push(`${nameOf(loss.element)} loses ${variables[loss.variable]}.`);
    return sentences.join(" ");
  }
}
