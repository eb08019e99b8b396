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

/**
 * Replaces v = values[slot] by (v · 10^tailDigits + tail) · 10^power, in twice the precision of a double so that it is
 * rounded only once. A double that is passed to a function or returned would be boxed, which is slow.
 */
function scaleExactly(values: Float64Array, slot: number, tail: number, tailDigits: number, power: number): void {
  const size = Math.abs(power);
  const factor = POWERS[size];
  const high = values[slot] * POWERS[tailDigits];
  const low = productError(values[slot], POWERS[tailDigits]) + tail;
  const result = power < 0 ? high / factor : high * factor;
  const error = productError(power < 0 ? result : high, factor);
  values[slot] =
    power < 0
      ? result + (high - result * factor - error + low - result * POWER_ERRORS[size]) / factor
      : result + (error + low * factor + high * POWER_ERRORS[size]);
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
  let middleDigits = 0;
  let byte = bytes[at];
  for (; middleDigits < MIDDLE_DIGITS; byte = bytes[++at]) {
    if ((byte - ZERO) >>> 0 <= 9) {
      middle = (Math.imul(middle, 10) + byte - ZERO) | 0;
      middleDigits++;
    } else if (byte === mark && pointAt < 0) pointAt = at;
    else break;
  }
  const tailAt = at;
  let tail = 0;
  for (; (byte - ZERO) >>> 0 <= 9; byte = bytes[++at]) tail = (Math.imul(tail, 10) + byte - ZERO) | 0;
  const tailDigits = at - tailAt;

  let power = pointAt < 0 ? 0 : pointAt + 1 - at;
  if (isExponentLetter(byte)) {
    const sign = bytes[++at];
    if (sign === MINUS || sign === PLUS) at++;
    const first = at;
    let exponent = 0;
    for (byte = bytes[at]; (byte - ZERO) >>> 0 <= 9; byte = bytes[++at])
      exponent = (Math.imul(exponent, 10) + byte - ZERO) | 0;
    if (at === first || at > first + 4) return -1;
    power += sign === MINUS ? 0 - exponent : exponent;
  }
  if (tailDigits > INT_DIGITS || power > MAX_POWER || power < -MAX_POWER) return -1;
  values[slot] = head * POWERS[middleDigits] + middle;
  const shifted = power + tailDigits;
  if (tail !== 0 || shifted > EXACT_POWER || shifted < -EXACT_POWER)
    scaleExactly(values, slot, tail, tailDigits, power);
  else if (shifted < 0) values[slot] /= POWERS[-shifted];
  else values[slot] *= POWERS[shifted];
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
    head = (Math.imul(head, 10) + byte - ZERO) | 0;
  if (byte === mark) {
    point = at;
    for (byte = bytes[++at]; (byte - ZERO) >>> 0 <= 9 && digits < INT_DIGITS; byte = bytes[++at], digits++) {
      head = (Math.imul(head, 10) + byte - ZERO) | 0;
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

const UNGROUPED = new Uint8Array(48);

/** The length of the thousands mark at `at`: a point, comma, apostrophe, space, or no-break space in UTF-8. Else 0. */
function thousandsMarkLength(bytes: Uint8Array, at: number): number {
  const byte = bytes[at];
  if (byte === 0xc2) return bytes[at + 1] === 0xa0 ? 2 : 0;
  if (byte === 0xe2) return bytes[at + 1] === 0x80 && bytes[at + 2] === 0xaf ? 3 : 0;
  return byte === 46 || byte === 44 || byte === 39 || byte === SPACE ? 1 : 0;
}

/** Whether the bytes from `start` to `end` are a number like 12,345.6. If so it is read into values[slot]. */
export function scanGroupedNumber(
  bytes: Uint8Array,
  start: number,
  end: number,
  mark: number,
  values: Float64Array,
  slot: number,
): boolean {
  const first = bytes[start] === MINUS ? start + 1 : start;
  if (end - start >= UNGROUPED.length || bytes[first] === ZERO) return false;
  let length = 0;
  let digits = 0;
  let separator = -1;
  let at = first;
  for (; at < end && bytes[at] !== mark; at++) {
    if ((bytes[at] - ZERO) >>> 0 <= 9) {
      UNGROUPED[length++] = bytes[at];
      digits++;
      continue;
    }
    const width = thousandsMarkLength(bytes, at);
    if (width === 0 || (separator < 0 ? digits < 1 || digits > 3 : digits !== 3 || bytes[at] !== separator))
      return false;
    separator = bytes[at];
    at += width - 1;
    digits = 0;
  }
  if (separator < 0 || digits !== 3 || at + 1 >= end) return false;
  for (UNGROUPED[length++] = bytes[at++]; at < end; at++) {
    if ((bytes[at] - ZERO) >>> 0 > 9) return false;
    UNGROUPED[length++] = bytes[at];
  }
  UNGROUPED[length] = 0;
  if (scanNumber(UNGROUPED, 0, mark, values, slot) !== length) return false;
  if (first > start) values[slot] = -values[slot];
  return true;
}
