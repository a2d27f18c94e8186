// Any reply as facts, lists, matrices and tables. The command and the workbench show an operation so, unless they have
// a view of their own for it.

export type Scalar = string | number | boolean | null;
export type Cell = Scalar | Scalar[];

export type Outline = { readonly title: string } & (
  | { readonly kind: "fact"; readonly value: Scalar }
  | { readonly kind: "list"; readonly items: Scalar[] }
  | { readonly kind: "matrix"; readonly rows: Scalar[][] }
  | { readonly kind: "table"; readonly columns: string[]; readonly rows: Cell[][] }
  | { readonly kind: "group"; readonly parts: Outline[] }
);

export interface Warning {
  readonly code: string;
  readonly detail: string;
}

/** What any reply may say about how far it holds. It is shown in the same way for all operations. */
export interface Caveats {
  readonly warnings?: readonly Warning[];
  readonly assumed?: readonly string[];
}

const SHOWN_ELSEWHERE = ["ring", "verification", "stats", "warnings", "assumed"];
const TITLES: Record<string, string> = { groebner: "Gröbner basis", gcd: "Greatest common divisor" };

/** `realCount` is "Real count". A short key may be a user's name, so it stays. */
export function titleOf(key: string): string {
  if (Object.hasOwn(TITLES, key)) return TITLES[key];
  if (!/^[a-z][a-zA-Z/-]{3,}$/.test(key)) return key;
  const words = key.replace(/[/-]/g, " ").replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return words[0].toUpperCase() + words.slice(1);
}

export function outlineOf(reply: object): Outline[] {
  const entries = Object.entries(reply).filter(([key]) => !SHOWN_ELSEWHERE.includes(key));
  return entries.map(([key, value]) => partOf(titleOf(key), value));
}

function partOf(title: string, value: unknown): Outline {
  if (isScalar(value)) return { title, kind: "fact", value };
  if (!Array.isArray(value)) {
    const parts = Object.entries(value as object).map(([key, member]) => partOf(titleOf(key), member));
    return { title, kind: "group", parts };
  }
  if (isList(value)) return { title, kind: "list", items: value };
  if (value.every((row) => isList(row) && row.length === value[0].length))
    return { title, kind: "matrix", rows: value };
  if (!value.every(isRecordOfCells))
    return { title, kind: "group", parts: value.map((item, index) => partOf(`${index + 1}`, item)) };
  const keys = [...new Set(value.flatMap(Object.keys))];
  const rows = value.map((record) => keys.map((key) => record[key] ?? null));
  return { title, kind: "table", columns: keys.map(titleOf), rows };
}

function isScalar(value: unknown): value is Scalar {
  return value === null || typeof value !== "object";
}

function isList(value: unknown): value is Scalar[] {
  return Array.isArray(value) && value.every(isScalar);
}

function isRecordOfCells(value: unknown): value is Record<string, Cell> {
  if (isScalar(value) || Array.isArray(value)) return false;
  return Object.values(value as object).every((cell) => isScalar(cell) || isList(cell));
}
