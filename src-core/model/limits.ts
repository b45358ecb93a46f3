export const LIMITS = {
  subgroups: 32,
  /** Besides the full population. */
  populations: 31,
  /** Of an ordinal endpoint. */
  categories: 30,
  patients: 200_000,
  /** Of accrual, and of a scenario's hazards. */
  periods: 240,
  /** In one trial, where each is drawn at random. */
  screened: 10_000_000,
  replicates: 10_000_000,
  cells: 10_000,
  designs: 100,
  studyFileBytes: 5 * 1024 * 1024,
  dataFileBytes: 100 * 1024 * 1024,
} as const;
