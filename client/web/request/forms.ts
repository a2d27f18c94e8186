import { titleOf } from "../../common/outline.js";
import type { OperationName } from "../../sdk/client.js";
import { CATALOG, type Listing } from "./catalog.js";
import { controlFor, type Field } from "./fields.js";

export interface Form {
  readonly title: string;
  readonly group: string;
  readonly controls: Readonly<Record<string, Field>>;
  /** The fields that are always in view. The first is the one that the operation cannot do without. */
  readonly main: readonly string[];
  readonly more: readonly string[];
  /** What the reply has where `include` is left out. */
  readonly usualParts: readonly string[];
  readonly takesVectors: boolean;
}

type Layout = Pick<Form, "group" | "title" | "main"> & Partial<Pick<Form, "usualParts">>;

function system(group: string, title: string, main: string[] = [], usualParts?: string[]): Layout {
  return { group, title, main: ["polynomials", "variables", "field", "order", ...main], usualParts };
}

function monomials(title: string, main: string[]): Layout {
  return { group: "Divisions", title, main: ["monomials", "variables", ...main] };
}

function polynomials(title: string, main: string[], usualParts?: string[]): Layout {
  return { group: "Solving", title, main: ["polynomials", "variables", ...main], usualParts };
}

function equations(title: string, main: string[], usualParts?: string[]): Layout {
  return { group: "Equations", title, main: ["equations", ...main], usualParts };
}

function numeric(title: string, main: string[] = []): Layout {
  return { group: "Measured coefficients", title, main: ["polynomials", "variables", "tolerance", ...main] };
}

/** In the order of the menu. An operation that is not here gets its form from its schema alone. */
const LAYOUTS: Readonly<Record<string, Layout>> = {
  basis: system("Bases", "Involutive basis", ["division", "include"], ["basis", "groebner"]),
  "normal-form": system("Bases", "Normal form", ["reduce", "cofactors"]),
  syzygies: system("Bases", "Syzygies"),
  solve: polynomials("Solve a system", ["over", "digits", "where", "include"], ["solutions"]),
  thomas: polynomials("Thomas decomposition", ["nonzero"]),
  "ideal/radical": polynomials("Radical", ["field"]),
  "ideal/primes": polynomials("Minimal primes", ["field"]),
  "ideal/primary": polynomials("Primary decomposition", ["field"]),
  factor: polynomials("Factor", ["field", "extension"]),
  gcd: polynomials("Greatest common divisor", ["field"]),
  "monomials/complete": monomials("Complete monomials", ["division", "keepInput"]),
  "monomials/analyze": monomials("Analyze monomials", ["division", "probes"]),
  "monomials/compare": monomials("Compare divisions", ["permutations"]),
  structure: system(
    "Structure",
    "Dimension and Hilbert series",
    ["upTo", "include"],
    ["hilbert", "stanley", "homological"],
  ),
  resolution: system("Structure", "Free resolution", ["include", "minimize"], ["betti", "maps"]),
  "inverse-system": system("Structure", "Inverse system", ["upTo"]),
  "ideal/eliminate": system("Ideals", "Elimination", ["eliminate"]),
  "ideal/intersect": system("Ideals", "Intersection", ["with"]),
  "ideal/quotient": system("Ideals", "Ideal quotient", ["by"]),
  "ideal/saturate": system("Ideals", "Saturation", ["by"]),
  "difference/solve": equations("Difference equations", ["initial", "window", "at", "lattice", "field"]),
  "differential/solve": equations("Differential equations", ["initial", "variables", "degree"]),
  "differential/basis": equations("Basis of linear PDEs", ["variables", "unknowns", "reduce", "include"], ["basis"]),
  "difference/basis": equations("Basis of recurrences", ["indices", "unknowns", "reduce", "include"], ["basis"]),
  "differential/symmetries": equations("Lie symmetries", ["variables", "unknowns", "degree"]),
  "differential/thomas": equations("Differential Thomas decomposition", ["variables", "unknowns", "nonzero", "reduce"]),
  "numeric/involutive-form": numeric("Involutive form", ["reduce"]),
  "numeric/real-radical": numeric("Real radical"),
};

/** Vectors are typed as the generators, and the page itself reads the plain format. */
const WITHOUT_CONTROL = ["vectors", "format"];
const KINDS_IN_ORDER = ["choice", "line", "flag", "parts", "editor"];

function defaultLayout({ name, request }: Listing): Layout {
  const main = ["polynomials", "monomials", "equations", ...Object.keys(request.examples[0]), "variables", "include"];
  return { group: "Others", title: titleOf(name), main: [...new Set(main)] };
}

export function formFor(listing: Listing): Form {
  const { properties } = listing.request;
  const layout = LAYOUTS[listing.name] ?? defaultLayout(listing);
  const names = Object.keys(properties).filter((name) => !WITHOUT_CONTROL.includes(name));
  const controls = Object.fromEntries(names.map((name) => [name, controlFor(name, properties[name])]));
  const main = layout.main.filter((name) => names.includes(name));
  const others = names.filter((name) => !main.includes(name));
  const more = KINDS_IN_ORDER.flatMap((kind) => others.filter((name) => controls[name].kind === kind));
  return {
    ...layout,
    controls,
    main,
    more,
    takesVectors: "vectors" in properties && layout.group !== "Solving",
    usualParts: properties.include?.default ?? layout.usualParts ?? [],
  };
}

export const FORMS = Object.fromEntries(CATALOG.map((listing) => [listing.name, formFor(listing)])) as Readonly<
  Record<OperationName, Form>
>;

export const OPERATION_NAMES = Object.keys({ ...LAYOUTS, ...FORMS }).filter((name) => name in FORMS) as OperationName[];
export const GROUPS = [...new Set(OPERATION_NAMES.map((name) => FORMS[name].group))];

export function fieldsOf(operation: OperationName): string[] {
  return [...FORMS[operation].main, ...FORMS[operation].more];
}
