import { InvalidArgumentError } from "commander";
import { type AntennaId, parseAntennaId } from "../../core/antenna-id.ts";

export type Parser<T> = (text: string) => T;

export function anyNumber(text: string): number {
  if (!/^\s*[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?\s*$/i.test(text)) {
    throw new InvalidArgumentError(`"${text}" is not a number.`);
  }
  return Number(text);
}

export function numberIn(min: number, max: number): Parser<number> {
  return (text) => {
    const value = anyNumber(text);
    if (value < min || value > max) throw new InvalidArgumentError(`It must be from ${min} to ${max}.`);
    return value;
  };
}

export function integerIn(min: number, max: number): Parser<number> {
  return (text) => {
    const value = numberIn(min, max)(text);
    if (!Number.isInteger(value)) throw new InvalidArgumentError("It must be a whole number.");
    return value;
  };
}

/** Numbers between commas. A flag that is given twice adds to its list, and "" is the empty list. */
export function numberList(text: string, earlier: number[] = []): number[] {
  return [...earlier, ...(text === "" ? [] : text.split(",").map(anyNumber))];
}

export function antennaId(text: string): AntennaId {
  const id = parseAntennaId(text.trim());
  if (id === undefined) throw new InvalidArgumentError(`"${text}" is not an antenna's number or name.`);
  return id;
}

/** As `numberList`, for antennas. */
export function antennaList(text: string, earlier: AntennaId[] = []): AntennaId[] {
  return [...earlier, ...(text === "" ? [] : text.split(",").map(antennaId))];
}

/** Numbers between commas, as an object with these keys. The last `optional` of them may be left off. */
export function numbersNamed(keys: string[], optional = 0): Parser<Record<string, number>> {
  return (text) => {
    const values = numberList(text);
    if (values.length > keys.length || values.length < keys.length - optional) {
      throw new InvalidArgumentError(`It must be ${keys.join(",")}: numbers with commas between them.`);
    }
    return Object.fromEntries(values.map((value, index) => [keys[index], value]));
  };
}

/** As in a=1,b=-2.5. */
export function namedNumbers(text: string): Record<string, number> {
  const pairs = text.split(",").map((pair) => pair.split("=").map((part) => part.trim()));
  if (pairs.some((pair) => pair.length !== 2 || !pair[1] || !Number.isFinite(Number(pair[1])))) {
    throw new InvalidArgumentError("It must be NAME=NUMBER, with commas between them, as in yMm=1.2,zMm=-0.4.");
  }
  return Object.fromEntries(pairs.map(([name, value]) => [name, Number(value)]));
}

/** An http or https address, without its final slash. */
export function serviceUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
    throw new InvalidArgumentError("It must begin with http:// or https://, and hold no user name or password.");
  }
  return `${url.origin}${url.pathname}`.replace(/\/+$/, "").replace(/\/v1(\/runs)?$/, "");
}
