import type { ProgressFigure } from "../../server/math/base/context.js";
import type { ProblemBody } from "../../server/problem.js";
import type { OperationName, ReplyOf, RequestOf } from "./operations.js";

export interface CallOptions {
  /** Stops the computation. The call then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** The figures of a running computation. Each appears once it is known. */
export type Progress = Partial<Record<ProgressFigure, number>>;

export interface LocalOptions extends CallOptions {
  /** Called while a long computation runs, when its figures have changed. */
  readonly onProgress?: (progress: Progress) => void;
}

export interface LocalSettings {
  /** The threads that may compute. One per core by default. */
  readonly workers?: number;
  /** The memory of one computation, in MiB. 4096 by default, which is also the most. */
  readonly memoryMb?: number;
}

/** `defaults` may supply any field, so an item's input needs none. */
export type BatchItem<Name extends OperationName = OperationName> = {
  [N in Name]: { readonly id?: string | number; readonly operation: N; readonly input?: Partial<RequestOf<N>> };
}[Name];

export type BatchItems<Name extends OperationName = OperationName> =
  Iterable<BatchItem & { readonly operation: Name }> | AsyncIterable<BatchItem & { readonly operation: Name }>;

export type BatchDefaults = { [N in OperationName]: Partial<RequestOf<N>> }[OperationName];

export interface BatchOptions extends CallOptions {
  /** Fields that lie under each input whose operation knows them. */
  readonly defaults?: BatchDefaults;
  /** With `false`, each entry comes as its item ends, and not in input order. */
  readonly ordered?: boolean;
}

/** How an item ended. A bad item fails alone. */
export type BatchEntry<Name extends OperationName = OperationName> = {
  id: string | number;
  /** The item's place in the batch, from 0. */
  index: number;
  status: number;
} & ({ result: ReplyOf<Name>; error?: undefined } | { result?: undefined; error: ProblemBody });
