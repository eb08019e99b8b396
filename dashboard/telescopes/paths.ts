/** Not under /telescopes/, where any word may be a telescope's name. `run` and `revision` give the settings to start from. */
export const NEW_TELESCOPE = "/new-telescope";

export const telescopePath = (name: string): string => `/telescopes/${encodeURIComponent(name)}`;
