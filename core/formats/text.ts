import { InputError } from "../input-error.ts";
import { fileTooLarge } from "./limits.ts";
import type { RunFile } from "./types.ts";

export interface DecodedText {
  /** With "\n" for every kind of line end. */
  text: string;
  /** The bytes were not Unicode, so letters outside ASCII are a guess. */
  guessed: boolean;
}

const NOT_TEXT: [signature: string, what: string][] = [
  ["PK\x03\x04", "a workbook or a zip archive"],
  ["\xd0\xcf\x11\xe0", "an Excel workbook"],
  ["\x1f\x8b", "still gzipped"],
  ["{\\rtf", "rich text"],
  ["\xff\xfe\0\0", "UTF-32"],
];

const UTF8 = new TextDecoder();

/** Which byte of each pair is the low one, if the text is UTF-16. */
function lowByteOfUtf16([a, b, c, d]: Uint8Array): number | undefined {
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return 0;
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return 1;
  return undefined;
}

/** Decodes in pieces, since a large file would not fit in one string. */
function utf16ToUtf8(bytes: Uint8Array, lowByte: number): Uint8Array {
  const utf8 = new Uint8Array(3 * (bytes.length >> 1));
  let [at, length] = [0, 0];
  const decoder = new TextDecoder(lowByte === 0 ? "utf-16le" : "utf-16be");
  const encoder = new TextEncoder();
  for (const step = 1 << 16; at < bytes.length; at += step) {
    // Streaming holds back the half character at the end of a piece, or of a file that was cut short.
    const text = decoder.decode(bytes.subarray(at, at + step), { stream: true });
    length += encoder.encodeInto(text, utf8.subarray(length)).written;
  }
  return utf8.subarray(0, length);
}

/** The file in bytes that agree with ASCII: UTF-8 or a Windows code page, with no byte-order mark and no padding. */
export function openText({ name, bytes: raw }: RunFile, limitBytes: number): RunFile {
  if (raw.length > limitBytes) throw fileTooLarge(name, limitBytes);
  const head = String.fromCharCode(...raw.subarray(0, 8));
  const foreign = NOT_TEXT.find(([signature]) => head.startsWith(signature));
  if (foreign) throw new InputError(`this is ${foreign[1]}. Save it as plain text in UTF-8.`, { file: name });
  const lowByte = lowByteOfUtf16(raw);
  const bytes = lowByte === undefined ? raw : utf16ToUtf8(raw, lowByte);
  const start = head.startsWith("\xef\xbb\xbf") ? 3 : 0;
  let end = bytes.length;
  // Crashed writers leave NULs at the end of a file, and DOS programs a Ctrl-Z.
  while (end > start && (bytes[end - 1] === 0 || bytes[end - 1] === 0x1a)) end--;
  // Node's Buffer is a subclass: a plain view keeps the readers' loops to one kind of array.
  return { name, bytes: new Uint8Array(bytes.buffer, bytes.byteOffset + start, end - start) };
}

/** Decodes a part of what openText gave. */
export function decode(bytes: Uint8Array, file: string): DecodedText {
  const text = UTF8.decode(bytes);
  if (text.includes("\0")) throw new InputError("this is not a text file: it holds NUL bytes.", { file });
  if (!text.includes("\ufffd")) return { text, guessed: false };
  // One stray byte must not spoil the minus signs of a text that is otherwise UTF-8.
  return { text: text.includes("\u2212") ? text : new TextDecoder("windows-1252").decode(bytes), guessed: true };
}

/** A small file's text, from UTF-8, UTF-16 or a Windows code page. */
export function decodeText(file: RunFile, limitBytes: number): DecodedText {
  const { text, guessed } = decode(openText(file, limitBytes).bytes, file.name);
  return { text: text.replace(/\r{1,2}\n|\r/g, "\n"), guessed };
}

/** A piece of the user's text, made short and safe for a message. */
export function quote(text: string): string {
  return `"${(text.length > 40 ? `${text.slice(0, 40)}…` : text).replace(/\p{Cc}/gu, " ")}"`;
}
