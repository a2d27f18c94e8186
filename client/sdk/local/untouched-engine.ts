// The pool tunes V8 for a process of its own, and V8's flags hold for a whole process. A library is a guest in one,
// so its bundle has this module in the place of "node:v8" and "node:vm".

export function setFlagsFromString(): void {}

/** The pool asks a new context for `gc`. Here the collector keeps its own time. */
export function runInNewContext(): () => void {
  return () => {};
}
