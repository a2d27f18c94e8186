import { Problem } from "../problem.js";

/** `docs/jobs.md` explains each. */
export const JOB_LIMITS = {
  jobItems: 1_000_000,
  jobBytes: 2 ** 30,
  /** Redis holds no value past 512 MiB. */
  jobResultBytes: 500 * 2 ** 20,
} as const;

export function jobLimitExceeded(limit: keyof typeof JOB_LIMITS, cause: string, status?: number): Problem {
  const detail = `${cause} The limit "${limit}" is ${JOB_LIMITS[limit]}.`;
  return new Problem("limit-exceeded", detail, status ? { limit, status } : { limit });
}
