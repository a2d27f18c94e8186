import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { FormatName } from "../../../server/syntax/notation.js";
import type { ReplyOf } from "../../sdk/client.js";
import { counted } from "../math/counted.js";
import { type Draft, inputOf } from "../request/draft.js";
import { ENGINE } from "../request/engine.js";
import { fragmentOf, LONGEST_FRAGMENT } from "../request/link.js";
import { hasKey } from "../request/service.js";
import { PAGE_FOLDER } from "../request/storage.js";
import type { Answer } from "../request/use-run.js";
import { curlOf, partsOf } from "./copies.js";
import { Speller } from "./respelling.js";
import { csvOf, scriptOf } from "./scripts.js";

/** Named texts, of which the first is copied at once. Each is made when it is chosen. */
type Copies = readonly (readonly [name: string, make: () => string])[];
type Source = () => Copies;

interface Shown {
  readonly label: string;
  readonly note: string;
  readonly copies?: Copies;
  readonly text?: string;
}

const FORMATS: Record<string, FormatName> = {
  Text: "text",
  LaTeX: "latex",
  SymPy: "sympy",
  Singular: "singular",
  Macaulay2: "macaulay2",
  Maxima: "maxima",
};
const EXTENSIONS: Record<string, string> = {
  LaTeX: "tex",
  SymPy: "py",
  Singular: "sing",
  Macaulay2: "m2",
  Maxima: "mac",
  JSON: "json",
  CSV: "csv",
  curl: "sh",
};
const PREVIEW_LENGTH = 20_000;

function linkTo(draft: Draft): string {
  const fragment = fragmentOf(draft);
  if (fragment.length > LONGEST_FRAGMENT) throw new Error("The input is too long for a link.");
  return location.origin + location.pathname + fragment;
}

function sourcesOf(draft: Draft, answer: Answer | undefined): Record<string, Source> {
  const only =
    (make: () => string): Source =>
    () => [["", make]];
  const sources = {
    Link: only(() => linkTo(draft)),
    ...(ENGINE.jobs && {
      curl: only(() => curlOf({ operation: draft.operation, input: inputOf(draft) }, PAGE_FOLDER, hasKey())),
    }),
  };
  if (!answer) return sources;
  const reply = answer.reply as Partial<ReplyOf<"basis">>;
  const spelled =
    (format: FormatName): Source =>
    () =>
      partsOf(reply).map((part) => [part[0], () => scriptOf(part, new Speller(format, reply), reply.ring)]);
  const formats = Object.entries(FORMATS).map(([label, format]) => [label, spelled(format)]);
  const tables: Source = () =>
    partsOf(reply).flatMap(([name, value]): Copies => (Array.isArray(value) ? [[name, () => csvOf(value)]] : []));
  return { ...sources, ...Object.fromEntries(formats), CSV: tables, JSON: only(() => JSON.stringify(reply)) };
}

function download(label: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "text/plain" }));
  Object.assign(document.createElement("a"), { href, download: `involute.${EXTENSIONS[label] ?? "txt"}` }).click();
  setTimeout(() => URL.revokeObjectURL(href));
}

/** Over plain HTTP there is no Clipboard API, but the older command still works there. */
async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const supply = (event: ClipboardEvent): void => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    };
    document.addEventListener("copy", supply);
    const isCopied = document.execCommand("copy");
    document.removeEventListener("copy", supply);
    return isCopied;
  }
}

export function CopyBar({ draft, answer }: { draft: Draft; answer?: Answer }): JSX.Element {
  const [shown, setShown] = useState<Shown>();
  const current = useRef<AbortController | undefined>(undefined);
  function close(): void {
    current.current?.abort();
    setShown(undefined);
  }
  // A link or a command that is left open would be that of an older input.
  useEffect(() => close, [draft]);

  async function take(label: string, copies: Copies, text: string): Promise<void> {
    const { signal } = current.current as AbortController;
    const note = (await copy(text))
      ? `Copied ${counted(text.length, "character")}.`
      : "Press Copy, or select the text.";
    if (!signal.aborted) setShown({ label, copies, text, note });
  }

  async function open(label: string, source: Source): Promise<void> {
    close();
    current.current = new AbortController();
    const { signal } = current.current;

    try {
      const copies = source();
      if (copies.length > 0) await take(label, copies, copies[0][1]());
      else setShown({ label, note: "This answer has no expressions. Copy it as JSON." });
    } catch (error) {
      if (!signal.aborted) setShown({ label, note: (error as Error).message });
    }
  }

  const { label = "", copies = [], text } = shown ?? {};
  return (
    <div class="copy-bar">
      <fieldset aria-label="Copy as">
        <span class="quiet">Copy or download</span>
        {Object.entries(sourcesOf(draft, answer)).map(([name, source]) => (
          <button
            key={name}
            type="button"
            aria-expanded={name === label}
            onClick={() => (name === label ? close() : open(name, source))}
          >
            {name}
          </button>
        ))}
      </fieldset>
      {text !== undefined && <textarea readOnly rows={5} aria-label={`Copy as ${label}`} value={preview(text)} />}
      <div class="actions">
        {copies.length > 1 && (
          <select
            aria-label="Part to copy"
            onChange={({ currentTarget }) => take(label, copies, copies[currentTarget.selectedIndex][1]())}
          >
            {copies.map(([name]) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        )}
        {text !== undefined && (
          <button type="button" onClick={() => take(label, copies, text)}>
            Copy
          </button>
        )}
        {text !== undefined && (
          <button type="button" onClick={() => download(label, text)}>
            Download
          </button>
        )}
        <span class="quiet" aria-live="polite">
          {shown?.note}
        </span>
      </div>
    </div>
  );
}

function preview(text: string): string {
  return text.length > PREVIEW_LENGTH ? `${text.slice(0, PREVIEW_LENGTH)}\n… (only the start is shown here)` : text;
}
