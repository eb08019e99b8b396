import { PAGE_STYLE } from "./report-style.ts";

/** On paper it is black on white, with no shading that a printer may drop. On a phone each panel is a block. */
export const WORK_SHEET_STYLE = `${PAGE_STYLE}
:root { --ink: #000; --paper: #fff; --faint: #555; --shade: #dcdcdc; }
body { max-width: 182mm; margin: 2rem auto; padding: 0 1rem; background: var(--paper); color: var(--ink); font: 10pt/1.35 system-ui, sans-serif; }
h1 { margin: 0; font-size: 17pt; }
h1, p, li, th { overflow-wrap: anywhere; }
h3 { margin: 0; font-size: 1em; }
p { margin: 2.5mm 0; }
.note, .sign, .notice, figcaption { font-size: .9em; }
.summary { font-size: 13pt; font-weight: 700; }
.sign { display: flex; gap: 6mm; margin: 7mm 0 4mm; }
.sign span { flex: 1; border-bottom: .6pt solid; }
.notice { padding: 2mm 3mm; border: 1.2pt solid; }
.notice ul { margin: 0; padding-left: 4mm; }
.sketches { display: grid; grid-template-columns: 5fr 3fr; gap: 6mm; align-items: center; break-inside: avoid; }
figure { margin: 0; }
svg { display: block; width: 100%; fill: var(--ink); }
th svg { max-width: 19mm; }
.shaded { fill: var(--shade); }
.edge, .mark { fill: none; stroke: var(--ink); }
.mark { fill: var(--paper); }
table { width: 100%; margin-top: 4mm; border-collapse: collapse; table-layout: fixed; font-variant-numeric: tabular-nums; }
col.name { width: 12%; }
th, td { padding: 1.5mm 1mm; border-bottom: .5pt solid #777; text-align: left; }
td, th + th { border-left: .5pt solid #777; }
td { font-size: .85em; }
td b { white-space: nowrap; }
small { display: block; font-size: .85em; font-weight: 400; }
thead th { padding: 1mm; border-bottom: 1pt solid; font-size: 8pt; vertical-align: bottom; }
thead .ring { border: 0; font-size: 12pt; }
.ring span { float: right; font-size: 9pt; font-weight: 400; line-height: 16pt; }
tr { break-inside: avoid; }
.box { display: inline-block; width: 1.05em; height: 1.05em; margin-right: .4em; border: .8pt solid; vertical-align: -.2em; }
.leave { color: var(--faint); }
@media screen and (prefers-color-scheme: dark) {
  :root { color-scheme: dark; --ink: #eef1f4; --paper: #12161b; --faint: #aab3bd; --shade: #46525f; }
}
@media screen and (max-width: 44rem) {
  body { margin-top: 1rem; font-size: 16px; }
  .sign, .titles, colgroup { display: none; }
  .sketches { grid-template-columns: 1fr; }
  .ring span { display: block; float: none; }
  table, thead, tbody, tr, th, td { display: block; }
  tbody tr { margin-top: .6rem; border: 1px solid #777; }
  tbody th { display: flex; gap: .8rem; align-items: center; padding: .4rem .6rem; border: 0; font-size: 1.2em; }
  th svg { max-width: 6.5rem; margin-left: auto; }
  td { padding: .5rem .6rem .5rem 7.4rem; border: 0; border-top: 1px solid #777; font-size: 1.1em; }
  td::before { content: attr(data-screw); float: left; margin-left: -6.8rem; color: var(--faint); font-size: 1rem; }
}
@media print { body { max-width: none; margin: 0; padding: 0; } }`;
