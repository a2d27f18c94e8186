/** Lets in any number together, or one alone, in the order of their coming. */
export class Gate {
  private readonly waiting: { readonly alone: boolean; enter(): void }[] = [];
  private insideCount = 0;
  private isHeldAlone = false;

  async pass<T>(alone: boolean, work: () => Promise<T>): Promise<T> {
    await new Promise<void>((enter) => {
      this.waiting.push({ alone, enter });
      this.admit();
    });
    try {
      return await work();
    } finally {
      this.insideCount--;
      this.admit();
    }
  }

  private admit(): void {
    while (this.waiting.length > 0) {
      const { alone, enter } = this.waiting[0];
      if (this.insideCount > 0 && (alone || this.isHeldAlone)) return;
      this.waiting.shift();
      this.insideCount++;
      this.isHeldAlone = alone;
      enter();
    }
  }
}
