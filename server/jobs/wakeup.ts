/** Lets one loop sleep until something that it watches has changed. */
export class Wakeup {
  private resolve: (() => void) | undefined;

  wait(): Promise<void> {
    return new Promise((resolve) => {
      this.resolve = resolve;
    });
  }

  wake(): void {
    this.resolve?.();
    this.resolve = undefined;
  }
}
