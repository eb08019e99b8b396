/** It sets no paper size, so it suits A4 and Letter. */
export const PAGE_STYLE = `
@page { margin: 14mm 14mm 16mm; @bottom-right { content: "Page " counter(page) " of " counter(pages); font: 9pt system-ui, sans-serif; } }`;

export const REPORT_STYLE = `${PAGE_STYLE}
:root { --ink: #1c2530; --paper: #fff; --faint: #55616e; --rule: #dde2e7; --link: #1f63a8; }
body { max-width: 72rem; margin: 2.5rem auto; padding: 0 1rem; background: var(--paper); color: var(--ink); font: 15px/1.5 system-ui, sans-serif; }
h1, h2, p, li { overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 1.7rem; line-height: 1.25; }
h2 { margin: 3rem 0 0; padding-top: 1.5rem; border-top: 2px solid; font-size: 1.35rem; }
h3 { margin: 0 0 .4rem; font-size: 1rem; break-after: avoid; }
a { color: var(--link); }
.note { margin: .4rem 0 0; color: var(--faint); font-size: .87rem; }
.verdict, .notice { margin: 1.2rem 0; padding: .9rem 1.2rem; border-left: 5px solid var(--tone, #8b96a2); background: color-mix(in srgb, var(--tone, #8b96a2) 11%, transparent); }
.verdict p { margin: 0; font-size: 1.35rem; font-weight: 600; line-height: 1.35; }
.verdict.adjust { --tone: #c2570c; }
.verdict.leave { --tone: #1d7355; }
.verdict.untrusted { --tone: #ab2430; }
.notice { --tone: #b58a00; }
.notice ul { margin: 0; padding-left: 1.1rem; }
.pair { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(24rem, 100%), 1fr)); gap: 0 2.5rem; align-items: start; }
.table { min-width: 0; margin: 1.5rem 0 .5rem; }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: .92rem; font-variant-numeric: tabular-nums; }
th, td { padding: .3rem .55rem; text-align: left; vertical-align: baseline; }
th { color: var(--faint); font-size: .82rem; font-weight: 600; }
tbody td { border-top: 1px solid var(--rule); }
.group { border-bottom: 1px solid var(--rule); text-align: right; }
.number { text-align: right; }
.number + .words { padding-left: 1.4rem; }
td.number { white-space: nowrap; }
img { display: block; width: 100%; margin-top: 1.2rem; }
@media screen and (prefers-color-scheme: dark) {
  :root { color-scheme: dark; --ink: #eef1f4; --paper: #12161b; --faint: #aab3bd; --rule: #333c47; --link: #8ab9ee; }
}
@media screen and (max-width: 44rem) {
  /* A wide table scrolls, where it would squeeze a sentence to a word a line. */
  table { width: max-content; min-width: 100%; }
  .words { max-width: 15rem; }
  .pair table { width: 100%; }
}
@media print {
  body { margin: 0; padding: 0; font-size: 10pt; }
  /* Paper cannot scroll, so a wide table must wrap. */
  .scroll { overflow: visible; }
  table, th, .note { font-size: 7.5pt; }
  th, td { padding: .15rem .25rem; }
  td.number { white-space: normal; }
  .number + .words { padding-left: .6rem; }
  section:not(:only-of-type) { break-before: page; }
  .pair { grid-template-columns: 1fr 1fr; gap: 0 1rem; }
  img, tr, .pair .table { break-inside: avoid; }
}`;
