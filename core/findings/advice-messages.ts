/** The words for each finding about comparisons, histories and trends, by its code. */
export const ADVICE_MESSAGES = {};
