type Id = number | string;

/** The words for each finding about a correlator's data set, by its code. */
export const DATA_SET_MESSAGES = {
  "channels-wide": ({
    antenna,
    spectralWindow,
    shiftBeams,
  }: {
    antenna: Id;
    spectralWindow: number;
    shiftBeams: number;
  }): string =>
    `One channel of spectral window ${spectralWindow} is so wide that the edge of antenna ${antenna}'s map moves by ${shiftBeams} beams across it. That blurs the outer part of the dish.`,
  "windows-thinned": ({ antenna, windows, limit }: { antenna: Id; windows: number; limit: number }): string =>
    `Antenna ${antenna}'s map has ${windows} windows, of which the limit of ${limit} were used, evenly spread. To choose them, set spectralWindows or channels.`,
  "references-flagged": ({ references }: { references: Id[] }): string =>
    `The baselines to ${references.join(", ")} were left out, because all of their samples or visits are flagged or missing.`,
};
