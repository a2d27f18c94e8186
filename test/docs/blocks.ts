import { readdirSync, readFileSync } from "node:fs";

export const PAGES = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

export interface Block {
  page: string;
  line: number;
  language: string;
  code: string;
  /** The next block, if that is what this one prints. */
  output?: { language: string; code: string };
}

/** These hold output or data, and are not run. */
const OUTPUT_LANGUAGES = ["json", "text", ""];

function examplesOf(page: string): Block[] {
  const text = readFileSync(page, "utf8");
  const blocks = [...text.matchAll(/^```(\w*)\n(.*?)^```$/gms)].map(({ 0: whole, 1: language, 2: code, index }) => {
    return { page, language, code, start: index, end: index + whole.length };
  });
  return blocks.flatMap(({ language, code, start, end }, i) => {
    if (OUTPUT_LANGUAGES.includes(language)) return [];
    const next = blocks[i + 1];
    const isOutput = OUTPUT_LANGUAGES.includes(next?.language) && !text.slice(end, next.start).includes("\n#");
    const line = text.slice(0, start).split("\n").length;
    return [{ page, line, language, code, output: isOutput ? next : undefined }];
  });
}

export const EXAMPLES = PAGES.flatMap(examplesOf);

/** In a transcript each command follows "$ ", and what it prints follows it. */
export function stepsOf(transcript: string) {
  const [, ...steps] = transcript.split(/^\$ /m);
  return steps.map((step) => {
    const [command] = step.match(/^(.*\\\n)*.*\n/);
    return { command: command.trim(), shown: step.slice(command.length) };
  });
}
