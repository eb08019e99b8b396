const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const ZERO = 48;

/** Up to 15 digits and 10^22 are exact, so one division or product gives the very double that Number() gives. */
const EXACT_DIGITS = 15;
const EXACT_POWER = 22;
const MAX_POWER = 60;
const POWERS = Float64Array.from({ length: MAX_POWER + 1 }, (_, n) => Number(`1e${n}`));
/** 10^n less its nearest double. */
const POWER_ERRORS = POWERS.map((power, n) => Number(10n ** BigInt(n) - BigInt(power)));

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

/** Goes on from the digits that scanNumber has read into `head`, through any more of them and an exponent. */
function scanRest(
  bytes: Uint8Array,
  from: number,
  head: number,
  decimals: number,
  values: Float64Array,
  slot: number,
): number {
  let at = from;
  let tail = 0;
  let byte = bytes[at];
  for (; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at]) tail = tail * 10 + (byte - ZERO);
  const tailDigits = at - from;
  let power = 0;
  if ((byte | 33) === 101) {
    const sign = bytes[++at];
    if (sign === MINUS || sign === PLUS) at++;
    const first = at;
    for (byte = bytes[at]; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at]) power = power * 10 + (byte - ZERO);
    if (at === first) return -1;
    if (sign === MINUS) power = 0 - power;
  }
  power -= decimals + tailDigits;
  if (tailDigits > EXACT_DIGITS || power > MAX_POWER || power < -MAX_POWER) return -1;
  values[slot] = scaled(head, tail, tailDigits, power);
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

  const first = at;
  let head = 0;
  for (; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at]) head = head * 10 + (byte - ZERO);
  const whole = at - first;
  let decimals = 0;
  if (byte === mark) {
    const point = ++at;
    const last = first + EXACT_DIGITS + 1;
    for (byte = bytes[at]; byte >= ZERO && byte <= ZERO + 9 && at < last; byte = bytes[++at]) {
      head = head * 10 + (byte - ZERO);
    }
    decimals = at - point;
  }
  if (whole + decimals === 0 || whole > EXACT_DIGITS) return -1;

  // `| 33` makes e, E and Fortran's d and D alike. `0 -` turns -0 into 0, as a spreadsheet would.
  if (byte >= ZERO && (byte <= ZERO + 9 || (byte | 33) === 101)) {
    at = scanRest(bytes, at, head, decimals, values, slot);
    if (negative) values[slot] = 0 - values[slot];
  } else values[slot] = (negative ? 0 - head : head) / POWERS[decimals];
  return at;
}
