import fc from "fast-check";

// SEED and RUNS widen the search by hand. Without them every run is the same.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 2026), numRuns: Number(process.env.RUNS ?? 100) });
