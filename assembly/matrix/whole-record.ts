import { Step } from "../run";
import { List } from "../support/list";
import { Matrix } from "./matrix";
import { MatrixStep } from "./step";

/** About 100 MB. */
const MOST_WORDS: f64 = 25e6;
const WORDS_PER_ROW: f64 = 4;

/** The steps of a recording run with all their rows, for as long as those take little memory. */
@unmanaged
export class WholeRecord {
  readonly steps: List<Step> = new List<Step>();
  /** Those that the run's own record lacks. */
  private ownSteps: List<MatrixStep> = new List<MatrixStep>();
  private words: f64 = 0;

  constructor(public isKept: bool) {}

  add(step: Step): void {
    if (this.isKept) this.steps.push(step);
  }

  /** Without room, the whole record is dropped. */
  hasRoomFor(matrix: Matrix): bool {
    if (!this.isKept) return false;
    this.words += matrix.entryCount + WORDS_PER_ROW * matrix.columnCount;
    if (this.words > MOST_WORDS) this.drop();
    return this.isKept;
  }

  addOwn(step: MatrixStep): void {
    this.steps.push(step);
    this.ownSteps.push(step);
  }

  drop(): void {
    for (let i = 0; i < this.ownSteps.length; i++) this.ownSteps[i].dispose();
    this.ownSteps.length = 0;
    this.steps.length = 0;
    this.isKept = false;
  }

  dispose(): void {
    this.steps.dispose();
    this.ownSteps.dispose();
    heap.free(changetype<usize>(this));
  }
}
