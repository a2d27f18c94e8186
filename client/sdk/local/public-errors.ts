import { problemIn } from "../../../server/problem.js";
import { InvoluteError } from "../error.js";

/** Runs the server's code, and throws the package's kind of error in place of a problem. */
export function withPublicErrors<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new InvoluteError(problemIn(error).toJSON());
  }
}

/** The same for each method of an object. */
export function methodsWithPublicErrors<T extends object>(object: T): T {
  return new Proxy(object, {
    get(target, name) {
      const member = Reflect.get(target, name);
      if (typeof member !== "function") return member;
      return (...args: unknown[]) => withPublicErrors(() => member.apply(target, args));
    },
  });
}
