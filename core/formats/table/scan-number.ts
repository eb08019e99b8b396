const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const ZERO = 48;

/** Digits are gathered in 32-bit integers, which is fastest: 9, then 6 more, then the last 9. */
const INT_DIGITS = 9;
const MIDDLE_DIGITS = 6;
/** Up to 15 digits and 10^22 are exact, so one division or product gives the very double that Number() gives. */
const EXACT_POWER = 22;
const MAX_POWER = 60;
const POWERS = Float64Array.from({ length: MAX_POWER + 1 }, (_, n) => Number(`1e${n}`));
/** 10^n less its nearest double. */
const POWER_ERRORS = POWERS.map((power, n) => Number(10n ** BigInt(n) - BigInt(power)));

/** e, E, or Fortran's d or D. */
const isExponentLetter = (byte: number): boolean => (byte | 33) === 101;

/** a · b less its nearest double, exactly (Dekker). */
function productError(a: number, b: number): number {
  const splitA = 134217729 * a;
  const splitB = 134217729 * b;
  const highA = splitA - (splitA - a);
  const highB = splitB - (splitB - b);
  return highA * highB - a * b + highA * (b - highB) + (a - highA) * highB + (a - highA) * (b - highB);
}

/** (head · 10^tailDigits + tail) · 10^power, in twice the precision of a double so that it is rounded only once. */
function scaled(head: number, tail: number, tailDigits: number, power: number): number {
  const size = Math.abs(power);
  const factor = POWERS[size];
  if (tailDigits === 0 && size <= EXACT_POWER) return power < 0 ? head / factor : head * factor;
  const high = head * POWERS[tailDigits];
  const low = productError(head, POWERS[tailDigits]) + tail;
  if (power >= 0) return high * factor + (productError(high, factor) + low * factor + high * POWER_ERRORS[size]);
  const quotient = high / factor;
  const remainder = high - quotient * factor - productError(quotient, factor) + low - quotient * POWER_ERRORS[size];
  return quotient + remainder / factor;
}

/**
 * Goes on from the digits that scanNumber has read into `head`, through any more of them and an exponent.
 * `point` is the place of the decimal mark, or -1 if it has not come yet.
 */
function scanRest(
  bytes: Uint8Array,
  from: number,
  head: number,
  point: number,
  mark: number,
  values: Float64Array,
  slot: number,
): number {
  let at = from;
  let pointAt = point;
  let middle = 0;
  let tail = 0;
  let digits = 0;
  let byte = bytes[at];
  for (; ; byte = bytes[++at]) {
    const digit = byte - ZERO;
    if (digit >>> 0 > 9) {
      if (byte !== mark || pointAt >= 0) break;
      pointAt = at;
    } else if (digits++ < MIDDLE_DIGITS) middle = (middle * 10 + digit) | 0;
    else tail = (Math.imul(tail, 10) + digit) | 0;
  }
  let power = pointAt < 0 ? 0 : pointAt + 1 - at;
  if (isExponentLetter(byte)) {
    const sign = bytes[++at];
    if (sign === MINUS || sign === PLUS) at++;
    const first = at;
    let exponent = 0;
    for (byte = bytes[at]; (byte - ZERO) >>> 0 <= 9; byte = bytes[++at]) exponent = exponent * 10 + (byte - ZERO);
    if (at === first) return -1;
    power += sign === MINUS ? 0 - exponent : exponent;
  }
  if (digits > MIDDLE_DIGITS + INT_DIGITS || power > MAX_POWER || power < -MAX_POWER) return -1;
  const middleDigits = Math.min(digits, MIDDLE_DIGITS);
  values[slot] = scaled(head * POWERS[middleDigits] + middle, tail, digits - middleDigits, power);
  return at;
}

/**
 * Reads the number at `start`, with `mark` as its decimal mark, into values[slot], and makes no string on the way.
 * Gives the place after it, or -1 where there is no number of a usual form.
 */
export function scanNumber(bytes: Uint8Array, start: number, mark: number, values: Float64Array, slot: number): number {
  let at = start;
  let byte = bytes[at];
  while (byte === SPACE) byte = bytes[++at];
  let negative = byte === MINUS;
  if (negative || byte === PLUS) byte = bytes[++at];
  else if (byte === 0xe2 && bytes[at + 1] === 0x88 && bytes[at + 2] === 0x92) {
    // U+2212, the typographic minus.
    negative = true;
    at += 3;
    byte = bytes[at];
  }

  let head = 0;
  let digits = 0;
  let point = -1;
  for (; (byte - ZERO) >>> 0 <= 9 && digits < INT_DIGITS; byte = bytes[++at], digits++)
    head = (head * 10 + byte - ZERO) | 0;
  if (byte === mark) {
    point = at;
    for (byte = bytes[++at]; (byte - ZERO) >>> 0 <= 9 && digits < INT_DIGITS; byte = bytes[++at], digits++) {
      head = (head * 10 + byte - ZERO) | 0;
    }
  }
  if (digits === 0) return -1;

  // `0 -` turns -0 into 0, as a spreadsheet would.
  if (byte >= ZERO && (byte <= ZERO + 9 || isExponentLetter(byte))) {
    at = scanRest(bytes, at, head, point, mark, values, slot);
    if (negative) values[slot] = 0 - values[slot];
  } else values[slot] = (negative ? 0 - head : head) / POWERS[point < 0 ? 0 : at - point - 1];
  return at;
}
