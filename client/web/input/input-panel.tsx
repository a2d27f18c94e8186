import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { OperationName } from "../../sdk/client.js";
import { type Draft, formOf, inputOf, isLoneVector, jsonOf, withOperation } from "../request/draft.js";
import { type Failure, failureOf } from "../request/failures.js";
import { FORMS, GROUPS, OPERATION_NAMES } from "../request/forms.js";
import type { Run } from "../request/use-run.js";
import { Control, FailureNote } from "./control.js";
import { Editor } from "./editor.js";

interface InputPanelProps {
  readonly draft: Draft;
  readonly run?: Run;
  readonly onChange: (draft: Draft) => void;
  readonly onCompute: () => void;
  /** Notices, which stand below the controls. */
  readonly children?: ComponentChildren;
}

export function InputPanel({ draft, run, onChange, onCompute, children }: InputPanelProps): JSX.Element {
  const [refusal, setRefusal] = useState<{ draft: Draft; failure: Failure }>();
  const more = useRef<HTMLDetailsElement>(null);
  const form = FORMS[draft.operation];
  const isJson = draft.json !== undefined;
  // A failure has its place in the text that was sent, so an edit clears the mark.
  const failed = [refusal, run?.state === "failed" ? run : undefined].find((known) => known?.draft === draft);
  const failureAt = (control: string): Failure | undefined =>
    failed?.failure.place?.control === control ? failed.failure : undefined;

  const needsMore = form.more.some((name) => draft.texts[name] || failureAt(name));
  // A value or a fault is never hidden. Without one the options fold away, unless they have the focus.
  useLayoutEffect(() => {
    const details = more.current;
    if (details) details.open = needsMore || (details.open && details.contains(document.activeElement));
  }, [needsMore, failed?.failure, isJson]);

  function switchView(): void {
    try {
      onChange(otherView(draft));
    } catch (error) {
      setRefusal({ draft, failure: failureOf(error, draft) });
    }
  }

  function dropBrackets(): void {
    onChange({ ...draft, texts: { ...draft.texts, polynomials: draft.texts.polynomials?.trim().slice(1, -1) } });
  }

  function submit(event: Event): void {
    event.preventDefault();
    onCompute();
  }

  const controlOf = (name: string): JSX.Element => (
    <Control
      key={name}
      draft={draft}
      name={name}
      failure={failureAt(name)}
      onEdit={(text) => onChange({ ...draft, texts: { ...draft.texts, [name]: text } })}
    />
  );

  return (
    <form class="input panel" aria-label="Input" onSubmit={submit}>
      <OperationChoice value={draft.operation} onChoose={(operation) => onChange(withOperation(draft, operation))} />
      {isJson ? (
        <div class="control">
          <span id="json-label">Request to /v1/{draft.operation}</span>
          <Editor
            id="json"
            text={draft.json}
            hint="{}"
            failure={failureAt("json")}
            onEdit={(json) => onChange({ ...draft, json })}
          />
          <FailureNote id="json" failure={failureAt("json")} />
        </div>
      ) : (
        <>
          <div class="controls">{form.main.map(controlOf)}</div>
          <details ref={more}>
            <summary>More options</summary>
            <div class="controls">{form.more.map(controlOf)}</div>
          </details>
        </>
      )}
      {!isJson && isLoneVector(draft) && (
        <p class="notice quiet">
          The generators are read as one vector.{" "}
          <button type="button" class="inline" onClick={dropBrackets}>
            Read them as a list
          </button>
        </p>
      )}
      {children}
      <div class="actions">
        <button type="submit" class="primary" aria-keyshortcuts="Control+Enter Meta+Enter">
          Compute
        </button>
        <kbd class="quiet">Ctrl+Enter</kbd>
        <button type="button" onClick={switchView}>
          {isJson ? "Edit as a form" : "Edit as JSON"}
        </button>
      </div>
    </form>
  );
}

function OperationChoice(props: { value: OperationName; onChoose: (operation: OperationName) => void }): JSX.Element {
  return (
    <div class="control operation">
      <label for="operation">Operation</label>
      <select
        id="operation"
        value={props.value}
        onChange={(event) => props.onChoose(event.currentTarget.value as OperationName)}
      >
        {GROUPS.map((group) => (
          <optgroup key={group} label={group}>
            {OPERATION_NAMES.filter((name) => FORMS[name].group === group).map((name) => (
              <option key={name} value={name}>
                {FORMS[name].title}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
    </div>
  );
}

/** JSON that was not edited leads back to the form as it was typed, comments and all. */
function otherView(draft: Draft): Draft {
  if (draft.json === undefined) {
    const json = jsonOf(inputOf(draft));
    return { ...draft, json, jsonOfForm: json };
  }
  const form = { ...draft, json: undefined };
  return draft.json === draft.jsonOfForm ? form : formOf(draft);
}
