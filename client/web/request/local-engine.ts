import { compute } from "../../sdk/browser/engine.js";
import type { Engine } from "./question.js";

export const ENGINE: Engine = {
  compute: ({ operation, input }, signal) => compute(operation, input as never, { signal }),
  ask: ({ operation, input }, signal, report) =>
    compute(operation, input as never, { signal, onProgress: (progress) => report({ phase: "running", progress }) }),
};
