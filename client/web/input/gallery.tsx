import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { Draft } from "../request/draft.js";
import { EXAMPLES } from "../request/examples.js";
import { FORMS, GROUPS } from "../request/forms.js";

export function Gallery({ onChoose }: { onChoose: (draft: Draft) => void }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  function choose(draft: Draft): void {
    dialog.current?.close();
    onChoose(draft);
  }
  return (
    <>
      <button type="button" aria-haspopup="dialog" onClick={() => dialog.current?.showModal()}>
        Examples
      </button>
      <dialog ref={dialog} class="gallery" aria-labelledby="gallery-title">
        <header>
          <h2 id="gallery-title">Examples</h2>
          <button type="button" onClick={() => dialog.current?.close()}>
            Close
          </button>
        </header>
        {GROUPS.map((group) => (
          <section key={group}>
            <h3>{group}</h3>
            <div class="cards">
              {EXAMPLES.filter(({ operation }) => FORMS[operation].group === group).map((example) => (
                <button key={example.title} type="button" class="card" onClick={() => choose(example)}>
                  <strong>{example.title}</strong>
                  <span>{example.about}</span>
                  <small>{FORMS[example.operation].title}</small>
                </button>
              ))}
            </div>
          </section>
        ))}
      </dialog>
    </>
  );
}
