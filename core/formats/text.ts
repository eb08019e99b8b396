import { InputError } from "../input-error.ts";
import { fileTooLarge, LIMITS, lineTooLong, tooManyRows } from "./limits.ts";
import type { RunFile } from "./types.ts";

export interface DecodedText {
  /** With "\n" for every kind of line end. */
  text: string;
  /** The bytes were not Unicode, so letters outside ASCII are a guess. */
  guessed: boolean;
}

const LINE_END = /\r{0,2}\n|\r/g;

const NOT_TEXT: [signature: string, what: string][] = [
  ["PK\x03\x04", "a workbook or a zip archive"],
  ["\xd0\xcf\x11\xe0", "an Excel workbook"],
  ["\x1f\x8b", "still gzipped"],
  ["{\\rtf", "rich text"],
  ["\xff\xfe\0\0", "UTF-32"],
];

function encodingOf([a, b, c, d]: Uint8Array): string {
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return "utf-16be";
  return "utf-8";
}

function decode(bytes: Uint8Array): DecodedText {
  const encoding = encodingOf(bytes);
  // Streaming holds back the half character at the end of a file that was cut short.
  if (encoding !== "utf-8") return { text: new TextDecoder(encoding).decode(bytes, { stream: true }), guessed: false };
  try {
    return { text: new TextDecoder("utf-8", { fatal: true }).decode(bytes), guessed: false };
  } catch {
    const text = new TextDecoder().decode(bytes);
    // One stray byte must not spoil the byte-order mark and the minus signs of a file that is otherwise UTF-8.
    const partlyUtf8 = bytes[0] === 0xef || text.includes("\u2212");
    return { text: partlyUtf8 ? text : new TextDecoder("windows-1252").decode(bytes), guessed: true };
  }
}

/** Crashed writers leave NULs at the end of a file, and DOS programs a Ctrl-Z. */
function withoutPadding(text: string): string {
  let end = text.length;
  while (end > 0 && (text[end - 1] === "\0" || text[end - 1] === "\x1a")) end--;
  return text.slice(0, end);
}

/** Comes before anything that takes time or memory for each line. */
function checkLines(text: string, file: string): void {
  const lineEnds = new RegExp(LINE_END);
  for (let start = 0, line = 1; start < text.length; line++) {
    const end = lineEnds.test(text) ? lineEnds.lastIndex : text.length + 1;
    if (end - 1 - start > LIMITS.lineBytes) throw lineTooLong({ file, line });
    if (line > LIMITS.rowsPerWindow + 1) throw tooManyRows({ file, line });
    start = end;
  }
}

/** A file's text, from UTF-8, UTF-16 or a Windows code page. */
export function decodeText({ name: file, bytes }: RunFile, limitBytes: number): DecodedText {
  if (bytes.length > limitBytes) throw fileTooLarge(file, limitBytes);
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  const foreign = NOT_TEXT.find(([signature]) => start.startsWith(signature));
  if (foreign) throw new InputError(`this is ${foreign[1]}. Save it as plain text in UTF-8.`, { file });
  const decoded = decode(bytes);
  const text = withoutPadding(decoded.text);
  checkLines(text, file);
  if (text.includes("\0")) throw new InputError("this is not a text file: it holds NUL bytes.", { file });
  return { text: text.includes("\r") ? text.replace(LINE_END, "\n") : text, guessed: decoded.guessed };
}

/** A piece of the user's text, made short and safe for a message. */
export function quote(text: string): string {
  return `"${(text.length > 40 ? `${text.slice(0, 40)}…` : text).replace(/\p{Cc}/gu, " ")}"`;
}
