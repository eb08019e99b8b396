import { type Finding, warning } from "../core/findings/finding.ts";
import { isDataSetFile } from "../core/formats/datasets/find-data-sets.ts";
import { fileRole, isClutter, isNearMiss, mayBeRunFile, NEAR_MISS_REASON } from "../core/formats/file-role.ts";
import { fileTooLarge, LIMITS, LimitError } from "../core/formats/limits.ts";
import { isDataSetPart, isRunFile, RECOGNITION_BYTES } from "../core/formats/survey.ts";
import type { RunFile } from "../core/formats/types.ts";
import { InputError } from "../core/input-error.ts";
import { type ArchiveEntry, tarEntries, zipEntries } from "./archive-entries.ts";
import { type Budget, lineWatcher } from "./budget.ts";
import { ARCHIVE_ENDING, formatOf, HEAD_BYTES } from "./formats.ts";
import { entryName } from "./safe-name.ts";
import { type Chunks, gunzipped, inPieces, peek, watched } from "./streams.ts";

/** These are zips, but not of a run. */
const DOCUMENT = /\.(?:xlsx|ods|docx|odt|pptx|npz)$/i;

/** Other files are often empty on purpose, as locks and markers are. A body with no name is called "upload". */
const DATA_ENDING = /\.(?:csv|tsv|txt|dat|asc|grd|tar|tgz|gz|zip)$|^upload$/i;
const EMPTY = "it is empty";

/** Where a data set's files go, since they may not fit in memory. */
export interface DataSetSink {
  maxBytes: number;
  /** Is given a file's pieces in order. One at offset 0 begins the file, even if it has come before. */
  write(name: string, offset: number, piece: Uint8Array): Promise<void> | void;
}

/** A fault of the sink, which is not the upload's. */
export class SinkError extends Error {}

/** One pass through an upload's layers, down to its run files. */
export class Unpacker {
  readonly files: RunFile[] = [];
  readonly findings: Finding[] = [];
  /** The names of the files that are no part of a run. */
  readonly passedOver: string[] = [];
  /** About archives of a kind that cannot be opened. */
  readonly unopened: Finding[] = [];
  hasDataSet = false;
  private readonly budget: Budget;
  private readonly sink: DataSetSink;

  constructor(budget: Budget, sink: DataSetSink) {
    this.sink = sink;
    this.budget = budget;
  }

  async take(name: string, source: Chunks, layers = 0): Promise<void> {
    const before = { files: this.files.length, findings: this.findings.length };
    try {
      await this.open(name, source, layers, layers > 0);
    } catch (error) {
      if (error instanceof SinkError) throw error;
      // Other errors come from zlib and the archive readers, which work in memory: the bytes are at fault.
      const cause = `the archive is damaged or cut short (${(error as Error).message}).`;
      const fault = error instanceof InputError ? error : new InputError(cause, { file: name });
      // A run can do without a window, or an archive that lies among its files.
      const role = fileRole(name);
      const isDispensable = role ? role.kind === "window" : layers > 0 && !isDataSetFile(name);
      if (fault instanceof LimitError || !isDispensable) throw fault;
      this.files.length = before.files;
      this.findings.length = before.findings;
      this.findings.push(warning("file-damaged", "run", { file: name, reason: fault.message }));
    }
  }

  private async open(name: string, source: Chunks, layers: number, isEntry: boolean): Promise<void> {
    const { head, chunks } = await peek(source, isDataSetFile(name) ? RECOGNITION_BYTES : HEAD_BYTES);
    if (isDataSetPart(name, head)) return this.passOn(name, chunks);
    const format = formatOf(head);
    if (fileRole(name) && format !== "gzip") return this.keep(name, chunks);
    if (!format) return this.keepIfData(name, chunks);
    // Within an archive only what is named as one is opened, since many kinds of file are zips.
    if (DOCUMENT.test(name) || (isEntry && !fileRole(name) && !ARCHIVE_ENDING.test(name))) {
      return this.ignore(name);
    }
    if (layers >= LIMITS.archiveLayers) {
      const cause = `archives are nested deeper than the limit of ${LIMITS.archiveLayers} layers.`;
      throw new LimitError(cause, { file: name });
    }
    if (format === "gzip") return this.open(name, this.counted(name, gunzipped(chunks)), layers + 1, false);
    if (format === "tar") return this.takeEntries(name, tarEntries(chunks), layers + 1, false);
    if (format === "zip") {
      const bytes = await gather(name, chunks, LIMITS.uploadBytes, () => true);
      return this.takeEntries(name, zipEntries(bytes), layers + 1, true);
    }
    this.unopened.push(warning("archive-unopened", "run", { file: name, format }));
  }

