// The languages whose scripts are read: how each is recognized, and cut into statements.
import { part, type Source, type Span } from "../source.js";
import { outerOffsets } from "../splitting.js";

export interface Language {
  readonly name: "singular" | "magma" | "oscar" | "sage" | "macaulay2" | "mathematica" | "maple" | "maxima" | "sympy";
  /** What a script in it has, and a plain list has not. */
  readonly mark: RegExp;
  /** Patterns for its comments. One that starts with "#" is allowed everywhere. */
  readonly comments: readonly string[];
  readonly assigns: "=" | ":=" | ":";
  /** What ends a statement. */
  readonly ends: string;
  /** The order where none is named. */
  readonly order: "lex" | "degrevlex";
}

const C_BLOCK = String.raw`/\*[^]*?\*/`;
const PASCAL_BLOCK = String.raw`\(\*[^]*?\*\)`;
const PYTHON = { comments: ['"""[^]*?"""', "'''[^]*?'''", "#.*"], assigns: "=", ends: ";\n" } as const;

const LANGUAGES: readonly Language[] = [
  {
    name: "singular",
    mark: /(?:^|;)[ \t>]*ring\s+\w+\s*[=;]/m,
    comments: [C_BLOCK, "//.*"],
    assigns: "=",
    ends: ";",
    order: "degrevlex",
  },
  {
    name: "magma",
    mark: /:=\s*Polynomial(?:Ring|Algebra)\s*\(/,
    comments: [C_BLOCK, "//.*"],
    assigns: ":=",
    ends: ";",
    order: "lex",
  },
  {
    name: "oscar",
    mark: /\w\s*,[\w\s,()[\]]{1,999}=\s*(?:(?:graded_)?polynomial_ring\s*\(|PolynomialRing\s*\(|(?:QQ|GF\(\d+\))\[)/,
    comments: ["#=[^]*?=#", "#.*"],
    assigns: "=",
    ends: ";\n",
    order: "degrevlex",
  },
  {
    name: "sage",
    mark: /\w\.<[^>\n]*>\s*=|PolynomialRing\s*\(|(?:QQ|GF\(\d+\))\[[('"]/,
    ...PYTHON,
    order: "degrevlex",
  },
  { name: "sympy", mark: /(?:from|import) +sympy|\bgroebner\(|GroebnerBasis\(\[/, ...PYTHON, order: "lex" },
  {
    name: "macaulay2",
    mark: /(?:^|(?<!\b(?:[fF]ield|[cC]har\w*) *)=)[ (]*(?:QQ|ZZ|RR(?:_\d+)?|CC(?:_\d+)?|GF|frac|toField)\b(?!\(-?\d+[,/])/m,
    comments: [String.raw`-\*[^]*?\*-`, "--.*"],
    assigns: "=",
    ends: ";\n",
    order: "degrevlex",
  },
  {
    name: "mathematica",
    mark: /\b(?:GroebnerBasis|N?Solve|Reduce)\s*\[/,
    comments: [PASCAL_BLOCK],
    assigns: "=",
    ends: ";\n",
    order: "lex",
  },
  {
    name: "maxima",
    mark: /\b(?:poly_(?:reduced_)?grobner|poly_buchberger|algsys)\s*\(|load\s*\(\s*"?grobner/,
    comments: [C_BLOCK],
    assigns: ":",
    ends: ";$",
    order: "lex",
  },
  {
    name: "maple",
    mark: /\bwith\s*\(\s*\w+\s*\)|\b(?:Basis|gbasis)\]?\s*\(/,
    comments: [PASCAL_BLOCK, "#.*"],
    assigns: ":=",
    ends: ";",
    order: "degrevlex",
  },
];

/** Of Mathematica, Maxima, Python, Julia, Sage and Macaulay2; and of Maple, Singular and Magma. */
export const PROMPT = /^(?:In\[\d+\]:=|Out\[\d+\]=|\(%[io]\d+\)|>>>|julia>|sage:|i\d+ :(?!=)|>)/;
const NEXT_LINE_PROMPT = /^(?:\.{4}:|\.{3}|\.(?= ))/;
const UNFINISHED = /(?:[-+*/^=,\\([{]|&&)$/;
const SEQUENCE_ON_ONE_LINE = String.raw`(?:[^\\\n]|\\.)*?`;

const blank = (text: string): string => text.replace(/[^\n]/g, " ");

export interface Script {
  readonly language: Language;
  readonly statements: readonly Span[];
}

/** Nothing for a text that is no script. */
export function scriptIn(source: Source): Script | undefined {
  for (const language of LANGUAGES.filter(({ mark }) => mark.test(source.text))) {
    const code = withoutComments(typedLines(source.text), language);
    if (!language.mark.test(code)) continue;
    return { language, statements: statementsOf(source, withRoundBrackets(code, language), language) };
  }
  return undefined;
}

/** Of a session, only what follows the prompts. Every offset still holds, here and below. */
function typedLines(text: string): string {
  const lines = text.split("\n");
  const isSession = lines.filter((line) => PROMPT.test(line)).length > 1;
  let isOpen = false;
  const typed = lines.map((line) => {
    const prompt = (PROMPT.exec(line) ?? (isSession ? NEXT_LINE_PROMPT.exec(line) : null))?.[0] ?? "";
    if (isSession && !isOpen && (!prompt || /^Out|%o/.test(prompt))) return blank(line);
    if (line.trim()) isOpen = UNFINISHED.test(line.trimEnd());
    return blank(prompt) + line.slice(prompt.length);
  });
  return typed.join("\n");
}

function stringsOf({ name }: Language): string {
  const quotes = name === "sage" || name === "sympy" ? ['"', "'"] : ['"'];
  return quotes.map((quote) => quote + SEQUENCE_ON_ONE_LINE + quote).join("|");
}

function withoutComments(text: string, language: Language): string {
  const comments = [...language.comments, String.raw`(?<=^|\s)#(?:\s|$).*|^#.*`].join("|");
  return text.replace(new RegExp(`(${comments})|${stringsOf(language)}`, "gm"), (found, comment) =>
    comment === undefined ? found : blank(found),
  );
}

/** Strings, Magma's `ideal<R | ...>` and Maple's `<...>` become brackets, which keep their commas inside. */
function withRoundBrackets(code: string, language: Language): string {
  const isSafe = (content: string): boolean =>
    !/[;$()[\]{}]/.test(content.replace(/\([^();$[\]{}]*\)|\[[\d,]*\]/g, ""));
  const unquoted = code.replace(new RegExp(stringsOf(language), "g"), (string) => {
    const content = string.slice(1, -1);
    return `(${isSafe(content) ? content : blank(content)})`;
  });
  if (language.name === "magma") return unquoted.replace(/\b(ideal\s*)<([^|<>]*)\|([^<>]*)>/g, "$1($2,$3)");
  if (language.name !== "maple") return unquoted;
  return unquoted.replace(/(?<=(?::=|\()\s*)<([^<>;:]*)>/g, "[$1]").replace(/(?<!:):(?![-=:])/g, ";");
}

function statementsOf(source: Source, text: string, { ends }: Language): Span[] {
  const whole = { text, start: 0 };
  const statements: Span[] = [];
  let first = 0;
  for (const end of [...outerOffsets(source, whole, ends), text.length]) {
    const statement = part(whole, first, end);
    if (text[end] === "\n" && UNFINISHED.test(statement.text.slice(-2))) continue;
    if (statement.text) statements.push(statement);
    first = end + 1;
  }
  return statements;
}
