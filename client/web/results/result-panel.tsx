import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Progress } from "../../sdk/client.js";
import { KeyForm } from "../input/key-form.js";
import { numeral } from "../math/counted.js";
import type { Draft } from "../request/draft.js";
import { FORMS } from "../request/forms.js";
import { fragmentOf } from "../request/link.js";
import type { Failure, Run } from "../request/use-run.js";
import { AnswerView } from "./answer-view.js";
import { CopyBar } from "./copy-bar.js";
import { Facts } from "./parts.js";

interface ResultPanelProps {
  readonly draft: Draft;
  readonly run?: Run;
  readonly onCancel: () => void;
  readonly onRetry: () => void;
}

const TICK_MS = 200;

export function ResultPanel({ draft, run, onCancel, onRetry }: ResultPanelProps): JSX.Element {
  const heading = useRef<HTMLHeadingElement>(null);
  const answer = run?.state === "answered" ? run.answer : undefined;
  // Typing must not draw the answer again.
  const view = useMemo(() => answer && <AnswerView key={run?.startedAt} answer={answer} />, [answer]);
  const isOutdated = answer && run && fragmentOf(run.draft) !== fragmentOf(draft);
  /** For a button that goes away when it is pressed. */
  const keepingFocus = (act: () => void) => (): void => {
    heading.current?.focus();
    act();
  };
  return (
    <>
      <header>
        <h2 ref={heading} tabIndex={-1}>
          {FORMS[(run?.draft ?? draft).operation].title}
        </h2>
        <p role="status" class="quiet">
          {isOutdated ? "The input has changed since this answer." : statusOf(run)}
        </p>
      </header>
      <CopyBar key={run?.startedAt} draft={draft} answer={answer} />
      {run?.state === "running" && <Working {...run} onCancel={keepingFocus(onCancel)} />}
      {run?.state === "failed" &&
        (run.failure.code === "unauthorized" ? (
          <KeyForm onKey={keepingFocus(onRetry)} />
        ) : (
          <FailureView failure={run.failure} isCurrent={run.draft === draft} />
        ))}
      <div class="answer" data-outdated={isOutdated || undefined}>
        {view}
      </div>
    </>
  );
}

function statusOf(run: Run | undefined): string {
  switch (run?.state) {
    case "answered":
      return `Done in ${run.seconds.toFixed(2)} s`;
    case "cancelled":
      return "Cancelled";
    case "failed":
      return "No answer";
    default:
      return "Computing…";
  }
}

function Working(props: { startedAt: number; progress?: Progress; onCancel: () => void }): JSX.Element {
  const [now, setNow] = useState(props.startedAt);
  useEffect(() => {
    const timer = setInterval(() => setNow(performance.now()), TICK_MS);
    return () => clearInterval(timer);
  }, []);
  const { degree, matrixRows, matrixColumns, basisSize, primes } = props.progress ?? {};
  return (
    <div class="working">
      <div class="actions">
        <progress aria-label="Computing" />
        <button type="button" onClick={props.onCancel}>
          Cancel
        </button>
      </div>
      <Facts
        of={{
          Time: `${(Math.max(0, now - props.startedAt) / 1000).toFixed(1)} s`,
          Degree: degree,
          "Last matrix": matrixRows && matrixColumns && `${numeral(matrixRows)} × ${numeral(matrixColumns)}`,
          "Elements so far": basisSize && numeral(basisSize),
          Primes: primes,
        }}
      />
    </div>
  );
}

function FailureView({ failure, isCurrent }: { failure: Failure; isCurrent: boolean }): JSX.Element {
  const { title, detail, place } = failure;
  return (
    <div class="failure">
      <div role="alert">
        <h3>{title}</h3>
        <p>{detail}</p>
      </div>
      {place && isCurrent && (
        <button type="button" onClick={() => goTo(place.control)}>
          Go to the error
        </button>
      )}
    </div>
  );
}

function goTo(id: string): void {
  const control = document.getElementById(id);
  control?.scrollIntoView({ block: "center" });
  (control?.querySelector("input") ?? control)?.focus();
}
