import type { Static, TObject } from "@sinclair/typebox";
import { validatorFor } from "../operations/common/validation.js";

/** Makes a function that checks a query as a body is checked, once the digits of its integers are read. */
export function queryReader<Schema extends TObject>(schema: Schema): (query: unknown) => Static<Schema> {
  const validate = validatorFor(schema);
  const read = ([name, value]: [string, string]): [string, unknown] => {
    const isInteger = schema.properties[name]?.type === "integer" && /^\d{1,15}$/.test(value);
    return [name, isInteger ? Number(value) : value];
  };
  return (query) => validate(Object.fromEntries(Object.entries(query as Record<string, string>).map(read)));
}
