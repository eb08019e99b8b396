import { InputError } from "../input-error.ts";
import type { RunSettings } from "../settings.ts";
import { resolveDish } from "../telescope/built-in.ts";
import { fileRole, folderName } from "./file-role.ts";
import { LimitError } from "./limits.ts";
import { type ListedFile, onlyVersion, withBytes } from "./listed-file.ts";
import { parseMetadataFile } from "./metadata-file.ts";

export interface WindowPlan {
  window: number;
  frequencyGHz: number;
  /** Null where antN.txt names a window that has no file. */
  file: string | null;
  excluded: boolean;
}

export type AntennaPlan =
  | { antenna: number; error: string }
  | { antenna: number; telescope: string; warnings: string[]; windows: WindowPlan[] };

const CARMA_DISHES = /^(?:ovro|bima|sza)$/i;

function windowOf({ name }: ListedFile): number | undefined {
  const role = fileRole(name);
  return role?.kind === "window" ? role.window : undefined;
}

function plan(antenna: number, files: ListedFile[], settings: RunSettings): AntennaPlan {
  const filesOf = (window: number | undefined): ListedFile[] => files.filter((file) => windowOf(file) === window);
  const metadataFile = onlyVersion(filesOf(undefined), `antenna ${antenna}'s metadata`);
  if (!metadataFile) throw new InputError(`ant${antenna}.txt is missing. It gives the frequency of each window.`);
  const metadata = parseMetadataFile(withBytes(metadataFile), antenna);
  const dish = resolveDish(antenna, settings.dish);

  const windows = metadata.windows.map(({ window, frequencyGHz }): WindowPlan => {
    const excluded = settings.excludeWindows?.includes(window) ?? false;
    const file = excluded ? filesOf(window)[0] : onlyVersion(filesOf(window), `window ${window} of antenna ${antenna}`);
    return { window, frequencyGHz, file: file?.name ?? null, excluded };
  });

  const named = new Set([undefined, ...windows.map(({ window }) => window)]);
  const warnings = files
    .filter((file) => !named.has(windowOf(file)))
    .map((file) => `${file.name} was ignored: ${metadataFile.name} gives no frequency for window ${windowOf(file)}.`);
  const folders = new Set(windows.flatMap(({ file }) => (file === null ? [] : [folderName(file) || "./"])));
  if (folders.size > 1) {
    const [first, second] = folders;
    warnings.push(`The windows lie in different folders (${first}, ${second}). Check that they are of one run.`);
  }
  const telescope = settings.telescope ?? (CARMA_DISHES.test(dish.name) ? "CARMA" : dish.name);
  return { antenna, telescope, warnings: [...metadata.warnings, ...warnings], windows };
}

/** What to reduce for one antenna, given its own files. A fault in them stops no other antenna. */
export function planAntenna(antenna: number, files: ListedFile[], settings: RunSettings): AntennaPlan {
  try {
    return plan(antenna, files, settings);
  } catch (error) {
    if (error instanceof InputError && !(error instanceof LimitError)) return { antenna, error: error.message };
    throw error;
  }
}
