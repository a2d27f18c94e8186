import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Job } from "../../sdk/client.js";
import { FORMS } from "../request/forms.js";
import type { Engine } from "../request/question.js";
import { type KeptRun, OWN_JOBS } from "../request/storage.js";
import { Typed } from "../results/parts.js";

interface JobListProps {
  readonly jobs: NonNullable<Engine["jobs"]>;
  readonly onOpen: (run: KeptRun) => void;
}

/** The newest of the service's jobs, among which this browser's own are looked up. */
const MOST_LISTED = 1000;

/** The long computations that were started in this browser. */
export function JobList({ jobs, onOpen }: JobListProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const [listed, setListed] = useState<Map<string, Job> | Error>();
  const own = listed ? (OWN_JOBS.read() ?? []) : [];

  async function refresh(): Promise<void> {
    const found = new Map<string, Job>();
    try {
      for await (const job of jobs.list()) if (found.set(job.id, job).size >= MOST_LISTED) break;
      setListed(found);
    } catch (error) {
      setListed(error as Error);
    }
  }

  function show(): void {
    dialog.current?.showModal();
    void refresh();
  }

  function rowOf({ id, draft }: (typeof own)[number]): JSX.Element {
    const job = listed instanceof Map ? listed.get(id) : undefined;
    const open = (): void => {
      dialog.current?.close();
      onOpen({ draft, jobId: id });
    };
    return (
      <li key={id} class="actions">
        <strong>{FORMS[draft.operation].title}</strong>
        <Typed text={draft.json ?? draft.texts[FORMS[draft.operation].main[0]]} />
        <span class="tag">{job?.state ?? (listed instanceof Map ? "expired" : "unknown")}</span>
        <span class="quiet">{job && new Date(job.createdAt).toLocaleString()}</span>
        <button type="button" onClick={open}>
          Open
        </button>
        {job && !job.endedAt && (
          <button type="button" onClick={() => jobs.cancel(id).then(refresh, setListed)}>
            Cancel it
          </button>
        )}
      </li>
    );
  }

  return (
    <>
      <button type="button" aria-haspopup="dialog" onClick={show}>
        Jobs
      </button>
      <dialog ref={dialog} class="gallery jobs" aria-labelledby="jobs-title">
        <header>
          <h2 id="jobs-title">Jobs</h2>
          <button type="button" onClick={() => dialog.current?.close()}>
            Close
          </button>
        </header>
        {listed instanceof Error && <p class="warning">{listed.message}</p>}
        {own.length === 0 ? <p>None. A computation becomes a job when it lasts.</p> : <ul>{own.map(rowOf)}</ul>}
      </dialog>
    </>
  );
}
