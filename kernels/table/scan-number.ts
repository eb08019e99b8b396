import { Floats } from "../types";
import { APOSTROPHE, byteAt, COMMA, isDigit, isExponentLetter, MINUS, PLUS, POINT, SPACE, ZERO } from "./bytes";

/** Up to 2^53 and 10^22 are exact, so one division or product gives the very double that Number() gives. */
const EXACT_DIGITS = 15;
const EXACT_POWER = 22;
/** So many fit in 64 bits. Any more are gathered apart. */
const HEAD_DIGITS = 19;
const MAX_HEAD: u64 = 1_000_000_000_000_000_000;
const MAX_TAIL_DIGITS = 9;
const MAX_POWER = 60;

/** 10^n is POWERS[n] + POWER_ERRORS[n], in twice the precision of a double. */
const POWERS = changetype<Floats>(memory.data(8 * (MAX_POWER + 1), 8));
const POWER_ERRORS = changetype<Floats>(memory.data(8 * (MAX_POWER + 1), 8));
POWERS[0] = 1;
POWER_ERRORS[0] = 0;
for (let n = 1; n <= MAX_POWER; n++) {
  const rough = POWERS[n - 1] * 10;
  const error = productError(POWERS[n - 1], 10) + POWER_ERRORS[n - 1] * 10;
  POWERS[n] = rough + error;
  POWER_ERRORS[n] = error - (POWERS[n] - rough);
}

/** a · b less its nearest double, exactly (Dekker). */
function productError(a: f64, b: f64): f64 {
  const splitA = 134217729 * a;
  const splitB = 134217729 * b;
  const highA = splitA - (splitA - a);
  const highB = splitB - (splitB - b);
  return highA * highB - a * b + highA * (b - highB) + (a - highA) * highB + (a - highA) * (b - highB);
}

/** (head + fraction) · 10^power, in twice the precision of a double so that it is rounded only once. */
function scaleExactly(head: u64, fraction: f64, power: i32): f64 {
  const factor = POWERS[abs(power)];
  const factorError = POWER_ERRORS[abs(power)];
  const high = f64(head);
  const low = f64(i64(head - u64(high))) + fraction;
  if (power >= 0) return high * factor + (productError(high, factor) + low * factor + high * factorError);
  const result = high / factor;
  return result + (high - result * factor - productError(result, factor) + low - result * factorError) / factor;
}

/** As scanNumber, after the sign, for a number with very many digits. */
function scanLongNumber(start: i32, mark: i32, value: Floats): i32 {
  let at = start;
  let head: u64 = 0;
  let tail = 0;
  let tailDigits = 0;
  let point = -1;
  for (; isDigit(byteAt(at)) || (byteAt(at) === mark && point < 0); at++) {
    if (byteAt(at) === mark) point = at;
    else if (head < MAX_HEAD) head = 10 * head + u64(byteAt(at) - ZERO);
    else if (tailDigits++ < MAX_TAIL_DIGITS) tail = 10 * tail + (byteAt(at) - ZERO);
    else return -1;
  }
  const power = tailDigits + (point < 0 ? 0 : point + 1 - at);
  return scanExponent(at, head, tail ? f64(tail) / POWERS[tailDigits] : 0, power, value);
}

/** Reads any exponent that follows the digits, and writes the whole number. */
function scanExponent(start: i32, head: u64, fraction: f64, digitsPower: i32, value: Floats): i32 {
  let at = start;
  let power = digitsPower;
  if (isExponentLetter(byteAt(at))) {
    const sign = byteAt(++at);
    at += i32(sign === MINUS) | i32(sign === PLUS);
    const first = at;
    let exponent = 0;
    for (; isDigit(byteAt(at)); at++) exponent = 10 * exponent + byteAt(at) - ZERO;
    if (at === first || at > first + 4) return -1;
    power += sign === MINUS ? -exponent : exponent;
  }
  if (abs(power) > MAX_POWER) return -1;
  if (head >> 53 || abs(power) > EXACT_POWER) value[0] = scaleExactly(head, fraction, power);
  else value[0] = power < 0 ? f64(i64(head)) / POWERS[-power] : f64(i64(head)) * POWERS[power];
  return at;
}

// Decimals are read eight bytes at a time. Each byte has had the code
// of "0" taken out, so a digit is its own value, and the first byte is the lowest.

