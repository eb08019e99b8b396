import { html } from "hono/html";
import type { Exported } from "../exported.ts";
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

export function picture({ bytes }: Exported, description: string): Markup {
  return html`<img alt="${description}" src="data:image/png;base64,${Buffer.from(bytes).toString("base64")}">`;
}

export function notice(title: string, lines: string[]): Markup {
  if (lines.length === 0) return html``;
  return html`<div class="notice"><h3>${title}</h3><ul>${lines.map((line) => html`<li>${line}</li>`)}</ul></div>`;
}
