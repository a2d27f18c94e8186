import type { JSX } from "preact";
import { GREEK, partsOf } from "../../../server/syntax/formats/format.js";

interface At {
  readonly x: number;
  readonly y: number;
}

interface ApexProps extends At {
  /** The size of a monomial's cell. */
  readonly cell: number;
  readonly index: number;
  readonly isHollow?: boolean;
}

const SMALLEST_NUMBERED_CELL = 17;
const LONGEST_NAME = 7;
const SUBSCRIPTED = /^(\p{L}+)_?(\d+)$/u;
const LETTER_OF_WORD = new Map([...GREEK].map(([letter, word]) => [word, letter]));

export function Apex({ x, y, cell, index, isHollow }: ApexProps): JSX.Element {
  const isNumbered = cell >= SMALLEST_NUMBERED_CELL;
  return (
    <g class={isHollow ? "apex hollow" : "apex"}>
      <circle cx={x} cy={y} r={isNumbered ? Math.min(9.5, cell * 0.4) : Math.max(1.5, cell * 0.3)} />
      {isNumbered && (
        <text x={x} y={y}>
          {index + 1}
        </text>
      )}
    </g>
  );
}

/** A ring around a monomial. */
export function Focus({ x, y, cell }: At & { cell: number }): JSX.Element {
  return <circle class="focus" cx={x} cy={y} r={Math.max(5, Math.min(14, cell * 0.55))} />;
}

/** A variable's name, much as a formula has it. */
export function Name({ x, y, of }: At & { of: string }): JSX.Element {
  const { word, indices } = partsOf(of);
  const [, stem = word, digits] = SUBSCRIPTED.exec(word) ?? [];
  const letters = LETTER_OF_WORD.get(stem) ?? stem;
  return (
    <text class="variable" x={x} y={y}>
      <title>{of}</title>
      {letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME - 1)}…` : letters}
      <tspan dy={4}>{(digits ? [digits, ...indices] : indices).join()}</tspan>
    </text>
  );
}

/** The fill of what lies in the ideal but in no cone. The page has it once, for all pictures. */
export function Hatching(): JSX.Element {
  return (
    <svg class="unseen" aria-hidden="true">
      <pattern id="hatching" width={5} height={5} patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
        <rect width={5} height={5} />
        <path class="hatch" d="M2.5 0V5" />
      </pattern>
    </svg>
  );
}
