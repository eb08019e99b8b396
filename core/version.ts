/** The package's version, recorded in every result. A test holds it equal to package.json's. */
export const SOFTWARE_VERSION = "0.3.0";

/** Raise this when the same input would give other numbers: stored results are named after it. */
export const ALGORITHM_VERSION = 4;
