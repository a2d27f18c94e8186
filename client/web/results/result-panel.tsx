import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";

import { KeyForm } from "../input/key-form.js";
import { numeral } from "../math/counted.js";
import type { Draft } from "../request/draft.js";
import type { Failure } from "../request/failures.js";
import { FORMS } from "../request/forms.js";
import { fragmentOf } from "../request/link.js";
import type { Run, Working } from "../request/use-run.js";
import { AnswerView } from "./answer-view.js";
import { CopyBar } from "./copy-bar.js";
import { Facts } from "./parts.js";

interface ResultPanelProps {
  readonly draft: Draft;
  readonly run?: Run;
  readonly onCancel: () => void;
  readonly onCompute: (draft: Draft) => void;
}

const TICK_MS = 200;

export function ResultPanel({ draft, run, onCancel, onCompute }: ResultPanelProps): JSX.Element {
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
      {run?.state === "running" && <WorkingView {...run} onCancel={keepingFocus(onCancel)} />}
      {run?.state === "failed" &&
        (run.failure.code === "unauthorized" ? (
          <KeyForm onKey={keepingFocus(() => onCompute(draft))} />
        ) : (
          <FailureView
            failure={run.failure}
            isCurrent={fragmentOf(run.draft) === fragmentOf(draft)}
            onCompute={onCompute}
          />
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
      return run ? activityOf(run) : "Computing…";
  }
}

function activityOf({ phase, isCancelling }: Working): string {
  if (phase === "unreachable") {
    const fate = isCancelling ? "The job is not cancelled yet, and will be when it is back" : "The job is kept";
    return `The service does not answer. ${fate}. Reconnecting…`;
  }
  if (isCancelling) return "Cancelling…";
  return phase === "queued" ? "Queued: all workers are busy" : "Computing…";
}

function WorkingView(props: Working & { onCancel: () => void }): JSX.Element {
  const [now, setNow] = useState(props.workingSince);
  useEffect(() => {
    const timer = setInterval(() => setNow(performance.now()), TICK_MS);
    return () => clearInterval(timer);
  }, []);
  const { degree, matrixRows, matrixColumns, basisSize, primes, systems } = props.progress ?? {};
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
          Time:
            props.phase === "running" ? `${(Math.max(0, now - props.workingSince) / 1000).toFixed(1)} s` : undefined,
          Degree: degree,
          "Last matrix": matrixRows && matrixColumns && `${numeral(matrixRows)} × ${numeral(matrixColumns)}`,
          "Elements so far": basisSize && numeral(basisSize),
          Primes: primes,
          "Systems so far": systems,
        }}
      />
    </div>
  );
}

function FailureView(props: { failure: Failure; isCurrent: boolean; onCompute: (draft: Draft) => void }): JSX.Element {
  const { failure, isCurrent, onCompute } = props;
  const { title, detail, place, remedy } = failure;
  return (
    <div class="failure">
      <div role="alert">
        <h3>{title}</h3>
        <p>{detail}</p>
      </div>
      {remedy && isCurrent && (
        <button type="button" class="primary" onClick={() => onCompute(remedy.draft)}>
          {remedy.label}
        </button>
      )}{" "}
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
