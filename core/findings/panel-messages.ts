/** The words for each finding about panels and screws, by its code. */
export const PANEL_MESSAGES = {};
