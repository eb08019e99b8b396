export const MAX_GRID_SIZE = 257;

/** The memo's scans took 5 s on each of 1,723 pointings, and 5.5 hours in all. */
export const PLAN_DEFAULTS = { integrationS: 5, overheadS: 6.5, rowsPerVisit: 1, references: 1, snr: 1000 };
