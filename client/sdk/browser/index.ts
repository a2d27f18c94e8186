// The package in a browser. Its bundle holds the worker and the kernel, so it needs no file beside it.
export { type ErrorCode, InvoluteError } from "../error.js";
export * from "../generated/browser-functions.js";
export type { OperationName, ReplyOf, RequestOf } from "../operations.js";
export type { LocalOptions, Progress } from "../types.js";
export { compute } from "./engine.js";
