import { useEffect, useState } from "preact/hooks";
import type { OperationName, ReplyOf } from "../../sdk/client.js";
import type { Input } from "./draft.js";
import { ENGINE } from "./engine.js";

/** A slider that is dragged asks only where it rests. */
const SETTLING_MS = 40;

interface Outcome<Reply> {
  readonly reply?: Reply;
  readonly error?: Error;
}

/**
 * The reply to a request that a view needs for itself, with the subject that it is about. The last pair stays until
 * the next has come, so a picture does not flicker. `subject` must keep its identity while it is the same.
 */
export function useReply<Name extends OperationName, Subject>(
  operation: Name,
  subject: Subject,
  inputOf: (subject: Subject) => Input,
): Outcome<ReplyOf<Name>> & { readonly subject: Subject } {
  const [latest, setLatest] = useState<Outcome<ReplyOf<Name>> & { subject: Subject }>({ subject });
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const timer = setTimeout(() => {
      ENGINE.compute({ operation, input: inputOf(subject) }, signal).then(
        (reply) => signal.aborted || setLatest({ subject, reply: reply as ReplyOf<Name> }),
        (error) => signal.aborted || setLatest({ subject, error }),
      );
    }, SETTLING_MS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [subject]);
  return latest;
}
