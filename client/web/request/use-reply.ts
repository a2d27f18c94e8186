import { useEffect, useState } from "preact/hooks";
import type { OperationName, ReplyOf } from "../../sdk/client.js";
import type { Input } from "./draft.js";
import { client } from "./service.js";

interface Outcome<Reply> {
  readonly reply?: Reply;
  readonly error?: Error;
}

/** The reply to a request that a view needs for itself. It is empty until the reply to this very input has come. */
export function useReply<Name extends OperationName>(operation: Name, input: Input): Outcome<ReplyOf<Name>> {
  const key = JSON.stringify([operation, input]);
  const [latest, setLatest] = useState<Outcome<ReplyOf<Name>> & { key: string }>();
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    client()
      .compute(operation, input as never, { signal })
      .then(
        (reply) => signal.aborted || setLatest({ key, reply }),
        (error) => signal.aborted || setLatest({ key, error }),
      );
    return () => controller.abort();
  }, [key]);
  return latest?.key === key ? latest : {};
}
