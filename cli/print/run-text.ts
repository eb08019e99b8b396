import { messagesOf } from "../../core/findings/finding.ts";
import type { FailedAntenna, RunReport } from "../reduce/run-report.ts";
import { toJson } from "../save.ts";
import { type AntennaFlags, antennaText, frequencyText } from "./antenna-text.ts";
import { arrayText } from "./array-text.ts";
import { paragraphs, runTitle } from "./layout.ts";
import { noteFlagsFor } from "./needed-flags.ts";
import { note, print } from "./terminal.ts";

export interface PrintFlags extends AntennaFlags {
  json?: boolean;
  quiet?: boolean;
}

interface Printed<Done> {
  warnings: string[];
  antennas: (Done | FailedAntenna)[];
}

/** Prints JSON or text on stdout. Either way, failures also go to stderr. */
export function printAntennas<Done extends { status: "done" }>(
  report: Printed<Done>,
  title: string,
  blocksOf: (done: Done[]) => string[][],
  { json }: PrintFlags,
): void {
  const done = report.antennas.filter((entry): entry is Done => entry.status === "done");
  const warnings = report.warnings.map((warning) => `Warning: ${warning}`);
  if (json) process.stdout.write(toJson(report));
  else if (done.length === 0) for (const warning of warnings) note(warning);
  else print(paragraphs([title ? [title] : [], ...blocksOf(done), warnings]));
  const failed = report.antennas.filter((entry): entry is FailedAntenna => entry.status === "failed");
  for (const { antenna, error } of failed) note(`holofocus: antenna ${antenna} failed: ${error}`);
  noteFlagsFor(...failed.map(({ needs }) => needs));
}

function printRun(report: RunReport, flags: PrintFlags): void {
  const { details = false } = flags;
  printAntennas(
    report,
    runTitle(report),
    (done) => [
      ...(done.length > 1 ? arrayText(report.antennas, details) : []),
      ...(done.length === 1 || details ? done.map((antenna) => antennaText(antenna, flags)) : []),
      frequencyText(done),
    ],
    flags,
  );
}

/** The reports of a data set's maps. As JSON they are one, whose antennas each say which `map` they are. */
export function printMaps(reports: { map: number; report: RunReport }[], flags: PrintFlags): void {
  if (reports.length > 1 && flags.json) {
    const antennas = reports.flatMap(({ map, report }) => report.antennas.map((entry) => ({ ...entry, map })));
    const findings = reports.flatMap(({ report }) => report.findings);
    const status = antennas.some((entry) => entry.status === "done") ? "done" : "failed";
    printRun({ ...reports[0].report, status, findings, warnings: messagesOf(findings), antennas }, flags);
    return;
  }
  for (const [index, { report }] of reports.entries()) {
    if (index > 0) print([""]);
    printRun(report, flags);
  }
}
