import type { OperationName } from "../../sdk/client.js";
import type { FieldName } from "./fields.js";

export interface Form {
  readonly title: string;
  readonly group: string;
  /** The fields that are always in view. The first is the one that the operation cannot do without. */
  readonly main: readonly FieldName[];
  readonly more: readonly FieldName[];
  /** What `include` offers, with a label and whether the reply has it by default. */
  readonly parts?: Readonly<Record<string, readonly [label: string, isUsual: boolean]>>;
}

const RING = ["variables", "field", "order"] as const;
const SYSTEM = ["divisionOrder", "strategy", "moduleOrder", "timeoutMs", "certify", "relations"] as const;

function system(group: string, title: string, main: FieldName[] = [], more: FieldName[] = []): Form {
  const division = main.includes("division") ? [] : ["division" as const];
  return { group, title, main: ["polynomials", ...RING, ...main], more: [...division, ...more, ...SYSTEM] };
}

function monomials(title: string, main: FieldName[], more: FieldName[] = []): Form {
  const shared = ["divisionOrder", "timeoutMs"] as const;
  return { group: "Divisions", title, main: ["monomials", "variables", ...main], more: [...more, ...shared] };
}

function equations(title: string, main: FieldName[], more: FieldName[]): Form {
  const shared = ["unknowns", "order", "timeoutMs", "certify"] as const;
  return { group: "Equations", title, main: ["equations", "initial", ...main], more: [...more, ...shared] };
}

function numeric(title: string, main: FieldName[] = [], more: FieldName[] = []): Form {
  const shared = ["polynomials", "variables", "tolerance"] as const;
  return { group: "Measured coefficients", title, main: [...shared, ...main], more: [...more, "timeoutMs"] };
}

export const FORMS: Readonly<Record<OperationName, Form>> = {
  basis: {
    ...system("Bases", "Involutive basis", ["division", "include"], ["coordinates"]),
    parts: {
      basis: ["Involutive basis", true],
      groebner: ["Gröbner basis", true],
      trace: ["Steps", false],
      transform: ["Cofactors", false],
    },
  },
  "normal-form": system("Bases", "Normal form", ["reduce", "cofactors"]),
  syzygies: system("Bases", "Syzygies"),
  "monomials/complete": monomials("Complete monomials", ["division", "keepInput"]),
  "monomials/analyze": monomials("Analyze monomials", ["division", "probes"]),
  "monomials/compare": monomials("Compare divisions", ["permutations"], ["divisions", "maxElements"]),
  structure: {
    ...system("Structure", "Dimension and Hilbert series", ["upTo", "include"]),
    parts: {
      hilbert: ["Hilbert series", true],
      stanley: ["Stanley cones", true],
      homological: ["Depth and regularity", true],
      standardMonomials: ["Standard monomials", false],
      multiplicationMatrices: ["Multiplication matrices", false],
    },
  },
  resolution: {
    ...system("Structure", "Free resolution", ["include", "minimize"]),
    parts: { betti: ["Betti table", true], maps: ["Maps", true] },
  },
  "inverse-system": system("Structure", "Inverse system", ["upTo"]),
  "ideal/eliminate": system("Ideals", "Elimination", ["eliminate"]),
  "ideal/intersect": system("Ideals", "Intersection", ["with"]),
  "ideal/quotient": system("Ideals", "Ideal quotient", ["by"]),
  "ideal/saturate": system("Ideals", "Saturation", ["by"]),
  "difference/solve": equations(
    "Difference equations",
    ["window", "at", "lattice", "field"],
    ["sequences", "indices", "numbers"],
  ),
  "differential/solve": equations("Differential equations", ["variables", "degree"], []),
  "numeric/involutive-form": numeric("Involutive form", ["reduce"], ["tableColumns"]),
  "numeric/real-radical": numeric("Real radical"),
};

export const OPERATION_NAMES = Object.keys(FORMS) as OperationName[];
export const GROUPS = [...new Set(Object.values(FORMS).map(({ group }) => group))];

export function fieldsOf(operation: OperationName): FieldName[] {
  return [...FORMS[operation].main, ...FORMS[operation].more];
}
