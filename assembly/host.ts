/** Throws in the host: some exponent would pass 2^31 - 1. */
export declare function exponentOverflow(): void;
