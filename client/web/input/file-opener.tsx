import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { Draft } from "../request/draft.js";
import { FORMS } from "../request/forms.js";

/** UTF-16 is known by its byte-order mark. */
async function textOf(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = { 255: "utf-16le", 254: "utf-16be" }[bytes[0]] ?? "utf-8";
  return new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, "\n");
}

/** A request in JSON opens as one. Any other file takes the place of the whole form. */
function draftWith({ operation }: Draft, text: string): Draft {
  const [subject] = FORMS[operation].main;
  const isRequest = /^\s*\{\s*"/.test(text) && !text.includes('"verification"');
  return isRequest ? { operation, texts: {}, json: text } : { operation, texts: { [subject]: text } };
}

export function FileOpener({ draft, onOpen }: { draft: Draft; onOpen: (draft: Draft) => void }): JSX.Element {
  const chooser = useRef<HTMLInputElement>(null);
  async function read(): Promise<void> {
    const input = chooser.current as HTMLInputElement;
    const [file] = input.files ?? [];
    if (file) onOpen(draftWith(draft, await textOf(file)));
    input.value = "";
  }
  return (
    <>
      <button type="button" onClick={() => chooser.current?.click()}>
        Open a file
      </button>
      <input ref={chooser} type="file" hidden onChange={read} />
    </>
  );
}
