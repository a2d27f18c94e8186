import type { ComponentChildren, JSX } from "preact";
import type { OperationName, ReplyOf, RequestOf } from "../../sdk/client.js";
import { counted } from "../math/counted.js";
import { formulaCells, List } from "./tables.js";

export interface ViewProps<Name extends OperationName> {
  readonly input: RequestOf<Name>;
  readonly reply: ReplyOf<Name>;
}

interface SectionProps {
  readonly title: string;
  readonly note?: ComponentChildren;
  readonly children: ComponentChildren;
}

export function Section({ title, note, children }: SectionProps): JSX.Element {
  return (
    <section aria-label={title}>
      <h3>
        {title} {note && <small>{note}</small>}
      </h3>
      {children}
    </section>
  );
}

/** Named values. Those that are undefined are left out. */
export function Facts({ of }: { of: Readonly<Record<string, ComponentChildren>> }): JSX.Element {
  return (
    <dl class="facts">
      {Object.entries(of)
        .filter(([, value]) => value !== undefined)
        .map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{typeof value === "boolean" ? yesOrNo(value) : value}</dd>
          </div>
        ))}
    </dl>
  );
}

const LONGEST_TYPED = 400;

/** An entry of the input as it was typed, to label its answer. */
export function Typed({ text = "" }: { text?: string | object }): JSX.Element {
  const row = Array.isArray(text) ? `[${text.join(", ")}]` : JSON.stringify(text);
  const whole = typeof text === "string" ? text : row;
  return <code>{whole.length > LONGEST_TYPED ? `${whole.slice(0, LONGEST_TYPED)}…` : whole}</code>;
}

export function yesOrNo(value: boolean): string {
  return value ? "yes" : "no";
}

export function Elements({ title, of }: { title: string; of: readonly (string | string[])[] }): JSX.Element {
  return (
    <Section title={title} note={counted(of.length, "element")}>
      <List of={of} empty="None: there is only zero.">
        {(element) => formulaCells(element)}
      </List>
    </Section>
  );
}

export function Omissions({ of }: { of: readonly { part: string; reason: string }[] }): JSX.Element {
  return (
    <>
      {of.map(({ part, reason }) => (
        <p key={part} class="quiet omission">
          Left out: <code>{part}</code>. {reason}
        </p>
      ))}
    </>
  );
}
