import { InputError } from "../input-error.ts";
import type { RunFile } from "./types.ts";

/** A file that a run holds. Equal digests mean equal content. Only antN.txt and run.json need their bytes. */
export interface ListedFile {
  name: string;
  digest: string;
  bytes?: Uint8Array;
}

/** The one file that plays a part. Identical copies are harmless; different ones are refused. */
export function onlyVersion(files: ListedFile[], part: string): ListedFile | undefined {
  const other = files.find(({ digest }) => digest !== files[0].digest);
  if (other) throw new InputError(`${files[0].name} and ${other.name} are two different files for ${part}. Keep one.`);
  return files[0];
}

export function withBytes({ name, bytes }: ListedFile): RunFile {
  if (!bytes) throw new TypeError(`${name} was listed without its bytes`);
  return { name, bytes };
}
