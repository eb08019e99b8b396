// A place in the text is an address. The text ends with a line end, so no loop runs off it.

export const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;
export const QUOTE = 34;
export const HASH = 35;
export const APOSTROPHE = 39;
export const PLUS = 43;
export const COMMA = 44;
export const MINUS = 45;
export const POINT = 46;
export const ZERO = 48;
export const COLON = 58;
const SEMICOLON = 59;
const BAR = 124;

export function byteAt(at: i32): i32 {
  return load<u8>(at);
}

export function isDigit(byte: i32): bool {
  return u32(byte - ZERO) <= 9;
}

export function isLineEnd(byte: i32): bool {
  return byte === LF || byte === CR;
}

export function isSeparator(byte: i32): bool {
  return byte === SPACE || byte === TAB || byte === COMMA || byte === SEMICOLON || byte === BAR;
}

/** e, E, or Fortran's d or D. */
export function isExponentLetter(byte: i32): bool {
  return (byte | 33) === 101;
}

export function holds(at: i32, piece: i32, length: i32): bool {
  let same = 0;
  while (same < length && byteAt(at + same) === byteAt(piece + same)) same++;
  return same === length;
}
