import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { numeral } from "../math/counted.js";

interface PagedProps {
  readonly count: number;
  readonly size: number;
  readonly noun: string;
  readonly children: (first: number, end: number) => ComponentChildren;
}

/** Draws one page of many things, so that the work does not grow with their number. */
export function Paged({ count, size, noun, children }: PagedProps): JSX.Element {
  const [wanted, setPage] = useState(0);
  const last = Math.max(0, Math.ceil(count / size) - 1);
  const page = Math.min(wanted, last);
  const [first, end] = [page * size, Math.min(count, (page + 1) * size)];
  return (
    <>
      {last > 0 && (
        <Stepper label={`Page of ${noun}`} value={page} last={last} onChange={setPage}>
          {noun} {numeral(first + 1)}–{numeral(end)} of {numeral(count)}
        </Stepper>
      )}
      {children(first, end)}
    </>
  );
}

interface StepperProps {
  readonly label: string;
  /** From 0 to `last`. */
  readonly value: number;
  readonly last: number;
  readonly onChange: (value: number) => void;
  readonly children: ComponentChildren;
}

/** A button at its end is not `disabled`, which would drop the focus. */
export function Stepper({ label, value, last, onChange, children }: StepperProps): JSX.Element {
  const step = (name: string, sign: string, target: number): JSX.Element => {
    const isInRange = target >= 0 && target <= last;
    return (
      <button type="button" aria-label={name} aria-disabled={!isInRange} onClick={() => isInRange && onChange(target)}>
        {sign}
      </button>
    );
  };
  return (
    <fieldset class="stepper" aria-label={label}>
      {step("Previous", "‹", value - 1)}
      <input
        type="range"
        aria-label={label}
        min={1}
        max={last + 1}
        value={value + 1}
        onInput={(event) => onChange(event.currentTarget.valueAsNumber - 1)}
      />
      {step("Next", "›", value + 1)}
      <span aria-live="polite">{children}</span>
    </fieldset>
  );
}
