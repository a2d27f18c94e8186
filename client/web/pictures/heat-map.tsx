import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { span } from "../math/counted.js";
import { Formula } from "../math/formula.js";
import { type Cell, magnitudeOf, scaleOf, sizeText, strengthOf } from "./heat.js";
import { ticksOf } from "./plane.js";

export interface Axis {
  readonly name: string;
  readonly first: number;
}

export interface Block {
  readonly cells: readonly (readonly Cell[])[];
  /** Whether each cell is in the initial set. */
  readonly marks: readonly (readonly boolean[])[];
  /** A solution in one index has one row. */
  readonly rows?: Axis;
  readonly columns: Axis;
  nameOf(row: number, column: number): string;
}

const [WIDTH, HEIGHT, LARGEST_CELL, SMALLEST_DOTTED_CELL] = [640, 400, 36, 5];
/** Red, green and blue. The strength is the opacity, so that 0 has the page's own colour in either theme. */
const POSITIVE = [232, 93, 26];
const NEGATIVE = [43, 120, 228];
const SYMBOLIC = [128, 128, 128, 110];
const MOVES: Record<string, number[]> = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

export function HeatMap({ block }: { block: Block }): JSX.Element {
  const { cells, marks } = block;
  const [height, width] = [cells.length, cells[0].length];
  const magnitudes = useMemo(() => cells.flat().map(magnitudeOf), [cells]);
  const scale = useMemo(() => scaleOf(magnitudes), [magnitudes]);
  const hasSymbols = useMemo(() => cells.flat().some((cell, place) => cell !== null && !magnitudes[place]), [cells]);
  const [isLogarithmic, setLogarithmic] = useState(scale.most > 4 && scale.most - scale.least > 4);
  const [[row, column], setCursor] = useState([0, 0]);
  const canvas = useRef<HTMLCanvasElement>(null);

  useLayoutEffect(() => {
    const image = new ImageData(width, height);
    for (const [place, cell] of cells.flat().entries()) {
      const magnitude = magnitudes[place];
      if (magnitude) {
        const opacity = 255 * strengthOf(magnitude, scale, isLogarithmic);
        image.data.set([...(magnitude.sign < 0 ? NEGATIVE : POSITIVE), opacity], 4 * place);
      } else if (cell !== null) image.data.set(SYMBOLIC, 4 * place);
    }
    canvas.current?.getContext("2d")?.putImageData(image, 0, 0);
  }, [cells, isLogarithmic]);

  function moveTo(toRow: number, toColumn: number): void {
    const within = (value: number, count: number): number => Math.max(0, Math.min(count - 1, Math.floor(value)));
    setCursor([within(toRow, height), within(toColumn, width)]);
  }

  function followKey(event: KeyboardEvent): void {
    const move = MOVES[event.key];
    if (!move) return;
    event.preventDefault();
    moveTo(row + move[0], column + move[1]);
  }

  function followPointer({ clientX, clientY }: PointerEvent): void {
    const box = canvas.current?.getBoundingClientRect() as DOMRect;
    moveTo(((clientY - box.top) / box.height) * height, ((clientX - box.left) / box.width) * width);
  }

  const cell = Math.min(LARGEST_CELL, WIDTH / width, HEIGHT / height);
  const marking = useMemo(() => <Marking marks={marks} isDotted={cell >= SMALLEST_DOTTED_CELL} />, [marks]);
  const value = cells[row][column];
  return (
    <figure class="heat-map">
      <div class="heat-frame" style={{ "--width": `${cell * width}px`, "--cell": `${cell}px` }}>
        <span class="variable">{block.rows?.name}</span>
        <Ticks axis={block.columns} count={width} side="left" />
        <span class="variable">{block.columns.name}</span>
        <Ticks axis={block.rows} count={height} side="top" />
        <div class="heat-cells">
          <canvas
            ref={canvas}
            width={width}
            height={height}
            tabIndex={0}
            aria-label="Heat map. The arrow keys move through its values."
            onKeyDown={followKey}
            onPointerMove={followPointer}
            onPointerDown={followPointer}
          />
          <svg viewBox={`0 0 ${width} ${height}`} preserveAspectRatio="none" aria-hidden="true">
            {marking}
            <rect class="cursor" x={column} y={row} width={1} height={1} />
          </svg>
        </div>
      </div>
      <p class="readout" aria-live="polite">
        <Formula of={block.nameOf(row, column) + (value === null ? "" : ` = ${value}`)} />
        {value === null && <span class="tag">outside the lattice</span>}
        {marks[row][column] && <span class="tag">in the initial set</span>}
      </p>
      <figcaption class="legend">
        <span hidden={!scale.hasSizes}>
          <Formula of={scale.hasNegatives ? `-${sizeText(scale.most)}` : 0} />
          <span class={scale.hasNegatives ? "ramp signed" : "ramp"} />
          <Formula of={sizeText(scale.most)} />
        </span>
        <span>
          <span class="key marked" /> initial set
        </span>
        {hasSymbols && (
          <span>
            <span class="key symbolic" /> symbolic
          </span>
        )}
        <label class="check" hidden={scale.least === scale.most}>
          <input type="checkbox" checked={isLogarithmic} onChange={() => setLogarithmic(!isLogarithmic)} />
          Logarithmic
        </label>
      </figcaption>
    </figure>
  );
}

/** An outline around the marked cells, and a dot in each where there is room. */
function Marking({ marks, isDotted }: { marks: Block["marks"]; isDotted: boolean }): JSX.Element {
  let [outline, dots] = ["", ""];
  for (const [y, row] of marks.entries()) {
    for (const x of span(0, row.length).filter((column) => row[column])) {
      if (!marks[y - 1]?.[x]) outline += `M${x} ${y}h1`;
      if (!marks[y + 1]?.[x]) outline += `M${x} ${y + 1}h1`;
      if (!row[x - 1]) outline += `M${x} ${y}v1`;
      if (!row[x + 1]) outline += `M${x + 1} ${y}v1`;
      if (isDotted) dots += `M${x + 0.5} ${y + 0.5}h0`;
    }
  }
  return (
    <>
      <path class="initial-outline" d={outline} />
      <path class="initial-dots" d={dots} />
    </>
  );
}

function Ticks({ axis, count, side }: { axis?: Axis; count: number; side: "left" | "top" }): JSX.Element {
  const places = axis ? ticksOf(count) : [];
  // Long numbers would run into each other.
  const shown = Math.abs(axis?.first ?? 0) < 1000 || side === "top" ? places : [0];
  return (
    <div class={`ticks from-${side}`} aria-hidden="true">
      {shown.map((place) => (
        <span key={place} style={{ [side]: `${(100 * (place + 0.5)) / count}%` }}>
          {(axis?.first ?? 0) + place}
        </span>
      ))}
    </div>
  );
}
