import { SolvableAlgebra } from "../../math/algebras/solvable.js";
import type { CompletionOptions } from "../../math/bases/strategies.js";
import type { Kernel } from "../../math/kernel/kernel.js";
import { plainModule } from "../../math/monomials/orders.js";
import { type Polynomial, Ring, vectorOf } from "../../math/polynomials/ring.js";
import { blaming, Problem, problemIn } from "../../problem.js";
import { Expansion } from "../../syntax/expansion.js";
import { parse } from "../../syntax/parser.js";
import { checkAgainstEarlier, expandShortName, RelationSemantics, solveRelation } from "../../syntax/relations.js";
import { fieldNamed } from "../../syntax/ring-names.js";
import type { Vocabulary } from "../../syntax/vocabulary.js";
import type { SystemRequest } from "../common/schemas.js";
import { type ElementList, elementSources, generatorList, readRank } from "./elements.js";
import { blockVariables, readDivision, readOrder } from "./order.js";
import { readVariables, type Source, sourcesOf } from "./variables.js";

/** The ring and ideal, or module and submodule, that a request describes. */
export interface System {
  readonly ring: Ring;
  readonly generators: Polynomial[];
  /** The elements of the request's other list. */
  readonly others: Polynomial[];
  readonly options: CompletionOptions;
}

export function readSystem(
  kernel: Kernel,
  request: SystemRequest,
  otherList: ElementList = { pointer: "", items: [] },
): System {
  const field = blaming("/field", () => fieldNamed(request.field ?? "Q"));
  const lists = [generatorList(request), otherList];
  const rank = request.vectors && readRank(lists);
  const [generatorSources, otherSources] = lists.map((list) => elementSources(list, rank));

  const declared = request.variables ? sourcesOf("/variables", request.variables) : blockVariables(request.order);
  const texts = [...generatorSources.flat(), ...otherSources.flat(), ...relationSources(request.relations)];
  const { variables, vocabulary } = readVariables(declared, texts);
  let ring = new Ring(kernel, { variables, field, order: readOrder(request.order, variables) });
  if (request.relations?.length) ring = readAlgebra(ring, request.relations, vocabulary);
  if (rank) ring = ring.with({ module: plainModule(rank, request.moduleOrder ?? "top") });
  const options = { division: readDivision(request, variables), strategy: request.strategy, certify: request.certify };

  const expansion = new Expansion(ring);
  const readElement = (sources: readonly Source[]): Polynomial => {
    const entries = sources.map(({ pointer, text }) => blaming(pointer, () => parse(text, vocabulary, expansion)));
    return rank ? vectorOf(ring, entries) : entries[0];
  };
  return { ring, generators: generatorSources.map(readElement), others: otherSources.map(readElement), options };
}

export function relationSources(relations: readonly string[] = []): Source[] {
  return sourcesOf("/relations", relations.map(expandShortName));
}

/** The algebra that the relations make of a commutative ring. */
export function readAlgebra(commutative: Ring, written: readonly string[], vocabulary: Vocabulary): Ring {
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
