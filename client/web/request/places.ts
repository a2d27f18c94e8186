import { type Place as Spot, stepsOf } from "../../common/reading/source.js";
import { type Draft, locatedInputOf } from "./draft.js";
import { fieldsOf } from "./forms.js";

/** The control that an error is about, and the range in its text if that is known. */
export interface Place {
  readonly control: string;
  readonly range?: { readonly from: number; readonly to: number };
}

const TOKEN = /^(?:[\p{L}\p{N}_]+|\S)/u;
const REST_OF_LINE = /^.*/;

/** The mark covers one token, unless it is told otherwise. At the end of a line it is empty. */
export function placeAt({ source, offset }: Spot, marked = TOKEN): Place {
  const control = source.name;
  if (offset === undefined) return { control };
  const length = marked.exec(source.text.slice(offset))?.[0].length ?? 0;
  return { control, range: { from: offset, to: offset + length } };
}

/** Where the part of a request that the service refused was typed. */
export function placeOf(draft: Draft, pointer: string | undefined, position: number | undefined): Place | undefined {
  const path = stepsOf(pointer ?? "");
  const spot = locatedInputOf(draft).placeOf(path, position);
  if (spot) return placeAt(spot, position === undefined ? REST_OF_LINE : TOKEN);
  // A field that is missing has an empty control.
  const control = draft.json === undefined ? fieldsOf(draft.operation).find((name) => name === path[0]) : "json";
  return control ? { control } : undefined;
}