  private async takeEntries(
    archive: string,
    entries: AsyncIterable<ArchiveEntry>,
    layers: number,
    inflates: boolean,
  ): Promise<void> {
    let isEmpty = true;
    for await (const entry of entries) {
      const name = entryName(archive, entry.name);
      this.budget.countEntry(name, entry.size);
      if (entry.kind === "folder" || isClutter(name)) continue;
      isEmpty = false;
      if (!mayBeRunFile(name)) this.ignore(name);
      else if (entry.kind === "link") this.ignore(name, "it is a link, not a file");
      else await this.take(name, inflates ? this.counted(name, await entry.open()) : await entry.open(), layers);
    }
    if (isEmpty) this.ignore(archive, EMPTY);
  }

  private async passOn(name: string, chunks: Chunks): Promise<void> {
    this.hasDataSet = true;
    let offset = 0;
    for await (const piece of inPieces(chunks)) {
      this.budget.countDataSet(piece.length);
      try {
        await this.sink.write(name, offset, piece);
      } catch (cause) {
        throw new SinkError((cause as Error).message, { cause });
      }
      offset += piece.length;
    }
  }

  private async keepIfData(name: string, source: Chunks): Promise<void> {
    const { head, chunks } = await peek(source, RECOGNITION_BYTES);
    if (mayBeRunFile(name) && isRunFile(name.replace(/\.gz$/i, ""), head)) return this.keep(name, chunks);
    // A tar of nothing is only its closing zeros.
    const isEmpty = head.length < RECOGNITION_BYTES && head.every((byte) => byte === 0);
    if (isEmpty && mayBeRunFile(name) && DATA_ENDING.test(name)) this.ignore(name, EMPTY);
    else this.ignore(name);
  }

  private async keep(name: string, chunks: Chunks): Promise<void> {
    const limitBytes = (fileRole(name)?.kind ?? "window") === "window" ? LIMITS.windowFileBytes : LIMITS.smallFileBytes;
    const watchLines = lineWatcher(name);
    const checked = watched(chunks, (chunk) => {
      this.budget.countCollected(name, chunk.length);
      if (limitBytes > LIMITS.lineBytes) watchLines(chunk);
    });
    const bytes = await gather(name, checked, limitBytes, () => this.budget.keeping);
    this.files.push({ name: name.replace(/\.gz$/i, ""), bytes });
  }

  private ignore(file: string, reason = isNearMiss(file) ? NEAR_MISS_REASON : undefined): void {
    if (reason) this.findings.push(warning("file-ignored", "run", { file, reason }));
    else this.passedOver.push(file);
  }

  private counted(name: string, chunks: Chunks): Chunks {
    return watched(chunks, (chunk) => this.budget.countInflated(name, chunk.length));
  }
}

async function gather(name: string, chunks: Chunks, limitBytes: number, keeping: () => boolean): Promise<Buffer> {
  const kept: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > limitBytes) throw fileTooLarge(name, limitBytes);
    if (keeping()) kept.push(chunk);
  }
  return joined(keeping() ? kept : []);
}

/** A plain file's chunks are its own buffer, in order, and need no copy. A part would keep a whole archive alive. */
function joined(chunks: Uint8Array[]): Buffer {
  const buffer = chunks[0]?.buffer;
  let at = 0;
  for (const chunk of chunks) {
    if (chunk.buffer !== buffer || chunk.byteOffset !== at) return Buffer.concat(chunks);
    at += chunk.length;
  }
  return at === buffer?.byteLength ? Buffer.from(buffer) : Buffer.concat(chunks);
}
