import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { titleOf } from "../../common/outline.js";
import { counted } from "../math/counted.js";
import { type Draft, fieldsOfControl } from "../request/draft.js";
import type { Failure } from "../request/failures.js";
import type { Field } from "../request/fields.js";
import { FORMS } from "../request/forms.js";
import { wordsOf } from "../request/notations.js";
import { Editor } from "./editor.js";

interface ControlProps {
  readonly draft: Draft;
  readonly name: string;
  readonly failure?: Failure;
  readonly onEdit: (text: string) => void;
}

export function Control(props: ControlProps): JSX.Element {
  const field: Field = FORMS[props.draft.operation].controls[props.name];
  return (
    <div class={`control ${field.kind}-control`}>
      <Widget {...props} field={field} />
      <FailureNote id={props.name} failure={props.failure} />
    </div>
  );
}

export function FailureNote({ id, failure }: { id: string; failure?: Failure }): JSX.Element {
  return (
    <p id={`${id}-error`} class="control-error" hidden={!failure}>
      {failure?.detail}
    </p>
  );
}

function Widget(props: ControlProps & { field: Field }): JSX.Element {
  const { draft, name, field, failure, onEdit } = props;
  const text = draft.texts[name] ?? "";
  const shared = { id: name, "aria-invalid": failure !== undefined, "aria-describedby": `${name}-error` };
  switch (field.kind) {
    case "editor":
      return <ListEditor {...props} hint={field.hint} />;
    case "parts":
      return <Parts {...props} all={field.choices} />;
    case "flag":
      return (
        <label class="check">
          <input
            {...shared}
            type="checkbox"
            checked={text ? text === "true" : field.isUsuallyOn}
            onChange={({ currentTarget: { checked } }) => onEdit(checked === field.isUsuallyOn ? "" : String(checked))}
          />
          {field.label}
        </label>
      );
    case "choice":
      return (
        <>
          <label for={name}>{field.label}</label>
          <select {...shared} value={text || field.choices[0]} onChange={(event) => onEdit(event.currentTarget.value)}>
            {[...new Set([...field.choices, text || field.choices[0]])].map((choice) => (
              <option key={choice}>{choice}</option>
            ))}
          </select>
        </>
      );
    case "line":
      return (
        <>
          <label for={name}>{field.label}</label>
          <input
            {...shared}
            value={text}
            placeholder={field.hint}
            list={field.suggestions && `${name}-suggestions`}
            autocomplete="off"
            autocapitalize="off"
            spellcheck={false}
            onInput={(event) => onEdit(event.currentTarget.value)}
          />
          <datalist id={`${name}-suggestions`}>
            {field.suggestions?.map((suggestion) => (
              <option key={suggestion} value={suggestion} />
            ))}
          </datalist>
        </>
      );
  }
}

/** A longer text is not read at each key. */
const LONGEST_COUNTED = 50_000;

/** It shows how the text was split. Text that cannot be read has none. */
function entryCount(draft: Draft, name: string): number | undefined {
  try {
    const fields = fieldsOfControl(draft, name);
    return ((fields.get(name) ?? fields.get("vectors"))?.value as unknown[] | undefined)?.length;
  } catch {
    return undefined;
  }
}

function ListEditor({ draft, name, hint, failure, onEdit }: ControlProps & { hint: string }): JSX.Element {
  const text = draft.texts[name] ?? "";
  const count = useMemo(() => text.length <= LONGEST_COUNTED && entryCount(draft, name), [text, draft.texts.variables]);
  return (
    <>
      <div class="label-row">
        <span id={`${name}-label`}>{FORMS[draft.operation].controls[name].label}</span>
        {count ? <span class="quiet">{counted(count, "entry", "entries")}</span> : null}
      </div>
      <Editor id={name} text={text} hint={hint} failure={failure} onEdit={onEdit} />
    </>
  );
}

const PART_LABELS: Record<string, string> = {
  basis: "Involutive basis",
  trace: "Steps",
  transform: "Cofactors",
  hilbert: "Hilbert series",
  stanley: "Stanley cones",
  homological: "Depth and regularity",
  betti: "Betti table",
  assumed: "What is assumed",
};

/** The usual choice leaves the field out, so the service may omit a part that does not apply. */
function Parts({ draft, name, all, onEdit }: ControlProps & { all: readonly string[] }): JSX.Element {
  const usual = all.filter((part) => FORMS[draft.operation].usualParts.includes(part));
  const text = draft.texts[name];
  const chosen = text ? wordsOf(text) : usual;
  const toggle = (toggled: string): void => {
    const next = all.filter((part) => chosen.includes(part) !== (part === toggled));
    onEdit(next.join() === usual.join() ? "" : FORMS[draft.operation].controls[name].notation.write(next as never));
  };
  return (
    <fieldset id={name} aria-describedby={`${name}-error`}>
      <legend>{FORMS[draft.operation].controls[name].label}</legend>
      {all.map((part) => (
        <label key={part} class="check">
          <input type="checkbox" checked={chosen.includes(part)} onChange={() => toggle(part)} />
          {PART_LABELS[part] ?? titleOf(part)}
        </label>
      ))}
    </fieldset>
  );
}
