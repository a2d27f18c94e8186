import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Gallery } from "./input/gallery.js";
import { InputPanel } from "./input/input-panel.js";
import { Hatching } from "./pictures/marks.js";
import type { Draft } from "./request/draft.js";
import { EXAMPLES } from "./request/examples.js";
import { draftOfFragment, fragmentOf, LONGEST_FRAGMENT } from "./request/link.js";
import { useRun } from "./request/use-run.js";
import { ResultPanel } from "./results/result-panel.js";

const draftOfAddress = (): Draft => draftOfFragment(location.hash) ?? EXAMPLES[0];

export function Workbench(): JSX.Element {
  const [draft, setDraft] = useState(draftOfAddress);
  const { run, start, cancel } = useRun();
  const result = useRef<HTMLElement>(null);

  function open(next: Draft): void {
    setDraft(next);
    void start(next);
  }

  /** Each input that was computed is a step in the browser's history. */
  function compute(next: Draft): void {
    open(next);
    const fragment = fragmentOf(next);
    // An address that cannot hold the input must not keep an older one.
    if (location.hash !== fragment) history.pushState(null, "", fragment.length <= LONGEST_FRAGMENT ? fragment : "#");
    const top = result.current?.getBoundingClientRect().top ?? 0;
    if (top < 0 || top > innerHeight / 2) result.current?.scrollIntoView();
  }

  function computeOnShortcut(event: KeyboardEvent): void {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey || event.shiftKey)) return;
    event.preventDefault();
    compute(draft);
  }

  useEffect(() => {
    const follow = (): void => open(draftOfAddress());
    void start(draft);
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);

  return (
    <>
      <header class="masthead">
        <h1>Involute</h1>
        <p class="quiet">Involutive bases, and what they tell</p>
        <nav aria-label="Help">
          <Gallery onChoose={compute} />
          <a href="docs/">API reference</a>
        </nav>
      </header>
      <main>
        <div class="side" onKeyDownCapture={computeOnShortcut}>
          <InputPanel draft={draft} run={run} onChange={setDraft} onCompute={() => compute(draft)} />
        </div>
        <section
          ref={result}
          class="result panel"
          aria-label="Result"
          data-run={run?.startedAt}
          data-state={run?.state ?? "running"}
        >
          <ResultPanel draft={draft} run={run} onCancel={cancel} onRetry={() => compute(draft)} />
        </section>
      </main>
      <Hatching />
    </>
  );
}