const WHOLE_POWERS: StaticArray<i32> = [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

/** Adding 0x76 sets the top bit of a byte that is over 9. */
function leadingDigits(eight: u64): i32 {
  return i32(ctz(((eight + 0x7676767676767676) | eight) & 0x8080808080808080)) >> 3;
}

/** Joins the digits in twos, those in fours, and those in one number. */
function toWhole(eight: u64): u64 {
  const twos = (eight * 10 + (eight >> 8)) & 0x00ff00ff00ff00ff;
  const fours = (twos * 100 + (twos >> 16)) & 0x0000ffff0000ffff;
  return (fours * 10_000 + (fours >> 32)) & 0xffffffff;
}

/**
 * Reads the number at `start`, with `mark` as its decimal mark, into value[0]. Gives the place after it, or -1 where
 * there is no number of a usual form.
 */
export function scanNumber(start: i32, mark: i32, value: Floats): i32 {
  let at = start;
  while (byteAt(at) === SPACE) at++;
  // A sign comes at random, so it is read without a branch.
  let negative = i32(byteAt(at) === MINUS);
  at += negative | i32(byteAt(at) === PLUS);
  if (byteAt(at) === 0xe2 && byteAt(at + 1) === 0x88 && byteAt(at + 2) === 0x92) {
    // U+2212, the typographic minus.
    if (at > start && byteAt(at - 1) !== SPACE) return -1;
    negative = 1;
    at += 3;
  }

  const first = at;
  let head: u64 = 0;
  for (; isDigit(byteAt(at)); at++) head = 10 * head + u64(byteAt(at) - ZERO);
  let digits = at - first;
  let decimals = 0;
  if (byteAt(at) === mark) {
    const point = ++at;
    for (let count = 8; count === 8; at += count) {
      const eight = load<u64>(at) ^ 0x3030303030303030;
      count = leadingDigits(eight);
      if (count) head = head * u64(WHOLE_POWERS[count]) + toWhole(eight << (64 - 8 * count));
    }
    decimals = at - point;
    digits += decimals;
  }
  if (digits === 0) return -1;

  if (digits > HEAD_DIGITS) at = scanLongNumber(first, mark, value);
  else if (digits > EXACT_DIGITS || isExponentLetter(byteAt(at))) at = scanExponent(at, head, 0, -decimals, value);
  else value[0] = f64(i64(head)) / POWERS[decimals];
  // `+ 0` turns -0 into 0, as a spreadsheet would.
  value[0] = value[0] * f64(1 - 2 * negative) + 0;
  return at;
}

const MAX_GROUPED_BYTES = 48;
const UNGROUPED = i32(memory.data(MAX_GROUPED_BYTES + 8));

/** The length of the thousands mark at `at`: a point, comma, apostrophe, space, or no-break space in UTF-8. Else 0. */
function thousandsMarkLength(at: i32): i32 {
  const byte = byteAt(at);
  if (byte === 0xc2) return byteAt(at + 1) === 0xa0 ? 2 : 0;
  if (byte === 0xe2) return byteAt(at + 1) === 0x80 && byteAt(at + 2) === 0xaf ? 3 : 0;
  return byte === POINT || byte === COMMA || byte === APOSTROPHE || byte === SPACE ? 1 : 0;
}

/** Whether the bytes from `start` to `end` are a number like 12,345.6. If so it is read into value[0]. */
export function scanGroupedNumber(start: i32, end: i32, mark: i32, value: Floats): bool {
  const first = byteAt(start) === MINUS ? start + 1 : start;
  if (end - start >= MAX_GROUPED_BYTES || byteAt(first) === ZERO) return false;
  let to = UNGROUPED;
  let digits = 0;
  let separator = -1;
  let at = first;
  for (; at < end && byteAt(at) !== mark; at++) {
    if (isDigit(byteAt(at))) {
      store<u8>(to++, byteAt(at));
      digits++;
      continue;
    }
    const width = thousandsMarkLength(at);
    if (width === 0 || (separator < 0 ? digits < 1 || digits > 3 : digits !== 3 || byteAt(at) !== separator))
      return false;
    separator = byteAt(at);
    at += width - 1;
    digits = 0;
  }
  if (separator < 0 || digits !== 3 || at + 1 >= end) return false;
  for (store<u8>(to++, byteAt(at++)); at < end; at++) {
    if (!isDigit(byteAt(at))) return false;
    store<u8>(to++, byteAt(at));
  }
  store<u8>(to, 0);
  if (scanNumber(UNGROUPED, mark, value) !== to) return false;
  if (first > start) value[0] = -value[0];
  return true;
}
