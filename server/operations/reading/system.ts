import { SolvableAlgebra } from "../../math/algebras/solvable.js";
import type { CompletionOptions } from "../../math/bases/strategies.js";
import { Ideal } from "../../math/ideals/ideal.js";
import { saturationByProduct } from "../../math/ideals/operations.js";
import type { Kernel } from "../../math/kernel/kernel.js";
import { janetDivision } from "../../math/monomials/divisions.js";
import { plainModule } from "../../math/monomials/orders.js";
import { sum } from "../../math/polynomials/arithmetic.js";
import type { Polynomial } from "../../math/polynomials/ring.js";
import { Ring } from "../../math/polynomials/ring.js";
import { inclusion } from "../../math/polynomials/ring-map.js";
import { blaming, Problem, problemIn } from "../../problem.js";
import { ExpandedReader } from "../../syntax/expanded.js";
import { Expansion } from "../../syntax/expansion.js";
import { FractionExpansion } from "../../syntax/fractions.js";
import { parse } from "../../syntax/parser.js";
import { checkAgainstEarlier, expandShortName, RelationSemantics, solveRelation } from "../../syntax/relations.js";
import type { Vocabulary } from "../../syntax/vocabulary.js";
import { refuseRelations } from "../common/parts.js";
import type { SystemRequest } from "../common/schemas.js";
import { warnOfInferredNames, warnOfInferredRanking } from "./ambiguities.js";
import type { ElementList, EntrySource } from "./elements.js";
import { elementSources, generatorList, readRank } from "./elements.js";
import type { FieldRequest } from "./field.js";
import { readField } from "./field.js";
import { blockVariables, checkWeights, readDivision, readOrder } from "./order.js";
import type { Source } from "./variables.js";
import { readVariables, sourcesOf } from "./variables.js";

/** The ring and ideal, or module and submodule, that a request describes. */
export interface System {
  readonly ring: Ring;
  readonly generators: readonly Polynomial[];
  /** The elements of the request's other list. */
  readonly others: Polynomial[];
  readonly options: CompletionOptions;
  /** Those of "nonzero", and the divisors in the equations. */
  readonly nonzero: readonly Polynomial[];
  /** Reads a further polynomial of the request. */
  read(source: Source): Polynomial;
}

const NO_LIST: ElementList = { pointer: "", items: [] };

/** With its generators saturated by what must not vanish. */
export function readSystem(
  kernel: Kernel,
  request: SystemRequest & FieldRequest,
  otherList: ElementList = NO_LIST,
): System {
  const system = readSystemAsWritten(kernel, request, otherList);
  return saturated(system, system.nonzero);
}

export function saturated(system: System, nonzero: readonly Polynomial[]): System {
  if (nonzero.length === 0) return system;
  const ideal = new Ideal(system.ring, system.generators, system.options);
  const generators = saturationByProduct(ideal, nonzero);
  return { ...system, generators, options: { ...system.options, isProbable: !ideal.isExact } };
}

/** For what refers to the generators one by one, which a saturation would replace. */
export function refuseSaturation({ nonzero }: System, subject: string): void {
  if (nonzero.length === 0) return;
  const detail = `${subject} needs the polynomials as they are given, without "nonzero" and without dividing by a variable.`;
  throw new Problem("invalid-request", `${detail} Multiply the divisors out.`, { pointer: "/polynomials" });
}

