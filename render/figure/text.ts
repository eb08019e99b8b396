// Text is drawn as outlines from a bundled font. So it needs no system font and no fontconfig, which Lambda lacks
// and a worker thread cannot set up, and a user's label never becomes markup.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { create, type Font } from "fontkit";

export const INK = "#1c2530";
export const MUTED = "#55616e";

export interface TextStyle {
  size?: number;
  bold?: boolean;
  colour?: string;
  anchor?: "start" | "middle" | "end";
  /** Turned to read upward. */
  upright?: boolean;
  /** Longer text is cut short with an ellipsis. */
  maxWidth?: number;
}

const DEFAULT_SIZE = 14;
const MAX_CHARACTERS = 300;
const RIGHT_TO_LEFT_RUN = /([\p{sc=Hebrew}\p{sc=Arabic}]+(?:[\p{M} ]+[\p{sc=Hebrew}\p{sc=Arabic}]+)*)/u;

function openFont(name: string): Font {
  return create(readFileSync(createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`))) as Font;
}

const REGULAR = openFont("DejaVuSans");
const BOLD = openFont("DejaVuSans-Bold");

/** One line of characters that the font has, with no tower of accents. */
function drawable(content: string, font: Font): string[] {
  const line = content
    .slice(0, MAX_CHARACTERS)
    .replace(/[\s\p{Cc}]+/gu, " ")
    .replace(/\p{Default_Ignorable_Code_Point}/gu, "")
    .replace(/(\p{M}{2})\p{M}+/gu, "$1");
  return [...line].map((character) => (font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0) ? character : "�"));
}

function outline(line: string, font: Font): { paths: string; advance: number } {
  let paths = "";
  let advance = 0;
  for (const run of line.split(RIGHT_TO_LEFT_RUN).filter(Boolean)) {
    const { glyphs, positions } = font.layout(run);
    for (const [at, { xOffset, yOffset, xAdvance }] of positions.entries()) {
      paths += `<path transform="translate(${advance + xOffset} ${yOffset})" d="${glyphs[at].path.toSVG()}"/>`;
      advance += xAdvance;
    }
  }
  return { paths, advance };
}

function layOut(content: string, style: TextStyle): { paths: string; width: number; scale: number } {
  const { size = DEFAULT_SIZE, bold, maxWidth = Number.POSITIVE_INFINITY } = style;
  const font = bold ? BOLD : REGULAR;
  const scale = size / font.unitsPerEm;
  const characters = drawable(content, font);
  let line = outline(characters.join(""), font);
  while (line.advance * scale > maxWidth && characters.length > 0) {
    characters.length = Math.max(0, Math.floor((characters.length * maxWidth) / (line.advance * scale)));
    line = outline(`${characters.join("").trimEnd()}…`, font);
  }
  return { paths: line.paths, width: line.advance * scale, scale };
}

export function textWidth(content: string, style: TextStyle = {}): number {
  return layOut(content, style).width;
}

/** `y` is the middle of the digits' height. */
export function text(content: string, x: number, y: number, style: TextStyle = {}): string {
  const { size = DEFAULT_SIZE, colour = INK, anchor = "start", upright } = style;
  const { paths, width, scale } = layOut(content, style);
  const shift = { start: 0, middle: -width / 2, end: -width }[anchor];
  const place = `translate(${x} ${y}) rotate(${upright ? -90 : 0}) translate(${shift} ${0.36 * size})`;
  return `<g fill="${colour}" transform="${place} scale(${scale} ${-scale})">${paths}</g>`;
}
