import type { AntennaResult, NoiseSplit } from "../../core/results/antenna-result.ts";
import type { ScanSummary } from "../../core/results/scan-summary.ts";
import { fixed, signed } from "../format.ts";
import { numeric, type Table } from "./table.ts";

const STATUS_WORDS = { used: "Used", lost: "Lost", excluded: "Left out" };

export function statusCell({ status, reason }: { status: keyof typeof STATUS_WORDS; reason: string | null }): string {
  return reason ? `${STATUS_WORDS[status]}: ${reason}` : STATUS_WORDS[status];
}

/** The memo's Table 3. */
export function windowsTable({ windows }: AntennaResult): Table {
  return {
    caption: "Windows",
    columns: [
      { title: "Window" },
      ...["GHz", "RMS (µm)", "Noise (µm)", "Weight (%)", "Gaps"].map((title) => numeric(title)),
      { title: "Status" },
    ],
    rows: windows.map((window) => [
      String(window.window),
      fixed(window.frequencyGHz, 2),
      fixed(window.surfaceRmsUm, 1),
      fixed(window.noiseUm, 1),
      fixed(100 * window.weight, 1),
      fixed(window.status === "used" ? window.missingPoints : null, 0),
      statusCell(window),
    ]),
  };
}

/** The memo's Table 2. */
export function referencesTable({ references }: AntennaResult): Table {
  return {
    caption: "References",
    columns: [{ title: "Reference" }, numeric("RMS (µm)"), numeric("Weight (%)"), { title: "Status" }],
    rows: references.map((reference) => {
      const { status, excludedFromWindows: windows, reason } = reference;
      const partly = status === "used" && windows.length > 0;
      return [
        String(reference.reference),
        fixed(reference.surfaceRmsUm, 1),
        fixed(100 * reference.weight, 1),
        partly ? `Not in window ${windows.join(", ")}${reason ? `: ${reason}` : ""}` : statusCell(reference),
      ];
    }),
  };
}

/** The last rows of the memo's Tables 2 and 3. */
export function noiseSplitTable({ quality: { byReference, byWindow } }: AntennaResult): Table {
  const row = (title: string, term: keyof NonNullable<NoiseSplit>, decimals = 1): string[] => [
    title,
    ...[byReference, byWindow].map((split) => fixed(split?.[term] ?? null, decimals)),
  ];
  return {
    caption: "True error and noise",
    columns: [{ title: "Term" }, numeric("By reference"), numeric("By window")],
    rows:
      !byReference && !byWindow
        ? []
        : [
            row("Number of maps", "count", 0),
            row("One map, ε₁ (µm)", "singleUm"),
            row("Their average, εₙ (µm)", "averageUm"),
            row("True error, ε₀ (µm)", "trueUm"),
            row("Noise in one map, σ (µm)", "noiseUm"),
          ],
    note: "Noise averages down over n maps and the true error does not: ε₁² = ε₀² + σ², and εₙ² = ε₀² + σ²/n. This needs two maps or more. Atmosphere that the maps share counts here as true error.",
  };
}

function lagCell({ lag }: ScanSummary): string {
  if (!lag) return "None";
  return `${signed(lag.samples, 2)}${lag.seconds === null ? "" : ` (${signed(1000 * lag.seconds, 0)} ms)`}`;
}

/** What was understood of each window's scan. */
export function scanTable({ windows }: AntennaResult): Table {
  const rows = windows.flatMap(({ window, frequencyGHz, scan }) =>
    scan
      ? [
          [
            String(window),
            scan.format,
            scan.pattern === "grid" ? "Grid" : "Off a grid",
            fixed(frequencyGHz, 2),
            scan.polarisation ?? fixed(null, 0),
            ...[scan.samplesUsed, scan.samplesDropped, scan.visits].map((count) => fixed(count, 0)),
            lagCell(scan),
            fixed(scan.resolutionM, 2),
          ],
        ]
      : [],
  );
  return {
    caption: "The scan, as it was understood",
    columns: [
      ...["Window", "Format", "Pattern"].map((title) => ({ title })),
      numeric("GHz"),
      { title: "Polarisation" },
      ...["Used", "Dropped"].map((title) => numeric(title, "Samples")),
      ...["Visits", "Lag (samples)", "Resolution (m)"].map((title) => numeric(title)),
    ],
    rows,
    note: rows.length
      ? "Visits to the source calibrate the gain. The lag is how far the data trail the positions."
      : "An earlier release made this result. Reduce it again to see this.",
  };
}

/** Each column of the files once, however many windows have it. */
export function columnsTable({ windows }: AntennaResult): Table {
  const rows = windows
    .flatMap(({ scan }) => scan?.columns ?? [])
    .map(({ heading, meaning, unit }) => [heading, meaning ?? "Ignored", unit ?? ""]);
  return {
    caption: "Columns",
    columns: [{ title: "In the file" }, { title: "Read as" }, { title: "Unit" }],
    rows: [...new Map(rows.map((row) => [JSON.stringify(row), row])).values()],
  };
}

/** Whether the source was visited again, so that a plot of the visits shows something. Format 1 did not count them. */
export function hasVisits({ windows }: Pick<AntennaResult, "windows">): boolean {
  return windows.some(({ status, scan }) => status === "used" && (scan === null || scan.visits > 1));
}
