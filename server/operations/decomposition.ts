import type { Static } from "@sinclair/typebox";
import { Type } from "@sinclair/typebox";
import { functionsIn } from "../math/fields/algebraic-extension.js";
import { extentOfIdeal } from "../math/ideals/decomposition/localisation.js";
import { primaryComponents } from "../math/ideals/decomposition/primary.js";
import { minimalPrimes } from "../math/ideals/decomposition/primes.js";
import { radicalOf } from "../math/ideals/decomposition/radical.js";
import type { Ideal } from "../math/ideals/ideal.js";
import type { Kernel } from "../math/kernel/kernel.js";
import { inclusion } from "../math/polynomials/ring-map.js";
import { Problem } from "../problem.js";
import { defineOperation } from "./common/operation.js";
import type { PolynomialText } from "./common/reply.js";
import { CLOSED, EVIDENCE_FIELDS, RING_REPLY } from "./common/schemas.js";
import { evidenceOf, RingWriter } from "./common/writer.js";
import { IDEAL_FIELDS } from "./ideals.js";
import { commutativeIdeal, readSystem } from "./reading/system.js";

const REQUEST = Type.Object(IDEAL_FIELDS, {
  ...CLOSED,
  examples: [{ variables: ["x", "y", "z"], polynomials: ["x^2*z", "x*y*z"] }],
});
const GROEBNER = Type.Array(Type.String(), { description: "The reduced Gröbner basis, ascending." });
const DIMENSION = Type.Integer({ description: "Of its set of zeros." });

export const radical = defineOperation({
  name: "ideal/radical",
  summary: "The radical of an ideal: all polynomials that vanish where it does",
  request: REQUEST,
  reply: Type.Object({ ring: RING_REPLY, groebner: GROEBNER, ...EVIDENCE_FIELDS }),

  compute(request, kernel) {
    const task = new Decomposition(kernel, request);
    return task.reply({ groebner: task.basisOf(radicalOf(task.ideal)) });
  },
});

export const primes = defineOperation({
  name: "ideal/primes",
  summary: "The minimal primes of an ideal: the irreducible components of its zeros",
  request: REQUEST,
  reply: Type.Object({
    ring: RING_REPLY,
    components: Type.Array(Type.Object({ groebner: GROEBNER, dimension: DIMENSION, degree: Type.String() }), {
      description: "They descend by dimension.",
    }),
    ...EVIDENCE_FIELDS,
  }),

  compute(request, kernel) {
    const task = new Decomposition(kernel, request);
    const components = minimalPrimes(task.ideal).map((prime) => {
      const { dimension, degree } = extentOfIdeal(prime);
      return { groebner: task.basisOf(prime), dimension, degree: String(degree) };
    });
    return task.reply({ components });
  },
});

export const primary = defineOperation({
  name: "ideal/primary",
  summary: "An irredundant primary decomposition of an ideal",
  request: REQUEST,
  reply: Type.Object({
    ring: RING_REPLY,
    components: Type.Array(
      Type.Object({
        groebner: GROEBNER,
        prime: GROEBNER,
        dimension: DIMENSION,
        embedded: Type.Boolean({ description: "Whether its prime holds another. Such a component is not unique." }),
      }),
      { description: "They descend by dimension." },
    ),
    ...EVIDENCE_FIELDS,
  }),

  compute(request, kernel) {
    const task = new Decomposition(kernel, request);
    const components = primaryComponents(task.ideal).map((component) => ({
      groebner: task.basisOf(component.primary),
      prime: task.basisOf(component.prime),
      dimension: extentOfIdeal(component.prime).dimension,
      embedded: component.isEmbedded,
    }));
    return task.reply({ components });
  },
});

/** A request's ideal under degrevlex, and the way back to its own order. */
class Decomposition {
  readonly ideal: Ideal;
  private readonly writer: RingWriter;

  constructor(
    kernel: Kernel,
    private readonly request: Static<typeof REQUEST>,
  ) {
    const system = readSystem(kernel, request);
    this.writer = new RingWriter(system.ring, request.format);
    this.ideal = commutativeIdeal(system, "A decomposition");
    const { ring } = system;
    if (request.include?.includes("assumed") && functionsIn(ring.field)) {
      const detail = 'No list of polynomials says where a component stays irreducible. Leave "assumed" out.';
      throw new Problem("invalid-request", detail, { pointer: "/include" });
    }
  }

  basisOf(part: Ideal): PolynomialText[] {
    const { ring } = this.writer;
    const inOrder = part.ring === ring ? part : part.related(ring, part.groebner().map(inclusion(part.ring, ring)));
    return this.writer.polynomials(inOrder.groebner());
  }

  reply<T extends object>(parts: T): T & { ring: Static<typeof RING_REPLY> } & ReturnType<typeof evidenceOf> {
    return { ring: this.writer.describeRing(this.request), ...parts, ...evidenceOf(this.ideal, this.request) };
  }
}
