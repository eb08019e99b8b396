import { FITS_REASON } from "../core/formats/plan-run.ts";

/** How many bytes `formatOf` needs. */
export const HEAD_BYTES = 512;

const SIGNATURES = [
  ["gzip", 0, "\x1f\x8b"],
  ["zip", 0, "PK\x03\x04"],
  ["zip", 0, "PK\x05\x06"],
  ["tar", 257, "ustar"],
  ["bzip2", 4, "1AY&SY"],
  ["xz", 0, "\xfd7zXZ\0"],
  ["zstd", 0, "\x28\xb5\x2f\xfd"],
  ["7z", 0, "7z\xbc\xaf"],
  ["rar", 0, "Rar!\x1a"],
] as const;

export type Format = (typeof SIGNATURES)[number][0];

/** The kind of archive that begins with these bytes, if any. */
export function formatOf(head: Buffer): Format | undefined {
  return SIGNATURES.find(([, at, signature]) => head.toString("latin1", at, at + signature.length) === signature)?.[0];
}

export const ARCHIVE_ENDING = /\.(?:tar|tar\.gz|tgz|zip|gz)$/i;

/** Any archive or table this long holds a line end or a NUL, all of which curl -d strips. */
const MIN_BYTES_WITH_LINE_END = 1024;
const REPLACEMENT = "\xef\xbf\xbd";

/** For bytes that could not be read: the cause, if it is the way in which they were sent. */
export function ruinedArchive(bytes: Uint8Array): string | undefined {
  const head = Buffer.from(bytes.subarray(0, 64 * 1024));
  const text = head.toString("latin1");
  const isPacked = text.startsWith(`\x1f${REPLACEMENT}`) || formatOf(head) !== undefined;
  if (isPacked && text.split(REPLACEMENT, 5).length === 5) {
    return "the archive was sent as text (text/* or JSON), which replaced some of its bytes. Send it with Content-Type: application/octet-stream.";
  }
  // A FITS header has no line ends of its own.
  if (text.startsWith("SIMPLE  =")) return `${FITS_REASON}.`;
  if (text.length < MIN_BYTES_WITH_LINE_END || /[\r\n\0]/.test(text)) return undefined;
  return "it has no line ends, as when it is sent with curl -d, which strips them. Use curl --data-binary.";
}
