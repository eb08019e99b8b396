import { actuatorMoveInWords } from "../../core/advice/actuator-moves.ts";
import type { AntennaId } from "../../core/antenna-id.ts";
import type { ActuatorMove } from "../../core/results/focus-recommendation.ts";
import type { Move } from "../../core/results/move.ts";
import type { Xyz } from "../../core/results/vectors.ts";
import type { History } from "../../functions/api/schemas/history.ts";
import { EXIT, exitCodeFor, STRICT_EXIT } from "../exit-codes.ts";
import { adviceText, frequencyText } from "../print/antenna-text.ts";
import { axes, entry, paragraphs, runTitle } from "../print/layout.ts";
import { print } from "../print/terminal.ts";
import { toJson } from "../save.ts";
import { antennaClient, changeWork, type WorkFlags } from "../service/antenna-client.ts";

interface MoveFlags extends WorkFlags {
  by?: Xyz;
  actuators?: ActuatorMove;
  strict?: boolean;
  scienceFrequency?: number;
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
  const { by, actuators } = flags;
  const service = antennaClient(antenna, flags);
  const request = {
    kind: "moves" as const,
    none: `Antenna ${antenna} has no recorded move`,
    done: (by || actuators) && { moveMm: by, actuatorMove: actuators },
    describe: (made: Move): string => `move ${made.id}: ${inWords(made)}`,
  };
  const changes = await changeWork(service, request, flags);

  const query = { limit: 1, scienceFrequencyGHz: flags.scienceFrequency };
  const history = await service.client.call<History>("GET", service.path("history", query));
  const { moves, latest } = history;
  if (flags.json) process.stdout.write(toJson({ ...changes, moves, latest }));
  else print(paragraphs([by && latest?.focus.actuators ? entry("Note", NOT_ACTUATORS) : [], ...latestText(history)]));
  if (!flags.strict) return EXIT.ok;
  return latest ? exitCodeFor([{ status: "done", verdict: latest.verdict }], flags) : STRICT_EXIT.untrusted;
}
