import type { Static, TObject, TSchema } from "@sinclair/typebox";
import { TypeCompiler } from "@sinclair/typebox/compiler";
import { type ValueError, ValueErrorType } from "@sinclair/typebox/errors";
import { closest } from "fastest-levenshtein";
import { quote } from "../../math/base/errors.js";
import { Problem } from "../../problem.js";

/** Longer names are compared by their start, so that a huge one costs nothing. */
const COMPARED_LENGTH = 100;

/** Makes a function that returns a valid request, and throws a problem that names the fault in any other. */
export function validatorFor(schema: TObject): (request: unknown) => Static<TObject> {
  const compiled = TypeCompiler.Compile(schema);
  return (request) => {
    if (compiled.Check(request)) return request;
    const error = mostTelling(compiled.Errors(request));
    throw new Problem("invalid-request", explain(error), { pointer: error.path });
  };
}

/** A missing field is often there under a mistyped name, which is the better thing to report. */
function mostTelling(errors: Iterable<ValueError>): ValueError {
  let missing: ValueError | undefined;
  for (const error of errors) {
    if (error.type === ValueErrorType.ObjectAdditionalProperties) return error;
    if (error.type !== ValueErrorType.ObjectRequiredProperty) return missing ?? deepest(error);
    missing ??= error;
  }
  return missing as ValueError;
}

/** Within a union, the fault in the one variant that the value resembles. */
function deepest(error: ValueError): ValueError {
  const inner = error.errors.map(mostTelling).filter(({ path }) => path !== error.path);
  const isAboutKeys = ({ type }: ValueError): boolean =>
    type === ValueErrorType.ObjectAdditionalProperties || type === ValueErrorType.ObjectRequiredProperty;
  const depthOf = ({ path }: ValueError): number => path.split("/").length;
  return inner.sort((a, b) => depthOf(b) - depthOf(a) || Number(isAboutKeys(a)) - Number(isAboutKeys(b)))[0] ?? error;
}

function explain({ type, path, schema, value }: ValueError): string {
  const name = path
    .slice(path.lastIndexOf("/") + 1)
    .replaceAll("~1", "/")
    .replaceAll("~0", "~");
  if (type === ValueErrorType.ObjectAdditionalProperties) {
    if (path === "/parameters" || path === "/extension")
      return `This route has only plain numbers as coefficients, so it takes no ${quote(name)}. Put values in, or use an exact route.`;
    const nearest = closest(name.slice(0, COMPARED_LENGTH), Object.keys(schema.properties));
    return `There is no field ${quote(name)}. The nearest known one is ${quote(nearest)}.`;
  }
  if (type === ValueErrorType.ObjectRequiredProperty) return `The field ${quote(name)} is missing.`;
  return `${path === "" ? "The request" : quote(path.slice(1))} must be ${expectation(schema)}, not ${sketch(value)}.`;
}

function expectation(schema: TSchema): string {
  if ("const" in schema) return JSON.stringify(schema.const);
  if (schema.anyOf) return [...new Set(schema.anyOf.map(expectation))].join(" or ");
  if (schema.type === "array") return schema.minItems ? "a list that is not empty" : "a list";
  if (schema.type === "object") return "a JSON object";
  if (schema.type !== "integer") return `a ${schema.type}`;
  const least = schema.minimum === undefined ? "" : ` from ${schema.minimum}`;
  return `an integer${least}${schema.maximum === undefined ? "" : ` to ${schema.maximum}`}`;
}

function sketch(value: unknown): string {
  if (value === undefined) return "empty";
  if (typeof value === "string") return quote(value);
  if (Array.isArray(value)) return value.length === 0 ? "an empty list" : "a list";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}
