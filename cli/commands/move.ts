import { randomUUID } from "node:crypto";
import { actuatorMoveInWords } from "../../core/advice/actuator-moves.ts";
import type { AntennaId } from "../../core/antenna-id.ts";
import type { ActuatorMove } from "../../core/results/focus-recommendation.ts";
import type { Move } from "../../core/results/move.ts";
import type { Xyz } from "../../core/results/vectors.ts";
import type { History } from "../../functions/api/schemas/history.ts";
import { EXIT, exitCodeFor, STRICT_EXIT } from "../exit-codes.ts";
import { adviceText, frequencyText } from "../print/antenna-text.ts";
import { axes, entry, paragraphs, runTitle } from "../print/layout.ts";
import { createProgress } from "../print/progress.ts";
import { print } from "../print/terminal.ts";
import { toJson } from "../save.ts";
import { Client, jsonBody, withQuery } from "../service/client.ts";
import { findWork } from "../service/find-work.ts";

interface MoveFlags {
  url: string;
  key?: string;
  telescope?: string;
  by?: Xyz;
  actuators?: ActuatorMove;
  madeAt?: string;
  notes?: string;
  after?: string;
  edit?: string | true;
  undo?: string | true;
  id?: string;
  confirm?: boolean;
  timeout?: number;
  strict?: boolean;
  scienceFrequency?: number;
  json?: boolean;
  quiet?: boolean;
}

const NOT_ACTUATORS = "--by is in the dish's axes. If those were the actuators' numbers, run --edit with --actuators.";

function inWords({ moveMm, actuatorMove }: Move): string {
  return actuatorMove ? actuatorMoveInWords(actuatorMove) : axes(moveMm);
}

function latestText({ antenna, telescope, latest, withheld }: History): string[][] {
  if (!latest) return [[`Antenna ${antenna} of ${telescope} has no advice.`, ...withheld]];
  const title = runTitle({ ...latest, observedAt: latest.dateSource === "observed" ? latest.date : null });
  const moves = latest.movesSince.map((made) => `${inWords(made)} (move ${made.id})`);
  return [
    [`Antenna ${antenna} of ${telescope}`],
    [
      ...entry("Latest run", title ? `${latest.runId} (${title})` : latest.runId),
      ...entry("Moves since", ...(moves.length > 0 ? moves : ["none"])),
    ],
    adviceText(latest.focus),
    frequencyText([latest]),
    latest.focus.findings.flatMap(({ message }) =>
      latest.focus.summary.includes(message) ? [] : entry("Note", message),
    ),
  ];
}

/** Records a move with a service, corrects one or takes one back, and prints what is left to do. */
export async function move(antenna: AntennaId, flags: MoveFlags): Promise<number> {
  const { telescope, by, actuators, madeAt, after, notes, edit, undo } = flags;
  const client = new Client(flags.url, flags.key, createProgress(flags.quiet), flags.timeout);
  const path = (rest: string, query = {}): string =>
    withQuery(`/v1/antennas/${antenna}/${rest}`, { telescope, ...query });
  const find = async (wanted: string | true): Promise<Move> => {
    const { moves } = await client.call<{ moves: Move[] }>("GET", path("moves"));
    return findWork(moves, wanted, `Antenna ${antenna} has no recorded move`);
  };

  const body = jsonBody({ moveMm: by, actuatorMove: actuators, madeAt, runId: after, notes });
  // Without an id of the user's own, the key below is only for retries, and does not say that the move is new.
  const answer = { confirm: flags.confirm ?? (flags.id === undefined ? false : undefined) };
  const key = { "idempotency-key": encodeURIComponent(flags.id ?? randomUUID()) };
  const recorded =
    (by || actuators) && !edit ? await client.call<Move>("POST", path("moves", answer), body, key) : null;
  const edited = edit ? await client.call<Move>("PATCH", path(`moves/${(await find(edit)).id}`, answer), body) : null;
  const takenBack = undo ? await find(undo) : null;
  if (takenBack) await client.call("DELETE", path(`moves/${takenBack.id}`));
  // Told before the next request, so that if that fails nobody records the move again.
  for (const [verb, done] of Object.entries({ Recorded: recorded, Corrected: edited, "Took back": takenBack })) {
    if (done && !flags.json) print([`${verb} move ${done.id}: ${inWords(done)}.`, ""]);
  }

  const query = { limit: 1, scienceFrequencyGHz: flags.scienceFrequency };
  const history = await client.call<History>("GET", path("history", query));
  const { moves, latest } = history;
  if (flags.json) process.stdout.write(toJson({ recorded, edited, takenBack, moves, latest }));
  else print(paragraphs([by && latest?.focus.actuators ? entry("Note", NOT_ACTUATORS) : [], ...latestText(history)]));
  if (!flags.strict) return EXIT.ok;
  return latest ? exitCodeFor([{ status: "done", verdict: latest.verdict }], flags) : STRICT_EXIT.untrusted;
}
