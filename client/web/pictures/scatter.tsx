import type { JSX } from "preact";

export interface Dot {
  readonly x: number;
  readonly y: number;
  readonly label: string;
}

const [SIZE, MARGIN] = [320, 46];

/** Its ends, which take in 0, and where a value lies between them. */
function axisOf(values: readonly number[]): { ends: number[]; share(value: number): number } {
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  return { ends: [...new Set([low, high])], share: (value) => (high > low ? (value - low) / (high - low) : 0.5) };
}

export function Scatter({ dots, names }: { dots: readonly Dot[]; names: readonly string[] }): JSX.Element | null {
  const shown = dots.filter(({ x, y }) => Number.isFinite(x) && Number.isFinite(y));
  if (shown.length === 0) return null;
  const [across, up] = [axisOf(shown.map(({ x }) => x)), axisOf(shown.map(({ y }) => y))];
  const left = (x: number): number => MARGIN + across.share(x) * (SIZE - 2 * MARGIN);
  const top = (y: number): number => SIZE - MARGIN - up.share(y) * (SIZE - 2 * MARGIN);
  const short = (value: number): number => Number(value.toPrecision(2));
  return (
    <svg class="scatter" viewBox={`0 0 ${SIZE} ${SIZE}`} role="img" aria-label={`Solutions by ${names.join(" and ")}`}>
      <path d={`M${MARGIN / 2} ${top(0)}H${SIZE - MARGIN / 2}M${left(0)} ${MARGIN / 2}V${SIZE - MARGIN / 2}`} />
      <text x={SIZE} y={top(0) - 8} text-anchor="end">
        {names[0]}
      </text>
      <text x={left(0)} y={14} text-anchor="middle">
        {names[1]}
      </text>
      {across.ends.map((x) => (
        <text key={x} x={left(x)} y={SIZE - 6} text-anchor="middle">
          {short(x)}
        </text>
      ))}
      {up.ends.map((y) => (
        <text key={y} x={MARGIN / 2.5} y={top(y) - 4}>
          {short(y)}
        </text>
      ))}
      {shown.map(({ x, y, label }) => (
        <circle key={label} cx={left(x)} cy={top(y)} r={4}>
          <title>{label}</title>
        </circle>
      ))}
    </svg>
  );
}
