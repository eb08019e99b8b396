import type { AntennaId } from "../../core/antenna-id.ts";
import { InputError } from "../../core/input-error.ts";
import type { Move } from "../../core/results/move.ts";
import type { Xyz } from "../../core/results/vectors.ts";
import type { History } from "../../functions/api/schemas/history.ts";
import { adviceText, frequencyText } from "../print/antenna-text.ts";
import { axes, entry, paragraphs, runTitle } from "../print/layout.ts";
import { createProgress } from "../print/progress.ts";
import { print } from "../print/terminal.ts";
import { toJson } from "../save.ts";
import { Client, jsonBody, withQuery } from "../service/client.ts";

interface MoveFlags {
  url: string;
  key?: string;
  telescope?: string;
  by?: Xyz;
  madeAt?: string;
  notes?: string;
  undo?: string | true;
  scienceFrequency?: number;
  json?: boolean;
  quiet?: boolean;
}

function latestText({ antenna, telescope, latest }: History): string[][] {
  if (!latest) return [[`Antenna ${antenna} of ${telescope} has no runs.`]];
  const title = runTitle({ ...latest, observedAt: latest.dateSource === "observed" ? latest.date : null });
  const moves = latest.movesSince.map(({ id, moveMm }) => `${axes(moveMm)} (move ${id})`);
  return [
    [`Antenna ${antenna} of ${telescope}`],
    [
      ...entry("Latest run", title ? `${latest.runId} (${title})` : latest.runId),
      ...entry("Moves since", ...(moves.length > 0 ? moves : ["none"])),
    ],
    adviceText(latest.focus),
    frequencyText([latest]),
    latest.focus.findings.flatMap(({ message }) => entry("Note", message)),
  ];
}

/** Records a move with a service or takes one back, and prints what is left to do. */
export async function move(antenna: AntennaId, flags: MoveFlags): Promise<void> {
  const { telescope, by, madeAt, notes, undo } = flags;
  const client = new Client(flags.url, flags.key, createProgress(flags.quiet));
  const path = (rest: string, query = {}): string =>
    withQuery(`/v1/antennas/${antenna}/${rest}`, { telescope, ...query });

  const recorded = by ? await client.call<Move>("POST", path("moves"), jsonBody({ moveMm: by, madeAt, notes })) : null;
  let takenBack: Move | null = null;
  if (undo) {
    const { moves } = await client.call<{ moves: Move[] }>("GET", path("moves"));
    moves.sort((a, b) => a.recordedAt.localeCompare(b.recordedAt));
    takenBack = moves.findLast(({ id }) => undo === true || id === undo) ?? null;
    if (!takenBack) throw new InputError(`Antenna ${antenna} has no recorded move${undo === true ? "" : ` ${undo}`}.`);
    await client.call("DELETE", path(`moves/${encodeURIComponent(takenBack.id)}`));
  }
  // Told before the next request, so that if that fails nobody records the move again.
  if (recorded && !flags.json) print([`Recorded move ${recorded.id}: ${axes(recorded.moveMm)}.`, ""]);
  if (takenBack && !flags.json) print([`Took back move ${takenBack.id}: ${axes(takenBack.moveMm)}.`, ""]);

  const query = { limit: 1, scienceFrequencyGHz: flags.scienceFrequency };
  const history = await client.call<History>("GET", path("history", query));
  if (flags.json) process.stdout.write(toJson({ recorded, takenBack, moves: history.moves, latest: history.latest }));
  else print(paragraphs(latestText(history)));
}
