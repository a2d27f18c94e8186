import type { JSX } from "preact";
import { type Caveats, type Cell, type Outline, outlineOf } from "../../common/outline.js";
import { counted } from "../math/counted.js";
import { Formula } from "../math/formula.js";
import { Facts, Section, yesOrNo } from "./parts.js";
import { cells, List, Matrix } from "./tables.js";

/** For an operation that has no view of its own. */
export function AnyView({ reply }: { reply: unknown }): JSX.Element {
  return <Parts of={outlineOf(reply as object)} />;
}

export function CaveatsView({ warnings = [], assumed }: Caveats): JSX.Element {
  return (
    <>
      {warnings.map(({ detail }) => (
        <p key={detail} class="warning" role="note">
          <strong>Warning.</strong> {detail}
        </p>
      ))}
      {assumed && (
        <p class="assumed" role="note">
          {assumed.length === 0 ? "Nothing is assumed not to vanish." : "This holds where "}
          {assumed.length > 0 && <Formula of={assumed} brackets={["", "\\neq 0."]} />}
        </p>
      )}
    </>
  );
}

export function TraceList({ of }: { of: readonly { text: string }[] }): JSX.Element {
  return (
    <Section title="Steps">
      <List of={of}>{({ text }) => cells(text)}</List>
    </Section>
  );
}

function Parts({ of }: { of: readonly Outline[] }): JSX.Element {
  const facts = of.flatMap((part) => (part.kind === "fact" ? [[part.title, contentOf(part.value)]] : []));
  return (
    <>
      {facts.length > 0 && <Facts of={Object.fromEntries(facts)} />}
      {of.map((part) => (
        <Part key={part.title} of={part} />
      ))}
    </>
  );
}

function Part({ of }: { of: Outline }): JSX.Element | null {
  switch (of.kind) {
    case "fact":
      return null;
    case "list":
      return (
        <Section title={of.title} note={counted(of.items.length, "entry", "entries")}>
          <List of={of.items}>{(item) => cells(contentOf(item))}</List>
        </Section>
      );
    case "matrix":
      return (
        <Section title={of.title}>
          <Matrix of={of.rows.map((row) => row.map((entry) => String(entry ?? "")))} />
        </Section>
      );
    case "table":
      return (
        <Section title={of.title} note={counted(of.rows.length, "row")}>
          <List of={of.rows} headings={of.columns}>
            {(row) => cells(...row.map(contentOf))}
          </List>
        </Section>
      );
    case "group":
      return (
        <Section title={of.title}>
          <Parts of={of.parts} />
        </Section>
      );
  }
}

/** Two words side by side are prose, since a product has its star. */
function contentOf(cell: Cell): JSX.Element | string {
  if (Array.isArray(cell)) return <Formula of={cell.map((entry) => String(entry ?? "-"))} />;
  if (typeof cell === "boolean") return yesOrNo(cell);
  return cell === null || /\w \w/.test(String(cell)) ? String(cell ?? "") : <Formula of={cell} />;
}
