/** For each suite, our time over that of msolve's best mode on each system. */
export type Shares = Map<string, Map<string, number>>;

const [WIDTH, LEFT, RIGHT, TOP, ROW] = [640, 110, 20, 50, 20];
const TICKS = [0.2, 0.3, 0.5, 0.8, 1, 1.5];
const MARKS = [
  { colour: "#0072b2", path: "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0 -8 0" },
  { colour: "#d55e00", path: "m-4 -4h8v8h-8z" },
  { colour: "#009e73", path: "m0 -5l5 9h-10z" },
];

const text = (x: number, y: number, anchor: string, content: unknown) =>
  `<text x="${x}" y="${y + 4}" text-anchor="${anchor}">${content}</text>`;
const line = (x: number, y: number, way: string, colour = "#ddd") => `<path d="M${x} ${y}${way}" stroke="${colour}"/>`;

function mark(series: number, x: number, y: number) {
  const { colour, path } = MARKS[series % MARKS.length];
  return `<path d="M${x} ${y}${path}" fill="${colour}" opacity="0.85"/>`;
}

/** A dot plot in SVG, with a row for each system and a logarithmic axis. */
export function plot(shares: Shares): string {
  const points = [...shares.values()].flatMap((list, series) =>
    [...list].map(([name, share]) => ({ series, name, share })),
  );
  const names = [...new Set(points.map(({ name }) => name))].sort((a, b) =>
    a.localeCompare(b, "en", { numeric: true }),
  );
  const logarithms = [...TICKS, ...points.map(({ share }) => share)].map(Math.log);
  const [least, most] = [Math.min(...logarithms), Math.max(...logarithms)];
  const xOf = (share: number) =>
    Math.round(LEFT + ((WIDTH - LEFT - RIGHT) * (Math.log(share) - least)) / (most - least));
  const yOf = (name: string) => TOP + ROW * names.indexOf(name);
  const bottom = TOP + ROW * names.length;
  const parts = [
    `<title>Involute's time over msolve's</title>`,
    `<rect width="100%" height="100%" fill="white"/>`,
    ...[...shares.keys()].map(
      (title, i) => mark(i, LEFT + 170 * i, 20) + text(LEFT + 170 * i + 10, 20, "start", title),
    ),
    ...names.map((name) => line(LEFT, yOf(name), `H${WIDTH - RIGHT}`) + text(LEFT - 12, yOf(name), "end", name)),
    ...TICKS.map((tick) => line(xOf(tick), TOP - 10, `V${bottom - 10}`, tick === 1 ? "black" : "#ddd")),
    ...TICKS.map((tick) => text(xOf(tick), bottom, "middle", tick)),
    ...points.map(({ series, name, share }) => mark(series, xOf(share), yOf(name))),
    text(
      (LEFT + WIDTH) / 2,
      bottom + 22,
      "middle",
      "Involute's time over that of msolve's best mode. Left of 1 is faster.",
    ),
  ];
  const frame = `viewBox="0 0 ${WIDTH} ${bottom + 40}" width="${WIDTH}" font-family="sans-serif" font-size="13"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${frame}>\n${parts.join("\n")}\n</svg>\n`;
}
