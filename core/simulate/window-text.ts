import type { AntennaId } from "../antenna-id.ts";
import { RAD_PER_DEG } from "../numerics/units.ts";
import type { Field } from "./diffraction.ts";
import type { Pointings } from "./pointing.ts";
import { isStepped } from "./scan-path.ts";
import type { FullTruth } from "./truth.ts";

const [COMMA, NEWLINE, MINUS, POINT, ZERO] = new TextEncoder().encode(",\n-.0");
/** No row is longer. */
const MAX_ROW_BYTES = 160;

/** One window's table, a row for each integration and reference. */
export function windowText(
  truth: FullTruth,
  stepArcmin: number,
  references: AntennaId[],
  { dazArcmin, delArcmin }: Pointings,
  streams: Field[],
): Uint8Array {
  const stepped = isStepped(truth);
  const { timeColumn = stepped ? "none" : "seconds", decimals = stepped ? 3 : 5, integrationS } = truth;
  const offsetDecimals = stepArcmin < 0.5 || !stepped ? 5 : 3;
  const startMs = startTimeMs(truth);
  const names = references.map((reference) => `${reference},`);
  const table = new Table();
  table.text(`${timeColumn === "none" ? "" : "time,"}ant,daz,del,mag,pha\n`);
  for (let i = 0; i < dazArcmin.length; i++) {
    for (let j = 0; j < streams.length; j++) {
      const re = streams[j].re[i];
      const im = streams[j].im[i];
      table.makeRoom();
      if (timeColumn === "seconds") table.number(i * integrationS, 3, COMMA);
      if (timeColumn === "iso") table.text(`${new Date(startMs + 1000 * i * integrationS).toISOString()},`);
      table.text(names[j]);
      table.number(dazArcmin[i], offsetDecimals, COMMA);
      table.number(delArcmin[i], offsetDecimals, COMMA);
      table.number(Math.sqrt(re * re + im * im), decimals, COMMA);
      table.number(Math.atan2(im, re) / RAD_PER_DEG, decimals - 1, NEWLINE);
    }
  }
  return table.bytes.slice(0, table.length);
}

/** A time with no zone is UTC. */
function startTimeMs({ observedAt = "2026-01-01" }: FullTruth): number {
  return Date.parse(/T[\d:.]+$/.test(observedAt) ? `${observedAt}Z` : observedAt);
}

/** ASCII written straight into bytes: `toFixed` and `join` would take most of a simulation's time. */
class Table {
  bytes = new Uint8Array(1 << 16);
  length = 0;

  makeRoom(): void {
    if (this.length + MAX_ROW_BYTES < this.bytes.length) return;
    const larger = new Uint8Array(2 * this.bytes.length);
    larger.set(this.bytes);
    this.bytes = larger;
  }

  text(ascii: string): void {
    for (let i = 0; i < ascii.length; i++) this.bytes[this.length++] = ascii.charCodeAt(i);
  }

  number(value: number, decimals: number, separator: number): void {
    const { bytes } = this;
    let rest = Math.round(Math.abs(value) * POWERS_OF_TEN[decimals]);
    if (value < 0 && rest > 0) bytes[this.length++] = MINUS;
    let digits = decimals + 1;
    while (rest >= POWERS_OF_TEN[digits]) digits++;
    let at = this.length + digits + 1;
    this.length = at + 1;
    bytes[at] = separator;
    for (let digit = 0; digit < digits; digit++) {
      if (digit === decimals) bytes[--at] = POINT;
      const higher = Math.floor(rest / 10);
      bytes[--at] = ZERO + rest - 10 * higher;
      rest = higher;
    }
  }
}

const POWERS_OF_TEN = Float64Array.from({ length: 20 }, (_, power) => 10 ** power);
