import { runKernel } from "../../numerics/run-kernel.ts";
import { integers, unsetFloats, withScratch } from "../../numerics/scratch.ts";
import { LIMITS } from "../limits.ts";
import { CR, type Cursor, LF, pastLineEnd } from "./lines.ts";

export const CELL = { skip: 0, number: 1, word: 2, clock: 3 } as const;
/** Room for some hundreds of words. It is filled only to half, which keeps a search short. */
const WORD_TABLE_BYTES = 2 ** 16;
/** The text goes to the kernel in pieces. They are short where it has often had to stop. */
const PIECE_BYTES = { min: 4096, max: LIMITS.lineBytes - 2 };
const MAX_PIECE_ROWS = 4096;
const ENCODER = new TextEncoder();

/**
 * Turns rows into numbers straight from their bytes, in any of the forms in which tables are saved.
 * It judges nothing: it stops at a line that it does not know, and is taught the decimal mark, words and hours.
 */
export class Tokenizer implements Cursor {
  at: number;
  line: number;
  rows = 0;
  /** By position, for each cell that is not skipped. Each has room for as many rows as `lines`. */
  readonly columns: Map<number, Float64Array>;
  lines: Uint32Array = new Uint32Array(0);
  mark = -1;

  private readonly bytes: Uint8Array;
  /** A space stands for any run of spaces and tabs. */
  private readonly delimiter: number;
  private readonly kinds: Uint8Array;
  /** A table with no word in it needs only its first entry. */
  private words = new Uint8Array(64);
  private wordBytesUsed = 0;
  private hour = { text: new Uint8Array(1), beforeBytes: 0, afterBytes: 0, startS: Number.NaN };
  private pieceBytes: number = PIECE_BYTES.min;

  constructor(bytes: Uint8Array, from: Cursor, delimiter: string, kinds: Uint8Array) {
    this.bytes = bytes;
    this.at = from.at;
    this.line = from.line;
    this.delimiter = delimiter.charCodeAt(0);
    this.kinds = kinds;
    const read = [...kinds.keys()].filter((position) => kinds[position] !== CELL.skip);
    this.columns = new Map(read.map((position) => [position, new Float64Array(0)]));
  }

  learnWord(position: number, word: string, value: number): void {
    if (this.wordBytesUsed >= WORD_TABLE_BYTES / 2) return;
    if (this.words.length < WORD_TABLE_BYTES) this.words = new Uint8Array(WORD_TABLE_BYTES);
    const text = ENCODER.encode(word);
    this.wordBytesUsed += runKernel("learnWord", 1, this.words, WORD_TABLE_BYTES, position, text, text.length, value);
  }

  /** Times that read `before`, mm:ss and `after` are that long after `startS`. */
  learnHour(before: string, mark: string, after: string, startS: number): void {
    const [beforeBytes, afterBytes] = [before, after].map((part) => ENCODER.encode(part).length);
    this.hour = { text: ENCODER.encode(before + mark + after), beforeBytes, afterBytes, startS };
  }

  /** Reads until its columns are full, or up to a line that it cannot read. */
  read(): void {
    let { at } = this;
    while (this.rows < this.lines.length) {
      withScratch(() => this.readPiece());
      if (this.at === at) return;
      this.pieceBytes = Math.min(PIECE_BYTES.max, Math.max(PIECE_BYTES.min, 4 * (this.at - at)));
      at = this.at;
    }
  }

  /** The length of the whole lines in the next piece. It passes neither the limit on a line's length nor that on rows. */
  private wholeLinesBytes(): number {
    const { bytes, at } = this;
    const piece = bytes.subarray(at, at + Math.max(0, Math.min(this.pieceBytes, LIMITS.samplesPerFile - this.line)));
    let last = piece.length - 1;
    while (last >= 0 && piece[last] !== LF && piece[last] !== CR) last--;
    return last < 0 ? 0 : pastLineEnd(bytes, at + last) - at;
  }

  private readPiece(): void {
    const { bytes, at, rows, columns, kinds, words, hour } = this;
    const length = this.wholeLinesBytes();
    if (length === 0) return;
    const maxRows = Math.min(MAX_PIECE_ROWS, this.lines.length - rows, length);
    const [values, lines, progress] = [unsetFloats(maxRows * (columns.size + 1)), integers(maxRows), integers(2)];
    const count = runKernel(
      "tokenize",
      3,
      values,
      lines,
      progress,
      maxRows,
      this.line,
      bytes.subarray(at, at + length),
      length,
      this.delimiter,
      this.mark,
      kinds,
      kinds.length,
      words,
      words.length,
      hour.text,
      hour.beforeBytes,
      hour.afterBytes,
      hour.startS,
    );
    let start = 0;
    for (const column of columns.values()) {
      column.set(values.subarray(start, start + count), rows);
      start += maxRows;
    }
    this.lines.set(lines.subarray(0, count), rows);
    this.at += progress[0];
    this.line += progress[1];
    this.rows += count;
  }
}
