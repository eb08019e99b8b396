import { join } from "node:path";
import type { AntennaId } from "../../core/antenna-id.ts";
import { checkSchema } from "../../core/formats/settings/check-schema.ts";
import type { Adjustment } from "../../core/results/move.ts";
import { screwMovesSchema, type WorkCheck } from "../../core/results/panel-work.ts";
import type { Rounds, Surface } from "../../functions/api/schemas/campaign.ts";
import { counted } from "../../render/format.ts";
import { checkTable, roundsTable } from "../../render/tables/campaign-tables.ts";
import type { SheetFlags } from "../flags/sheet-flags.ts";
import { captioned, entry, indented, paragraphs } from "../print/layout.ts";
import { surfaceText } from "../print/surface-text.ts";
import { note, print } from "../print/terminal.ts";
import { readJsonFile, SCREW_FILE_BYTES } from "../read-settings.ts";
import { save, toJson } from "../save.ts";
import { type AntennaClient, antennaClient, changeWork, type WorkFlags } from "../service/antenna-client.ts";
import { RefusedError } from "../service/client.ts";

interface PanelsFlags extends SheetFlags, WorkFlags {
  record?: string;
  only?: string;
  at?: number;
  round?: number;
  exclude?: string;
  out?: string;
  details?: boolean;
}

async function download(
  { client, path }: AntennaClient,
  out: string,
  surface: Surface,
  flags: PanelsFlags,
): Promise<void> {
  const { screwUnit: unit, pitchMm, stepsPerTurn, ring, worst, minMoveUm } = flags;
  const chosen = { round: surface.round, elevationDeg: flags.at, exclude: flags.exclude };
  const sheet = { ...chosen, unit, pitchMm, stepsPerTurn, ring, worst, minMoveUm };
  const maps = ["surface", "noise", ...(surface.scatterUm === null ? [] : ["scatter"])];
  const files = [
    ...maps.flatMap((kind) => [`${kind}.png`, `${kind}.fits`]).map((name) => [name, path(name, chosen)]),
    ["rounds.png", path("rounds.png")],
    ...(surface.dish.panels ? ["panels.png", "panels.json"] : []).map((name) => [name, path(name, chosen)]),
    ...(surface.dish.panels ? ["html", "csv", "json"] : []).map((end) => [
      `work-sheet.${end}`,
      path(`worksheet.${end}`, sheet),
    ]),
  ];
  // All are fetched first, so that a failure leaves no old sheet beside new maps.
  const fetched = await Promise.all(files.map(([, from]) => client.download(from)));
  for (const [index, [name]] of files.entries()) save(join(out, name), fetched[index]);
}

/** Records panel work with a service or takes it back, and prints the rounds, the check of the work, and the surface. */
export async function panels(antenna: AntennaId, flags: PanelsFlags): Promise<void> {
  const { record, exclude, out } = flags;
  const { client, path } = antennaClient(antenna, flags);
  const request = {
    kind: "adjustments" as const,
    none: `Antenna ${antenna} has no recorded panel work`,
    done:
      record === undefined ? undefined : checkSchema(screwMovesSchema, await readJsonFile(record, SCREW_FILE_BYTES)),
    query: { panels: flags.only },
    describe: ({ id, screwMovesUm }: Adjustment): string =>
      `work ${id}, on ${counted(Object.keys(screwMovesUm).length, "panel")}`,
  };
  const { recorded, takenBack } = await changeWork({ client, path }, request, flags);

  const { rounds, ...named } = await client.call<Rounds>("GET", path("rounds"));
  const { round = rounds.length } = flags;
  const isAwaited = rounds[round - 1]?.rmsUm === null && out === undefined;
  const surface = isAwaited
    ? null
    : await client.call<Surface>("GET", path("surface", { round, elevationDeg: flags.at, exclude }));
  const check =
    surface && round > 1
      ? await client.call<WorkCheck>("GET", path(`rounds/${round}/check`, { exclude })).catch(noted)
      : null;
  if (surface && out !== undefined) await download({ client, path }, out, surface, flags);

  if (flags.json) process.stdout.write(toJson({ ...named, recorded, takenBack, rounds, check, surface }));
  else {
    const table = check && checkTable(check, flags.details);
    const checked = check ? [[...indented(check.summary), ...entry("Warnings", ...check.warnings)]] : [];
    print(
      paragraphs([
        [`Antenna ${named.antenna} of ${named.telescope}, round ${round}`],
        captioned(roundsTable(rounds)),
        ...checked,
        table?.rows.length ? captioned(table) : [],
        ...(surface ? surfaceText(surface) : [indented("This round has no trusted map yet. Scan the dish.")]),
      ]),
    );
  }
  if (out !== undefined && !flags.quiet) note(`\nWrote the maps, and any work sheet, to ${out}`);
}

/** The surface is of use even if the work cannot be checked. */
function noted(error: Error): null {
  if (!(error instanceof RefusedError && error.status === 422)) throw error;
  note(`The work cannot be checked. ${error.message}`);
  return null;
}
