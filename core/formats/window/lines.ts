export interface Line {
  text: string;
  number: number;
  /** False for a last line that has no line end. */
  ended: boolean;
}

const BLANK = /^[\s,;|"]*$/;
/** A spreadsheet's error, such as #N/A, is no comment. */
const COMMENT = /^\s*(?:#(?![A-Z/0]+[!?]|N\/A)|```)/;
const OPENING_QUOTE = /(?:^|[,;\t|]) ?"/;
const MAX_REMARK_LINES = 20;

export function isComment({ text }: Line): boolean {
  return COMMENT.test(text);
}

export function endsWithinQuotes(text: string): boolean {
  return text.includes('"') && text.split('"').length % 2 === 0;
}

function endOfLine(text: string, start: number): number {
  const end = text.indexOf("\n", start);
  return end < 0 ? text.length : end;
}

/**
 * For a line that ends within quotes at `end`, the end of the line that closes them.
 * A stray quote must not swallow rows, so text with the cells of a row is never part of a remark.
 */
function endOfRemark(text: string, end: number): number {
  for (let at = end, extra = 0; at < text.length && extra < MAX_REMARK_LINES; extra++) {
    const rest = text.slice(at + 1, endOfLine(text, at + 1));
    const remark = rest.slice(0, rest.lastIndexOf('"') + 1) || rest;
    if (remark.split(/[\s,;|]+/).filter((cell) => /\d/.test(cell)).length >= 4) break;
    at += rest.length + 1;
    if (endsWithinQuotes(rest)) return at;
  }
  return end;
}

/** The lines that are not blank. A quoted remark that holds line ends stays in one line. */
export function* linesOf(text: string): Generator<Line> {
  for (let start = 0, number = 1; start < text.length; number++) {
    let end = endOfLine(text, start);
    const line: Line = { text: text.slice(start, end), number, ended: true };
    if (endsWithinQuotes(line.text) && OPENING_QUOTE.test(line.text)) {
      end = endOfRemark(text, end);
      const parts = text.slice(start, end).split("\n");
      line.text = parts.join(" ");
      number += parts.length - 1;
    }
    line.ended = end < text.length;
    if (!BLANK.test(line.text)) yield line;
    start = end + 1;
  }
}
