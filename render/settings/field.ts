import { formatFlags, parseFlags } from "./flag-text.ts";

/** One thing that a user can type, with the words that stand for its key on a page. */
export interface Field {
  /** The key in the request, with dots between the levels. */
  key: string;
  label: string;
  /** By default a number. A list is split at commas and spaces, and `words` at commas only. Pairs are "a: b, c: d". */
  kind?: "text" | "paragraph" | "list" | "words" | "pairs" | "flags";
  /** The keys of a pair's two numbers. Without them, a pair is an array. */
  pair?: [string, string];
  /** Makes it a menu, whose empty choice is `hint`. */
  choices?: [value: string | number | boolean, text: string][];
  hint?: string;
  /** Offered while text is typed. */
  suggestions?: string[];
  required?: boolean;
  min?: number;
  max?: number;
}

/** Text that is no plain number is kept as it is: it may be an antenna's name. */
function numberOrText(text = ""): number | string {
  return /^[+-]?(\d+\.?\d*|\.\d+)(e-\d+)?$/.test(text) ? Number(text) : text;
}

/** An empty field is undefined. Text that should have been a number stays text. */
export function parseField({ kind, choices, pair }: Field, typed: string): unknown {
  const text = typed.trim();
  if (text === "") return undefined;
  if (choices) return choices.find(([value]) => String(value) === text)?.[0] ?? text;
  if (kind === "text" || kind === "paragraph") return text;
  if (kind === "flags") return parseFlags(text) ?? text;
  const signed = text.replaceAll("−", "-");
  if (kind === undefined) return Number.isFinite(Number(signed)) ? Number(signed) : text;
  const items = signed.split(kind === "list" ? /[\s,]+/ : /\s*,\s*/).filter(Boolean);
  if (kind !== "pairs") return kind === "list" ? items.map(numberOrText) : items;
  const pairs = items.map((item) => item.split(/\s*:\s*/).map(numberOrText));
  return pairs.map((each) => (pair && each.length === 2 ? { [pair[0]]: each[0], [pair[1]]: each[1] } : each));
}

export function formatField({ kind, pair }: Field, value: unknown): string {
  if (!Array.isArray(value)) return String(value ?? "");
  if (kind === "flags") return formatFlags(value);
  if (kind !== "pairs") return value.join(", ");
  return value.map((each) => (pair ? pair.map((key) => each[key]) : each).join(": ")).join(", ");
}

/** What is wrong with a parsed value, as far as the field alone can tell. */
export function faultOf({ kind, choices, required, min, max }: Field, value: unknown): string | undefined {
  if (value === undefined) return required ? "This is required." : undefined;
  if (kind === "flags" && !Array.isArray(value)) return "Write each line as in “lines 120 to 140; windows 1, 2”.";
  if (kind === "pairs") {
    const isPair = (each: object): boolean =>
      Object.values(each)
        .map((one) => typeof one)
        .join() === "number,number";
    return (value as object[]).every(isPair) ? undefined : "Enter pairs of numbers, as in 1.5: 2, 3: 4.";
  }
  if (kind !== undefined || choices) return undefined;
  if (typeof value !== "number") return "Enter a number, as in 12 or -0.5.";
  if (min !== undefined && value < min) return `Enter at least ${min}.`;
  return max !== undefined && value > max ? `Enter at most ${max}.` : undefined;
}
