import type { Progress } from "../sdk/types.js";

const FRAME_MS = 100;
/** Short work shows no bar. */
const QUIET_MS = 500;
const BAR_LENGTH = 20;
const RUNNER = "====";
const CLEAR_LINE = "\r\x1b[K";

export function isWatched(): boolean {
  return process.stderr.isTTY === true && process.env.TERM !== "dumb";
}

/** One line on standard error, if that is a terminal. Where the end cannot be known, the bar runs to and fro. */
export class ProgressBar {
  private readonly startedAt = performance.now();
  private readonly timer = isWatched() ? setInterval(() => this.draw(), FRAME_MS).unref() : undefined;
  private text = "";
  private share: number | undefined;
  private isShown = false;

  showFigures({ degree, matrixRows, matrixColumns, basisSize, primes }: Progress): void {
    const figures = [
      degree && `degree ${Number(degree)}`,
      matrixRows && `matrix ${Number(matrixRows)} x ${Number(matrixColumns)}`,
      basisSize && `${Number(basisSize)} elements`,
      primes && `${Number(primes)} primes`,
    ];
    this.text = figures.filter(Boolean).join(", ");
  }

  showCount(done: number, total: number | undefined): void {
    this.text = total ? `${done} of ${total} items` : `${done} items`;
    this.share = total ? Math.min(1, done / total) : undefined;
  }

  /** Makes room for other output. The next frame brings the bar back. */
  hide(): void {
    if (this.isShown) process.stderr.write(CLEAR_LINE);
    this.isShown = false;
  }

  stop(): void {
    clearInterval(this.timer);
    this.hide();
  }

  private draw(): void {
    const elapsedMs = performance.now() - this.startedAt;
    if (elapsedMs < QUIET_MS) return;
    const line = `[${this.bar(elapsedMs).padEnd(BAR_LENGTH)}] ${(elapsedMs / 1000).toFixed(1)} s  ${this.text}`;
    process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    this.isShown = true;
  }

  private bar(elapsedMs: number): string {
    if (this.share !== undefined) return "=".repeat(Math.round(this.share * BAR_LENGTH));
    const room = BAR_LENGTH - RUNNER.length;
    const step = Math.floor(elapsedMs / FRAME_MS) % (2 * room);
    return " ".repeat(room - Math.abs(room - step)) + RUNNER;
  }
}
