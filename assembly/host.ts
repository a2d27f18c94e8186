import { List } from "./support/list";

/** Throws in the host: some exponent would pass 2^31 - 1. */
export declare function exponentOverflow(): void;

// `server/math/kernel/matrix-helpers.ts` has the other side of these. They concern one `SharedMatrix` at a time.

/** Says whether the matrix has helpers, for whom it promises so much work. It may be called again, for more. */
export declare function seekHelpers(matrix: usize, work: f64, nextBlock: i32): bool;
/** The number of a block that no thread has taken. */
export declare function claimBlock(): i32;
export declare function receiveRows(): List<i32> | null;
export declare function dismissHelpers(): void;