/** Equations between fractions are cleared, and nothing is saturated. `furtherTexts` may name variables, too. */
export function readSystemAsWritten(
  kernel: Kernel,
  request: SystemRequest & FieldRequest,
  otherList: ElementList = NO_LIST,
  furtherTexts: readonly Source[] = [],
): System {
  const field = readField(kernel, request);
  const lists = [generatorList(request), otherList];
  const rank = readRank(request, lists);
  const [generatorSources, otherSources] = lists.map((list) => elementSources(list, rank));
  const nonzeroSources = sourcesOf("/nonzero", request.nonzero ?? []);
  const declared = request.variables ? sourcesOf("/variables", request.variables) : blockVariables(request.order);
  const texts = [
    ...generatorSources.flat(),
    ...otherSources.flat(),
    ...nonzeroSources,
    ...furtherTexts,
    ...relationSources(request.relations),
  ];
  const { variables, vocabulary } = readVariables(declared, texts, field.symbols);
  if (!declared) warnOfInferredNames(kernel.context, variables, texts);

  let ring = new Ring(kernel, {
    variables,
    field,
    order: readOrder(request.order, variables),
    grading: readGrading(request.grading, variables),
  });
  if (request.relations?.length) ring = readAlgebra(ring, request.relations, vocabulary);
  if (ring.algebra && !declared) warnOfInferredRanking(kernel.context, variables);
  if (nonzeroSources.length > 0) refuseRelations(ring, '"nonzero"');
  if (rank) ring = ring.with({ module: plainModule(rank, request.moduleOrder ?? "top") });
  const options = { division: readDivision(request, variables), strategy: request.strategy, certify: request.certify };

  const expansion = new Expansion(ring);
  const fractions = new FractionExpansion(ring);
  const expanded = ring.algebra ? undefined : new ExpandedReader(ring, vocabulary);
  const read = ({ pointer, text }: Source): Polynomial =>
    expanded?.read(text) ?? blaming(pointer, () => parse(text, vocabulary, expansion));
  const cleared = ({ pointer, text }: Source): Polynomial =>
    expanded?.read(text) ?? blaming(pointer, () => parse(text, vocabulary, fractions).numerator);
  const readElement = (sources: readonly EntrySource[]): Polynomial =>
    rank
      ? sum(
          ring,
          sources.map((source) => inclusion(ring, ring, source.position)(read(source))),
        )
      : read(sources[0]);

  const generators = generatorSources.map((sources) =>
    rank || ring.algebra ? readElement(sources) : cleared(sources[0]),
  );
  const nonzero = [...nonzeroSources.map(cleared), ...fractions.divisors];
  return { ring, generators, others: otherSources.map(readElement), options, nonzero, read };
}

function readGrading(
  grading: readonly number[] | undefined,
  variables: readonly string[],
): readonly number[] | undefined {
  if (grading) checkWeights(grading, variables.length, "/grading");
  return grading?.some((degree) => degree !== 1) ? grading : undefined;
}

export function relationSources(relations: readonly string[] = []): Source[] {
  return sourcesOf("/relations", relations.map(expandShortName));
}

/** The algebra that the relations make of a commutative ring. */
function readAlgebra(commutative: Ring, written: readonly string[], vocabulary: Vocabulary): Ring {
  const semantics = new RelationSemantics(commutative);
  const sources = relationSources(written);
  const relations = sources.map(({ pointer, text }, index) => {
    try {
      return solveRelation(commutative, parse(text, vocabulary, semantics));
    } catch (caught) {
      const error = problemIn(caught);
      // A position in a short name's expansion would mean nothing to its writer.
      const position = text === written[index] ? error.fields.position : undefined;
      throw new Problem(error.code, error.message, { ...error.fields, pointer, position });
    }
  });
  const algebra = commutative.with({ algebra: new SolvableAlgebra(relations) });
  for (const [index, { pointer }] of sources.entries())
    blaming(pointer, () => checkAgainstEarlier(algebra, relations, index));
  return algebra;
}

/** The ideal under degrevlex, for what needs polynomials whose variables commute. */
export function commutativeIdeal({ ring, generators, options }: System, subject: string): Ideal {
  refuseRelations(ring, subject);
  if (ring.definition.module) {
    throw new Problem("invalid-request", `${subject} needs "polynomials", not "vectors".`, { pointer: "/vectors" });
  }
  const plain = ring.definition.grading ? ring.with({ grading: undefined }) : ring;
  const division = janetDivision(ring.variables.length);
  return new Ideal(plain, plain === ring ? generators : generators.map(inclusion(ring, plain)), {
    ...options,
    division,
  }).reverseLex();
}
