type Count = { count: number; total: number };
/** `panels` holds their names in the report, and `titles` those that the work sheet gives them. */
type Named = { panels: string[]; titles: string[] };

const MAX_NAMED = 12;
/** Enough for the panels beside four struts. */
const MAX_FLEXED_NAMED = 64;

function named(noun: string, names: (string | number)[], max = MAX_NAMED): string {
  const more = names.length > max ? ` and ${names.length - max} more` : "";
  return `${noun}${names.length === 1 ? "" : "s"} ${names.slice(0, max).join(", ")}${more}`;
}

/** The words for each finding about panels and screws, by its code. */
export const PANEL_MESSAGES = {
  "panels-untrusted": (_: object): string => "The surface map is not trusted. Turn no screw on this result.",
  "panels-dark": ({ titles }: Named): string =>
    `The map is dark at ${named("panel", titles)}: it has under half the amplitude around it, so no move is given. Look for a panel that is missing, covered or in shadow.`,
  "panel-phase-ambiguous": ({ titles, halfWaveUm }: Named & { halfWaveUm: number }): string =>
    `The phase of ${named("panel", titles)} may have wrapped, so the height there is ambiguous by about ${halfWaveUm.toFixed(0)} µm and no move is given. Past a quarter wave, high cannot be told from low. Measure it by hand, or scan at a lower frequency.`,
  "panels-need-focus": (_: object): string =>
    "The moves level the panels about a fitted focus, so make the focus correction that the work sheet states as well.",
  "screws-at-corners": (_: object): string =>
    "The layout does not say how far in the screws are, so those at the panels' corners are taken to be on the edges.",
  "screws-beyond-data": ({ screws, panels, rings }: { screws: number; panels: number; rings: number[] }): string =>
    `${screws} screw${screws === 1 ? " lies" : "s lie"} in masked area, on ${panels} panel${panels === 1 ? "" : "s"}${rings.length ? ` of ${named("ring", rings)}` : ""}. No tilt is extrapolated to such a screw: its panel is fitted with fewer terms, and it moves with the measured part.`,
  "panels-mean-only": ({ count, total }: Count): string =>
    `${count} of ${total} panels are too little resolved or too much masked for a tilt, and get a mean only.`,
  "panels-fewer-terms": ({ count, total }: Count): string =>
    `${count} of ${total} panels are fitted with fewer terms than they have screws. A wider scan would resolve more.`,
  "panels-keep-flex": ({ count, total, rings, titles }: Count & Named & { rings: number[] }): string => {
    const which = [
      rings.length > 0 && named("ring", rings),
      titles.length > 0 && named("panel", titles, MAX_FLEXED_NAMED),
    ];
    return `The moves do not remove all flex from ${count} of ${total} panels, where too little is measured to fit it: ${which.filter(Boolean).join(", and ")}.`;
  },
  "panels-masked": ({ count, total, titles }: Count & Named): string =>
    `${count} of ${total} panels are masked or unresolved, and get no moves: ${named("panel", titles)}.`,
};
