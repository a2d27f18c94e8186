import katex from "katex";
import { createContext, type JSX } from "preact";
import { useContext, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { Notation } from "../../../server/syntax/notation.js";
import { Paged } from "../results/paging.js";
import { counted } from "./counted.js";
import { monomialText, termCount, typeset } from "./tex.js";

/** Each answer has its own, which gives no two of its names the same look. */
export const Latex = createContext(new Notation("latex"));

/** How many tokens of a formula are typeset, by where it stands. They bound the work for a page. */
export const ROOMS = { alone: 120, inLongList: 36, inCell: 24 };
export const Room = createContext(ROOMS.alone);
const MOST_ENTRIES = 16;
const PIECE_LENGTH = 20_000;
const SHORT_INTEGER = /^-?\d{1,20}$/;

/** `tex` must come from this page or from `typeset`, never straight from a user. */
export function Tex({ tex }: { tex: string }): JSX.Element {
  const element = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    katex.render(tex, element.current as HTMLElement, { throwOnError: false, strict: false });
  }, [tex]);
  return <span ref={element} />;
}

interface FormulaProps {
  /** An expression of a reply, or a vector of them. */
  readonly of: string | number | readonly string[];
  /** TeX around the whole. */
  readonly brackets?: readonly [string, string];
}

/** A long formula is typeset in part, and opens in full as plain text. */
export function Formula({ of, brackets }: FormulaProps): JSX.Element {
  const latex = useContext(Latex);
  const room = useContext(Room);
  const isList = typeof of === "object";
  // A table has hundreds of these, and they need no layout.
  if (!isList && !brackets && SHORT_INTEGER.test(String(of)))
    return <span class="integer">{String(of).replace("-", "−")}</span>;

  const entries = isList ? of.slice(0, MOST_ENTRIES) : [String(of)];
  const parts = entries.map((entry) => typeset(entry, latex, Math.max(ROOMS.inCell, room / entries.length)));
  if (isList && of.length > MOST_ENTRIES) parts.push({ tex: "\\ldots", isShortened: true });
  const [opening, closing] = brackets ?? (isList ? ["(", ")"] : ["", ""]);
  return (
    <>
      <Tex tex={opening + parts.map(({ tex }) => tex).join(",\\allowbreak ") + closing} />
      {parts.some(({ isShortened }) => isShortened) && <FullText of={isList ? of : String(of)} />}
    </>
  );
}

function FullText({ of }: { of: string | readonly string[] }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const text = useMemo(() => (typeof of === "string" ? of : `[${of.join(", ")}]`), [of]);
  const size = useMemo(
    () => (typeof of === "string" ? counted(termCount(of), "term") : counted(of.length, "entry", "entries")),
    [of],
  );
  return (
    <>
      <button type="button" class="inline" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        {size.startsWith("1 ") ? "in full" : `all ${size}`}
      </button>
      {isOpen && (
        <Paged count={text.length} size={PIECE_LENGTH} noun="characters">
          {(first, end) => (
            <textarea readOnly rows={6} aria-label="The formula in full" value={text.slice(first, end)} />
          )}
        </Paged>
      )}
    </>
  );
}

export function NameSet({ names }: { names: readonly string[] }): JSX.Element {
  return names.length > 0 ? <Formula of={names} brackets={["\\{", "\\}"]} /> : <Tex tex={"\\varnothing"} />;
}

type ModuleMonomial = readonly number[] | { readonly monomial: readonly number[]; readonly position?: number };

/** In a module it is followed by its unit vector, counted from 1. */
export function Monomial({ of, variables }: { of: ModuleMonomial; variables: readonly string[] }): JSX.Element {
  const { monomial, position } = "monomial" in of ? of : { monomial: of, position: undefined };
  const text = monomialText(variables, monomial);
  if (position === undefined) return <Formula of={text} />;
  return <Formula of={text === "1" ? "" : text} brackets={["", `\\,\\mathbf{e}_{${position + 1}}`]} />;
}
