import { isDataSetFile } from "../core/formats/datasets/find-data-sets.ts";
import { dataSetTooLarge, LIMITS, lineTooLong, tooLargeUnpacked, tooManyFiles } from "../core/formats/limits.ts";

/** Counts what one upload has cost so far, and throws as soon as that passes a limit. */
export class Budget {
  private entries = 0;
  private inflatedBytes = 0;
  private collectedBytes = 0;
  private dataSetBytes = 0;
  private readonly memoryBytes: number;
  private readonly maxDataSetBytes: number;

  /** Past `memoryBytes`, files are still checked and counted, but no longer kept. */
  constructor(memoryBytes: number, maxDataSetBytes: number) {
    this.maxDataSetBytes = maxDataSetBytes;
    this.memoryBytes = memoryBytes;
  }

  get keeping(): boolean {
    return this.collectedBytes <= this.memoryBytes;
  }

  countEntry(file: string, claimedBytes: number): void {
    if (++this.entries > LIMITS.fileCount) throw tooManyFiles();
    if (isDataSetFile(file)) this.checkDataSet(claimedBytes);
    else if (claimedBytes > LIMITS.unpackedBytes) throw tooLargeUnpacked(file);
  }

  /** Bytes of data sets, which are passed on and cost no memory. */
  countDataSet(bytes: number): void {
    this.checkDataSet(bytes);
    this.dataSetBytes += bytes;
  }

  private checkDataSet(moreBytes: number): void {
    if (this.dataSetBytes + moreBytes > this.maxDataSetBytes) throw dataSetTooLarge(this.maxDataSetBytes);
  }

  /** Bytes that came out of a decompressor, wanted or not: they cost time. */
  countInflated(file: string, bytes: number): void {
    this.inflatedBytes += bytes;
    if (this.inflatedBytes - this.dataSetBytes > LIMITS.unpackedBytes) throw tooLargeUnpacked(file);
  }

  /** Bytes of run files: they cost memory. */
  countCollected(file: string, bytes: number): void {
    this.collectedBytes += bytes;
    if (this.collectedBytes > LIMITS.unpackedBytes) throw tooLargeUnpacked(file);
  }
}

/** Watches a file's chunks for an overlong line, by looking for a line end once in every stretch of the limit's length. */
export function lineWatcher(file: string): (chunk: Uint8Array) => void {
  let sinceLineEnd = 0;
  return (chunk) => {
    for (let start = 0; start < chunk.length; ) {
      const stretch = chunk.subarray(start, start + LIMITS.lineBytes + 1 - sinceLineEnd);
      const lineEnd = stretch.findLastIndex((byte) => byte === 10 || byte === 13);
      sinceLineEnd = lineEnd < 0 ? sinceLineEnd + stretch.length : stretch.length - lineEnd - 1;
      if (sinceLineEnd > LIMITS.lineBytes) throw lineTooLong({ file });
      start += stretch.length;
    }
  };
}
