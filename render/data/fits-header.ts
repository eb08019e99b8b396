/** Integers and reals are told apart because FITS does: a real needs its decimal point. */
export type Card = [keyword: string, value: string | boolean | number | { real: number }, comment?: string];

const CARD_LENGTH = 80;
const MAX_STRING_LENGTH = 68;

/** Headers and tables hold printable ASCII only. */
export function printable(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/\s/g, " ")
    .replace(/μ/g, "u")
    .replace(/[^ -~]/gu, "?");
}

/** A string must close within its card. */
function quoted(text: string): string {
  let escaped = printable(text).replaceAll("'", "''");
  // The cut must not split a doubled quote.
  if (escaped.length > MAX_STRING_LENGTH) escaped = `${escaped.slice(0, MAX_STRING_LENGTH - 3).replace(/'+$/, "")}...`;
  return `'${escaped.padEnd(8)}'`;
}

function valueField(value: Card[1]): string {
  if (typeof value === "string") return quoted(value).padEnd(20);
  if (typeof value === "boolean") return (value ? "T" : "F").padStart(20);
  return (typeof value === "number" ? String(value) : value.real.toExponential(12).toUpperCase()).padStart(20);
}

export function fitsHeader(cards: Card[], comments: string[]): string {
  return [
    ...cards.map(([keyword, value, note]) => `${keyword.padEnd(8)}= ${valueField(value)}${note ? ` / ${note}` : ""}`),
    ...comments.map((comment) => `COMMENT ${comment}`),
    "END",
  ]
    .map((card) => card.padEnd(CARD_LENGTH).slice(0, CARD_LENGTH))
    .join("");
}
