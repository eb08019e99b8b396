/** The words for each finding about the scan and its reduction, by its code. */
export const REDUCTION_MESSAGES = {};
