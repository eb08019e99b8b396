import { html, raw } from "hono/html";
import { type Exported, exportedText } from "../exported.ts";
import { inPlainWords } from "../settings/plain-words.ts";
import { type Column, columnGroups, type Table } from "../tables/table.ts";

/** Markup from hono's `html`, which escapes every string put into it. */
export type Markup = ReturnType<typeof html>;

const alignment = (column: Column): string => (column.numeric ? "number" : "words");

export function table({ caption, columns, rows, note }: Table<string | Markup>): Markup {
  const groups = columnGroups(columns).map(({ title, span }) =>
    title ? html`<th class="group" colspan="${span}">${title}</th>` : html`<td colspan="${span}"></td>`,
  );
  const titles = columns.map((column) => html`<th class="${alignment(column)}">${column.title}</th>`);
  const body = rows.map(
    (row) => html`<tr>${row.map((cell, at) => html`<td class="${alignment(columns[at])}">${cell}</td>`)}</tr>`,
  );
  const head = html`<thead>${groups.length > 0 && html`<tr>${groups}</tr>`}<tr>${titles}</tr></thead>`;
  return html`<div class="table"><h3>${caption}</h3>
${rows.length > 0 && html`<div class="scroll"><table>${head}<tbody>${body}</tbody></table></div>`}
${note && html`<p class="note">${note}</p>`}</div>`;
}

/** An SVG figure. Escaping only what must be keeps the PNG within it from being encoded twice. */
export function picture({ bytes }: Exported, description: string): Markup {
  const hex = (character: string): string => `%${character.charCodeAt(0).toString(16).padStart(2, "0")}`;
  const svg = new TextDecoder().decode(bytes).replace(/[%#"'<>&\n]/g, hex);
  return html`<img alt="${description}" src="data:image/svg+xml;charset=utf-8,${raw(svg)}">`;
}

/** A whole file, which fetches nothing and runs no script. */
export async function page(title: string, style: string, body: Markup): Promise<Exported> {
  const markup = await html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${raw(style)}</style>
</head>
<body>
${body}
</body>
</html>
`;
  return exportedText(String(markup), "text/html; charset=utf-8");
}

export function notice(title: string, lines: string[]): Markup {
  if (lines.length === 0) return html``;
  return html`<div class="notice"><h3>${title}</h3><ul>${lines.map((line) => html`<li>${inPlainWords(line)}</li>`)}</ul></div>`;
}
