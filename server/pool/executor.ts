// Uses no Node module, and nor do its imports, so that it also runs in a browser.
import type { ProgressFigure, ProgressListener } from "../math/base/context.js";
import type { Kernel, KernelHost } from "../math/kernel/kernel.js";
import { execute, type Operation } from "../operations/common/operation.js";
import { OPERATIONS } from "../operations/index.js";
import { problemIn } from "../problem.js";
import { failure, type Outcome, requestOf, type Task } from "./task.js";

export type Progress = Partial<Record<ProgressFigure, number>>;

/** Where the tasks of one request, batch or job run: in place, or on other threads as the pool's `TaskQueue`. */
export interface Executor {
  /** A problem is an outcome like any other. Once the executor is closed, this fails with the reason for that. */
  run(task: Task): Promise<Outcome>;
  /** Stops the tasks that are left. Each executor must be closed in the end. */
  close(reason?: unknown): void;
}

/** Computes on the caller's thread, which it holds meanwhile. So a timeout is left to whoever can end that thread. */
export class InPlaceExecutor implements Executor {
  private ending: { readonly reason: unknown } | undefined;

  constructor(
    private readonly host: KernelHost,
    private readonly onProgress?: ProgressListener,
  ) {}

  run(task: Task): Promise<Outcome> {
    if (this.ending) return Promise.reject(this.ending.reason);
    const tasks = [task];
    return new Promise((deliver) => {
      const prepare = ({ context }: Kernel): void => {
        context.onProgress = this.onProgress;
      };
      runTasks(this.host, { next: () => tasks.pop(), prepare, deliver });
    });
  }

  close(reason?: unknown): void {
    this.ending ??= { reason };
  }
}

export interface TaskSource {
  next(): Task | undefined;
  /** Meets each new kernel before a task does. */
  prepare(kernel: Kernel): void;
  /** Takes the outcome of the latest task. */
  deliver(outcome: Outcome): void;
}

/** Making a kernel costs a third of a small task, so tasks share one for this long, in which they leave little in it. */
const SHARING_MS = 20;

/** Runs a source's tasks on this thread. One that throws may have left its kernel in any state, and is the last to use it. */
export function runTasks(host: KernelHost, source: TaskSource): void {
  let task = source.next();
  const runSome = (kernel: Kernel): void => {
    source.prepare(kernel);
    const deadline = performance.now() + SHARING_MS;
    while (task) {
      const body = execute(kernel, OPERATIONS.get(task.operation) as Operation, requestOf(task));
      source.deliver({ status: 200, body });
      task = source.next();
      if (performance.now() > deadline) return;
    }
  };
  while (task) {
    try {
      host.withKernel(runSome);
    } catch (error) {
      source.deliver(failure(problemIn(error)));
      task = source.next();
    }
  }
}
