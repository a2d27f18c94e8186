import type { Draft } from "./draft.js";
import { fieldsOf, OPERATION_NAMES } from "./forms.js";

/** Browsers refuse an address much longer than this. */
export const LONGEST_FRAGMENT = 1_000_000;

/** A draft as the fragment of an address, which a browser sends to no server. */
export function fragmentOf({ operation, texts, json }: Draft): string {
  const parameters = new URLSearchParams({ operation });
  if (json !== undefined) parameters.set("json", json);
  else {
    for (const name of fieldsOf(operation)) {
      if (texts[name]) parameters.set(name, texts[name]);
    }
  }
  // Mail and chat programs take a star for emphasis.
  return `#${parameters.toString().replaceAll("*", "%2A")}`;
}

export function draftOfFragment(fragment: string): Draft | undefined {
  const parameters = new URLSearchParams(fragment.slice(1));
  const operation = OPERATION_NAMES.find((name) => name === parameters.get("operation"));
  if (!operation) return undefined;
  // The editor has only one kind of line end, and places in a text must be places in the editor.
  const textOf = (name: string): string | undefined => parameters.get(name)?.replace(/\r\n?/g, "\n");
  const texts = Object.fromEntries(fieldsOf(operation).map((name) => [name, textOf(name)]));
  return { operation, texts, json: textOf("json") };
}
