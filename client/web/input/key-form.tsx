import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { hasKey, setKey } from "../request/service.js";

export function KeyForm({ onKey }: { onKey: () => void }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => input.current?.focus(), []);
  function submit(event: Event): void {
    event.preventDefault();
    setKey(input.current?.value.trim() ?? "");
    onKey();
  }
  return (
    <form class="key-form" onSubmit={submit}>
      <p id="key-note">
        {hasKey() ? "The service does not know that key." : "This service needs a key."} A key stays in this tab, and is
        never part of a link.
      </p>
      <label for="key">API key</label>
      <div class="actions">
        <input
          ref={input}
          id="key"
          type="password"
          required
          pattern="\s*[!-~]+\s*"
          title="Printable ASCII, with no spaces"
          autocomplete="off"
          aria-describedby="key-note"
        />
        <button type="submit" class="primary">
          Use key
        </button>
      </div>
    </form>
  );
}
