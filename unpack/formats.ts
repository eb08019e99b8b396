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
