import type { CompletionOptions } from "../../algebra/completion/strategies.js";
import { fieldNamed } from "../../algebra/rings/field-names.js";
import { plainModule } from "../../algebra/rings/orders.js";
import { type Polynomial, Ring } from "../../algebra/rings/ring.js";
import { vectorOf } from "../../algebra/rings/vectors.js";
import { Expansion } from "../../algebra/syntax/expansion.js";
import { parse } from "../../algebra/syntax/parser.js";
import type { Kernel } from "../../kernel/kernel.js";
import { blaming } from "../../problem.js";
import type { SystemRequest } from "../schemas.js";
import { readDivision } from "./division.js";
import { type ElementList, elementSources, generatorList, readRank } from "./elements.js";
import { blockVariables, readOrder } from "./order.js";
import { readAlgebra, relationSources } from "./relations.js";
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
