// What an idle thread does for another one's computation.

import type { Link } from "../base/context.js";
import { MathError } from "../base/errors.js";
import { Unlucky } from "../base/luck.js";
import type { PortableImages } from "../kernel/images.js";
import type { KernelHost } from "../kernel/kernel.js";
import type { MatrixAssignment } from "../kernel/matrix-helpers.js";
import { helpWithMatrix } from "../kernel/matrix-helpers.js";
import type { CompletionAssignment } from "./multimodular/fresh-basis.js";
import { completeAssignment } from "./multimodular/fresh-basis.js";
import type { LiftAssignment, Report } from "./multimodular/parallel.js";
import { liftPieces } from "./multimodular/parallel.js";
import type { Replay } from "./multimodular/replayer.js";

export type Assignment = CompletionAssignment | LiftAssignment | MatrixAssignment;

class Dismissed extends Error {}

/** Works until the assignment is done, or the thread is wanted elsewhere. */
export function assist(
  host: KernelHost,
  assignment: Assignment,
  owner: Link<Report | PortableImages | Int32Array, Replay>,
  isDismissed: () => boolean,
): void {
  const leaveIfDismissed = (): void => {
    if (isDismissed()) throw new Dismissed();
  };
  try {
    if (assignment.kind === "lift") liftPieces(host, assignment, owner, leaveIfDismissed);
    else if (assignment.kind === "matrix")
      helpWithMatrix(host.resume(assignment.snapshot), assignment, owner, leaveIfDismissed);
    else owner.send(host.withKernel((kernel) => completeAssignment(kernel, assignment, leaveIfDismissed)));
  } catch (error) {
    // The owner's thread meets an unlucky prime, or a limit, for itself.
    if (!(error instanceof Dismissed || error instanceof Unlucky || error instanceof MathError)) throw error;
  }
}
