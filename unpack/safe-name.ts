import { LIMITS, LimitError } from "../core/formats/limits.ts";
import { dateInPath } from "../core/formats/settings/dates.ts";
import { quote } from "../core/formats/text.ts";
import { ARCHIVE_ENDING } from "./formats.ts";

/** A relative path with "/" between its parts, which cannot lead out of the folder or prefix that it is put under. */
export function safeName(name: string): string {
  const parts = name
    .replace(/^[a-z]:/i, "")
    .replace(/[\p{Cc}\p{Cs}]/gu, "_")
    .split(/[/\\]/)
    .filter((part) => !/^[. ]*$/.test(part));
  if (parts.length > LIMITS.folderDepth + 1) {
    throw new LimitError(`${quote(parts.join("/"))} is nested deeper than the limit of ${LIMITS.folderDepth} folders.`);
  }
  const safe = parts.join("/");
  if (Buffer.byteLength(safe) > LIMITS.nameBytes) {
    throw new LimitError(`The name ${quote(safe)} is longer than the limit of ${LIMITS.nameBytes} bytes.`);
  }
  return safe;
}

/** An entry's name. The archive's own name becomes a folder where it alone tells the run's name or date. */
export function entryName(archive: string, entry: string): string {
  const name = safeName(entry);
  const stem = archive.replace(ARCHIVE_ENDING, "");
  const namesTheRun = !name.includes("/") && /\.holo$/i.test(stem);
  return namesTheRun || (dateInPath(stem) && !dateInPath(name)) ? safeName(`${stem}/${name}`) : name;
}
