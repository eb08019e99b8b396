// In a PNG, text is drawn as outlines from a bundled font. So it needs no system font and no fontconfig, which Lambda
// lacks and a worker thread cannot set up. In an SVG it stays text, which an author can edit.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { create, type Font, type Glyph } from "fontkit";
import { rememberLast } from "../../core/numerics/remember.ts";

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

export interface Text extends TextStyle {
  line: string;
  x: number;
  /** The middle of the digits' height. */
  y: number;
}

const DEFAULT_SIZE = 14;
const BASELINE_DROP = 0.36;
const MAX_CHARACTERS = 300;
const RIGHT_TO_LEFT_RUN = /([\p{sc=Hebrew}\p{sc=Arabic}]+(?:[\p{M} ]+[\p{sc=Hebrew}\p{sc=Arabic}]+)*)/u;
/** Other text has a glyph for each character, and need not wait for the font's layout tables to be read. */
const NEEDS_SHAPING = /[\p{M}\p{sc=Hebrew}\p{sc=Arabic}]/u;

function openFont(name: string): Font {
  return create(readFileSync(createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`))) as Font;
}

const REGULAR = openFont("DejaVuSans");
const BOLD = openFont("DejaVuSans-Bold");

/** One line that XML can hold, with no tower of accents. */
function cleaned(content: string): string {
  return content
    .slice(0, MAX_CHARACTERS)
    .replace(/[\s\p{Cc}]+/gu, " ")
    .replace(/[\p{Default_Ignorable_Code_Point}\p{Cs}\p{Noncharacter_Code_Point}]/gu, "")
    .replace(/(\p{M}{2})\p{M}+/gu, "$1");
}

const glyphs = new Map([REGULAR, BOLD].map((font) => [font, new Map<string, Glyph>()]));

function glyphOf(character: string, font: Font): Glyph {
  const known = glyphs.get(font)?.get(character);
  if (known) return known;
  const code = character.codePointAt(0) ?? 0;
  if (!font.hasGlyphForCodePoint(code)) return glyphOf("�", font);
  const glyph = font.glyphForCodePoint(code);
  glyphs.get(font)?.set(character, glyph);
  return glyph;
}

/** In the font's units. */
function layOut(line: string, font: Font): { placed: { glyph: Glyph; x: number; y: number }[]; advance: number } {
  let advance = 0;
  const place = (glyph: Glyph, width: number, dx = 0, y = 0): { glyph: Glyph; x: number; y: number } => {
    advance += width;
    return { glyph, x: advance - width + dx, y };
  };
  const plain = (run: string): ReturnType<typeof place>[] =>
    Array.from(run, (character) => glyphOf(character, font)).map((glyph) => place(glyph, glyph.advanceWidth));
  const shaped = (run: string): ReturnType<typeof place>[] => {
    const { glyphs, positions } = font.layout(run);
    return positions.map(({ xAdvance, xOffset, yOffset }, at) => place(glyphs[at], xAdvance, xOffset, yOffset));
  };
  const placed = line.split(RIGHT_TO_LEFT_RUN).flatMap((run) => (NEEDS_SHAPING.test(run) ? shaped(run) : plain(run)));
  return { placed, advance };
}

export function textWidth(line: string, { size = DEFAULT_SIZE, bold }: TextStyle = {}): number {
  const font = bold ? BOLD : REGULAR;
  return (layOut(line, font).advance * size) / font.unitsPerEm;
}

export function text(content: string, x: number, y: number, style: TextStyle = {}): Text {
  const { maxWidth } = style;
  let line = cleaned(content);
  if (maxWidth !== undefined) {
    const characters = [...line];
    for (let width = textWidth(line, style); width > maxWidth && characters.length; width = textWidth(line, style)) {
      characters.length = Math.max(0, Math.floor((characters.length * maxWidth) / width));
      line = `${characters.join("").trimEnd()}…`;
    }
  }
  return { ...style, line, x, y };
}

/** Broken at spaces into lines of at most `style.maxWidth`. */
export function wrap(content: string, style: TextStyle & { maxWidth: number }): string[] {
  const lines: string[] = [];
  let width = Number.POSITIVE_INFINITY;
  for (const word of content.split(/\s+/).map(cleaned)) {
    const wordWidth = textWidth(` ${word}`, style);
    width += wordWidth;
    if (width <= style.maxWidth) lines[lines.length - 1] += ` ${word}`;
    else {
      lines.push(word);
      width = wordWidth;
    }
  }
  return lines;
}

/** A number for a drawing: a hundredth of a unit cannot be seen. */
export const short = (value: number): number => Math.round(100 * value) / 100;

export function textElement({ line, x, y, size = DEFAULT_SIZE, colour = INK, bold, anchor, upright }: Text): string {
  const attributes = [
    `x="${short(x)}" y="${short(y + BASELINE_DROP * size)}" font-size="${short(size)}" fill="${colour}"`,
    bold && 'font-weight="bold"',
    anchor && `text-anchor="${anchor}"`,
    upright && `transform="rotate(-90 ${short(x)} ${short(y)})"`,
  ];
  const escaped = line.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
  return line && `<text ${attributes.filter(Boolean).join(" ")}>${escaped}</text>`;
}

const COMMANDS = { moveTo: "m", lineTo: "l", quadraticCurveTo: "q", bezierCurveTo: "c" };

/** In relative moves from the glyph's origin, so that a whole line is one path: the rasteriser is slow per element. */
const outlineOf = rememberLast((glyph: Glyph): string => {
  let d = "";
  let pen = [0, 0];
  let contourStart = pen;
  for (const { command, args } of glyph.path.commands) {
    if (command === "closePath") {
      d += "z";
      pen = contourStart;
      continue;
    }
    d += COMMANDS[command] + args.map((value, at) => short(value - pen[at % 2])).join(" ");
    pen = args.slice(-2);
    if (command === "moveTo") contourStart = pen;
  }
  return d;
});

export function textOutline({ line, x, y, size = DEFAULT_SIZE, colour = INK, bold, anchor, upright }: Text): string {
  const font = bold ? BOLD : REGULAR;
  const scale = size / font.unitsPerEm;
  const { placed, advance } = layOut(line, font);
  const shift = advance * scale * { start: 0, middle: -0.5, end: -1 }[anchor ?? "start"];
  const place = `translate(${x} ${y}) rotate(${upright ? -90 : 0}) translate(${shift} ${BASELINE_DROP * size})`;
  const d = placed.map(({ glyph, x, y }) => `M${x} ${y}${outlineOf(glyph)}`).join("");
  return `<path fill="${colour}" transform="${place} scale(${scale} ${-scale})" d="${d}"/>`;
}
