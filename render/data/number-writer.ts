const [MINUS, POINT, ZERO] = ["-", ".", "0"].map((character) => character.charCodeAt(0));
/** Beyond this, a scaled number no longer fits in 32 bits. */
const MAX_SCALED = 2 ** 31 - 1;
const MAX_NUMBER_LENGTH = 26;

/** Shared by all writers, which is safe because none waits between its first character and `written`. */
let scratch = new Uint8Array(0);

/** Writes ASCII and rounded numbers straight into bytes. A string for each pixel took longer than drawing the map. */
export class NumberWriter {
  private readonly bytes: Uint8Array;
  private length = 0;

  /** With room for that many numbers, and that many other characters. */
  constructor(numbers: number, characters: number) {
    const room = numbers * MAX_NUMBER_LENGTH + characters;
    if (scratch.length < room) scratch = new Uint8Array(room);
    this.bytes = scratch;
  }

  ascii(text: string): void {
    for (let i = 0; i < text.length; i++) this.bytes[this.length++] = text.charCodeAt(i);
  }

  /** As `String(Math.round(value * scale) / scale)`, where `scale` is a power of ten. The value must be finite. */
  number(value: number, scale: number): void {
    const scaled = Math.round(value * scale);
    if (Math.abs(scaled) > MAX_SCALED) {
      this.ascii(String(scaled / scale));
      return;
    }
    const { bytes } = this;
    let at = this.length;
    if (scaled < 0) bytes[at++] = MINUS;
    let rest = Math.abs(scaled) | 0;
    let unit = scale | 0;
    while (unit * 10 <= rest) unit *= 10;
    for (; unit >= scale || rest > 0; unit = (unit / 10) | 0) {
      if (unit * 10 === scale) bytes[at++] = POINT;
      const digit = (rest / unit) | 0;
      bytes[at++] = ZERO + digit;
      rest -= digit * unit;
    }
    this.length = at;
  }

  written(): Uint8Array {
    return this.bytes.slice(0, this.length);
  }
}
