import { InputError, type InputPlace } from "../input-error.ts";

const MIB = 1024 * 1024;

/** Every limit on what a user may send. docs/input.md lists them, and a test keeps that list true. */
export const LIMITS = {
  /** One upload or archive, as sent. */
  uploadBytes: 768 * MIB,
  /** All files of a run, once unpacked, but for its data sets. */
  unpackedBytes: 1024 * MIB,
  /** A run's data sets in the service, where a function has 300 s to copy them. The command has no such limit. */
  dataSetBytes: 4096 * MIB,
  /** One file of samples. */
  windowFileBytes: 768 * MIB,
  /** antN.txt and run.json. */
  smallFileBytes: 64 * 1024,
  /** Files, folders and links, the ignored ones included. */
  fileCount: 10_000,
  /** Each gzip, tar or zip around a file is one layer. */
  archiveLayers: 4,
  folderDepth: 32,
  nameBytes: 700,
  lineBytes: 64 * 1024,
  /** Comments and blank lines count too. */
  samplesPerFile: 12_000_000,
  /** Across the map: the scan's width times D / λ. */
  resolutionElements: 512,
  antennas: 128,
  windowsPerAntenna: 128,
  referencesPerWindow: 128,
} as const;

/** Input that is past one of LIMITS. */
export class LimitError extends InputError {
  override readonly name: string = "LimitError";
}

/** A size as the messages and the manual write it. */
export function formatBytes(bytes: number): string {
  const [size, unit] = bytes >= MIB ? [bytes / MIB, "MiB"] : [bytes / 1024, "KiB"];
  return `${Number(size.toFixed(1))} ${unit}`;
}

export function lineTooLong(place: InputPlace): LimitError {
  return new LimitError(`the line is longer than the limit of ${formatBytes(LIMITS.lineBytes)}.`, place);
}

export function fileTooLarge(file: string, limitBytes: number): LimitError {
  return new LimitError(`the file is larger than the limit of ${formatBytes(limitBytes)}.`, { file });
}

export function tooLargeUnpacked(file?: string): LimitError {
  return new LimitError(`unpacked, the run is larger than the limit of ${formatBytes(LIMITS.unpackedBytes)}.`, {
    file,
  });
}

export const UPLOAD_ADVICE =
  "Send a data set with `holofocus upload`, which extracts it where it lies and sends only the samples.";

export function dataSetTooLarge(limitBytes: number): LimitError {
  return new LimitError(
    `The data set is larger than the ${formatBytes(limitBytes)} that the service takes. ${UPLOAD_ADVICE}`,
  );
}

export function tooManyFiles(): LimitError {
  return new LimitError(`The run has more files than the limit of ${LIMITS.fileCount}.`);
}

export function tooManyRows(place: InputPlace): LimitError {
  return new LimitError(`the file has more rows than the limit of ${LIMITS.samplesPerFile}.`, place);
}
