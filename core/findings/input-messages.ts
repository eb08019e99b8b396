/** The words for each finding about the files and settings, by its code. */
export const INPUT_MESSAGES = {};
