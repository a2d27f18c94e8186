import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { FileOpener } from "./input/file-opener.js";
import { Gallery } from "./input/gallery.js";
import { InputPanel } from "./input/input-panel.js";
import { JobList } from "./input/job-list.js";
import { Hatching } from "./pictures/marks.js";
import type { Draft } from "./request/draft.js";
import { ENGINE } from "./request/engine.js";
import { EXAMPLES } from "./request/examples.js";
import { FORMS } from "./request/forms.js";
import { draftOfFragment, fragmentOf, LONGEST_FRAGMENT } from "./request/link.js";
import { type KeptRun, LAST_RUN, TYPED } from "./request/storage.js";
import { useRun } from "./request/use-run.js";
import { ResultPanel } from "./results/result-panel.js";

const asExample = (draft: Draft): Draft => ({ ...draft, example: draft.texts });
const draftOfAddress = (): Draft => draftOfFragment(location.hash) ?? asExample(EXAMPLES[0]);

/** What this tab held before a reload, unless the address now asks for something else. */
function typedBefore(): Draft | undefined {
  const typed = TYPED.read();
  const isSamePlace = typed && (location.hash === "" || location.hash === typed.address);
  return isSamePlace && typed.draft.operation in FORMS ? typed.draft : undefined;
}

/** A change that the user did not type. */
interface Replacement {
  readonly notice: string;
  readonly before: Draft;
}

export function Workbench(): JSX.Element {
  const [draft, setDraft] = useState(() => typedBefore() ?? draftOfAddress());
  const [replacement, setReplacement] = useState<Replacement>();
  const result = useRef<HTMLElement>(null);
  const { run, start, cancel } = useRun((before, after) => {
    setDraft((typed) => (typed === before ? after : typed));
    setReplacement({ notice: "Settings that did not fit this input were cleared.", before });
    history.replaceState(null, "", addressOf(after));
  });

  function open(next: KeptRun): void {
    setDraft(next.draft);
    void start(next);
  }

  /** Each input that was computed is a step in the browser's history. */
  function compute(next: KeptRun): void {
    open(next);
    if (location.hash !== fragmentOf(next.draft)) history.pushState(null, "", addressOf(next.draft));
    TYPED.write({ address: location.hash, draft: next.draft });
    const top = result.current?.getBoundingClientRect().top ?? 0;
    if (top < 0 || top > innerHeight / 2) result.current?.scrollIntoView();
  }

  function replace(notice: string, next: KeptRun): void {
    // Of several examples in a row, it is what the user typed that is worth keeping.
    const isUntouched = draft.texts === draft.example;
    setReplacement({ notice, before: (isUntouched && replacement?.before) || draft });
    compute(next);
  }

  function undo(): void {
    if (replacement) setDraft(replacement.before);
    setReplacement(undefined);
  }

  function computeOnShortcut(event: KeyboardEvent): void {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey || event.shiftKey)) return;
    event.preventDefault();
    compute({ draft });
  }

  useEffect(() => {
    const follow = (): void => open({ draft: draftOfAddress() });
    void start((typedBefore() && LAST_RUN.read()) || { draft });
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);

  // Before the next paint, so that a reload right after a key loses nothing.
  useLayoutEffect(() => void TYPED.write({ address: location.hash, draft }), [draft]);

  return (
    <>
      <header class="masthead">
        <h1>Involute</h1>
        <p class="quiet">Involutive bases, and what they tell</p>
        <nav aria-label="Help">
          <Gallery onChoose={(example) => replace("An example was loaded.", { draft: asExample(example) })} />
          <FileOpener draft={draft} onOpen={(opened) => replace("A file was opened.", { draft: opened })} />
          {ENGINE.jobs && <JobList jobs={ENGINE.jobs} onOpen={(job) => replace("A job was opened.", job)} />}
          {ENGINE.jobs && <a href="docs/">API reference</a>}
        </nav>
      </header>
      <main>
        <div class="side" onKeyDownCapture={computeOnShortcut}>
          <InputPanel draft={draft} run={run} onChange={setDraft} onCompute={() => compute({ draft })}>
            {replacement && (
              <p class="notice quiet">
                {replacement.notice}{" "}
                <button type="button" class="inline" onClick={undo}>
                  Undo
                </button>
              </p>
            )}
          </InputPanel>
        </div>
        <section
          ref={result}
          class="result panel"
          aria-label="Result"
          data-run={run?.startedAt}
          data-state={run?.state ?? "running"}
        >
          <ResultPanel draft={draft} run={run} onCancel={cancel} onCompute={(next) => compute({ draft: next })} />
        </section>
      </main>
      <Hatching />
    </>
  );
}

/** An address that cannot hold the input must not keep an older one. */
function addressOf(draft: Draft): string {
  const fragment = fragmentOf(draft);
  return fragment.length <= LONGEST_FRAGMENT ? fragment : "#";
}
