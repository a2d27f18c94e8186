import type { Ring } from "../../algebra/rings/ring.js";
import { expandShortName, RelationSemantics } from "../../algebra/solvable/relation-syntax.js";
import { checkAgainstEarlier, solveRelation } from "../../algebra/solvable/relations.js";
import { parse } from "../../algebra/syntax/parser.js";
import type { Vocabulary } from "../../algebra/syntax/vocabulary.js";
import { blaming, Problem } from "../../problem.js";
import { type Source, sourcesOf } from "./variables.js";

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
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      // A position in a short name's expansion would mean nothing to its writer.
      const position = text === written[index] ? error.fields.position : undefined;
      throw new Problem(error.code, error.message, { ...error.fields, pointer, position });
    }
  });
  const algebra = commutative.with({ relations });
  for (const [index, { pointer }] of sources.entries())
    blaming(pointer, () => checkAgainstEarlier(algebra, relations, index));
  return algebra;
}
