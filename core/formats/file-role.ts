import { type AntennaId, parseAntennaId } from "../antenna-id.ts";
import { isDataSetFile } from "./datasets/find-data-sets.ts";

export type FileRole =
  | { kind: "window"; antenna: AntennaId; window: number }
  | { kind: "metadata"; antenna: AntennaId }
  | { kind: "settings" };

// Spreadsheets save tabbed text as .txt or .tsv, and Notepad adds a .txt of its own.
const WINDOW = /^(?:ant(?:enna)?[_-]?)?([\w-]+)\.window(\d{1,5})\.(?:csv|tsv|txt|csv\.txt)(?:\.gz)?$/i;
const METADATA = /^(?:ant(?:enna)?[_-]?)?([\w-]+)\.txt(?:\.txt)?(?:\.gz)?$/i;
const CARMA_METADATA = /^ant\d{1,5}\./i;
const SETTINGS = /^run\.json(?:\.txt)?(?:\.gz)?$/i;
const NEAR_MISS =
  /^(?:copy of )?(?:ant[ _-]?\d+[ ._-]*win|.*\.window\d|ant[ _-]?\d+(?: .*)?\.txt|run(?: .*)?\.(?:json|ya?ml))/i;
const CLUTTER = /^(?:__MACOSX|\.AppleDouble|\.ipynb_checkpoints|\.git|\._.*|.*\.flagversions)$/i;
const NOTE = /^(?:\.|readme|licen[cs]e|notes?\.)|~$/i;
const OTHER_KIND =
  /\.(?:md|log|pdf|e?ps|png|jpe?g|gif|svg|tiff?|fits?|html?|json|ya?ml|xml|ipynb|py|sh|prm|docx?|odt|pptx?|bak|tmp|part|swp)$/i;

export function baseName(name: string): string {
  return name.slice(Math.max(name.lastIndexOf("/"), name.lastIndexOf("\\")) + 1);
}

export function folderName(name: string): string {
  return name.slice(0, name.length - baseName(name).length);
}

/** Whether this is something that an operating system or a tool leaves in folders, or lies within such a thing. */
export function isClutter(name: string): boolean {
  return name.split(/[/\\]/).some((part) => CLUTTER.test(part));
}

/** The antenna whose list of windows a file of this name would be: antDV12.txt, ea05.txt. */
export function antennaOfMetadata(name: string): AntennaId | undefined {
  return parseAntennaId(METADATA.exec(baseName(name))?.[1] ?? "");
}

/** What a file is to a run, where its name alone tells. Any other file is known by its content. */
export function fileRole(name: string): FileRole | undefined {
  if (isClutter(name)) return undefined;
  const base = baseName(name);
  const [, id = "", window] = WINDOW.exec(base) ?? [];
  const antenna = window ? parseAntennaId(id) : CARMA_METADATA.test(base) ? antennaOfMetadata(base) : undefined;
  if (antenna === undefined) return SETTINGS.test(base) ? { kind: "settings" } : undefined;
  return window ? { kind: "window", antenna, window: Number(window) } : { kind: "metadata", antenna };
}

/** Whether a file was probably meant to have a role by its name, such as "ant3.window1 (1).csv". */
export function isNearMiss(name: string): boolean {
  return !isClutter(name) && !fileRole(name) && NEAR_MISS.test(baseName(name));
}

export const NEAR_MISS_REASON = "its name is none of antN.txt, antN.windowW.csv and run.json";

/** False for clutter, notes, pictures and the like, which need not be opened or warned of. */
export function mayBeRunFile(name: string): boolean {
  const base = baseName(name);
  if (base === "" || isClutter(name)) return false;
  return (
    fileRole(name) !== undefined ||
    isNearMiss(name) ||
    isDataSetFile(name) ||
    !(NOTE.test(base) || OTHER_KIND.test(base))
  );
}
