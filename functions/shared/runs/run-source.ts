import { randomBytes } from "node:crypto";
import { isDataSetFile } from "../../../core/formats/datasets/find-data-sets.ts";
import {
  baseName,
  fileRole,
  folderName,
  isClutter,
  isNearMiss,
  mayBeRunFile,
} from "../../../core/formats/file-role.ts";
import { LIMITS } from "../../../core/formats/limits.ts";
import { PREFIXES } from "../../wiring.ts";
import { nameFor } from "../store/digest.ts";
import { listAll } from "../store/list-all.ts";
import { mapCalls } from "../store/map-calls.ts";
import type { ObjectEntry, Store } from "../store/store.ts";
import { keys } from "./keys.ts";

/** Where a run's files come from: a folder's prefix or an archive's key under uploads/, or else the API. */
export interface RunSource {
  id: string;
  copiedTo: string | null;
}

/** Ids hold no dot and no slash, so none can name another run's keys. */
export const RUN_ID = /^[a-z0-9][a-z0-9-]{0,63}$/;

const ARCHIVE = /\.(tar|tgz|tar\.gz|zip)$/i;
/** A file's key alone must tell its run, so a MeasurementSet is known by its folder's ending, or else by its subtables' names. */
const MS_FOLDER = /^.*?\.m?ms\//i;
const SUBTABLE =
  /\/(?:ANTENNA|CALDEVICE|DATA_DESCRIPTION|DOPPLER|FEED|FIELD|FLAG_CMD|FREQ_OFFSET|HISTORY|OBSERVATION|POINTING|POLARIZATION|PROCESSOR|SORTED_TABLE|SOURCE|SPECTRAL_WINDOW|STATE|SUBMSS|SYSCAL|SYSPOWER|WEATHER|(?:ASDM|LOFAR|MWA)_\w+)\/.*/;

export function newRunId(now: Date): string {
  return `${now.toISOString().slice(0, 10).replaceAll("-", "")}-${randomBytes(6).toString("hex")}`;
}

/** Any other copied file is a run's only if its content says so. */
export const isNamedAsRunFile = (key: string): boolean =>
  ARCHIVE.test(key) || fileRole(key) !== undefined || isNearMiss(key) || (isDataSetFile(key) && MS_FOLDER.test(key));

export const isFolder = ({ copiedTo }: RunSource): boolean => copiedTo?.endsWith("/") ?? false;

/** The folder or archive that a copied file belongs to; undefined for clutter, pictures and the like. */
function copiedPlace(key: string): string | undefined {
  if (ARCHIVE.test(key)) return isClutter(key) ? undefined : key;
  if (!mayBeRunFile(key)) return undefined;
  const dataSet = MS_FOLDER.exec(key)?.[0];
  if (dataSet && isDataSetFile(key)) return dataSet;
  const folder = key.slice(0, key.lastIndexOf("/") + 1);
  return isDataSetFile(key) ? folder.replace(SUBTABLE, "/") : folder;
}

function copiedRunId(place: string): string {
  const words = baseName(place.replace(/\/$/, "")).replace(ARCHIVE, "").normalize("NFKD").toLowerCase();
  const slug = (words.replace(/\p{M}/gu, "").match(/[a-z0-9]+/g) ?? ["run"]).join("-").slice(0, 40);
  return `${slug}-${nameFor(place).slice(0, 12)}`;
}

/** The run that one of ingest's events is about. A nudge does not say where the files are: the run's record does. */
export function sourceOfKey(key: string): RunSource | undefined {
  if (key.startsWith(PREFIXES.uploads)) {
    const copiedTo = copiedPlace(key);
    return copiedTo === undefined ? undefined : { id: copiedRunId(copiedTo), copiedTo };
  }
  const [id] = baseName(key).split(".");
  return RUN_ID.test(id) ? { id, copiedTo: null } : undefined;
}

export async function listSource(store: Store, { id, copiedTo }: RunSource): Promise<ObjectEntry[]> {
  if (copiedTo === null) return listAll(store, keys.posted(id));
  return (await listAll(store, copiedTo)).filter(({ key }) => copiedPlace(key) === copiedTo);
}

/** The keys of run.json files beside a copied archive or in the folders above a copied run, which are no part of it. */
export async function listSettingsAbove(store: Store, { copiedTo }: RunSource): Promise<string[]> {
  const folders: string[] = [];
  let folder = folderName(copiedTo?.slice(0, -1) ?? "");
  for (; folder && folders.length < LIMITS.folderDepth; folder = folderName(folder.slice(0, -1))) folders.push(folder);
  // Listing a whole folder would go through every run below it.
  const prefixes = folders.flatMap((each) => ["run.j", "Run.j", "RUN.J"].map((start) => each + start));
  const found = (await mapCalls(prefixes, (prefix) => listAll(store, prefix))).flat().map(({ key }) => key);
  return found.filter((key) => fileRole(key)?.kind === "settings" && folders.includes(folderName(key)));
}
