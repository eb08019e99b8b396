/** Black on white, with no shading that a printer may drop. It sets no paper size, so it suits A4 and Letter. */
export const WORK_SHEET_STYLE = `
@page { margin: 14mm 14mm 16mm; @bottom-right { content: "Page " counter(page) " of " counter(pages); font: 9pt system-ui, sans-serif; } }
body { max-width: 182mm; margin: 2rem auto; padding: 0 1rem; background: #fff; color: #000; font: 10pt/1.35 system-ui, sans-serif; }
h1 { margin: 0; font-size: 17pt; }
h1, p, li { overflow-wrap: anywhere; }
h3 { margin: 0; font-size: 10pt; }
p { margin: 2.5mm 0; }
.note { margin-top: 1mm; font-size: 9pt; }
.summary { font-size: 13pt; font-weight: 700; }
.sign { display: flex; gap: 6mm; margin: 7mm 0 4mm; font-size: 9pt; }
.sign span { flex: 1; border-bottom: .6pt solid; }
.notice { padding: 2mm 3mm; border: 1.2pt solid; font-size: 9pt; }
.notice ul { margin: 0; padding-left: 4mm; }
.sketches { display: grid; grid-template-columns: 5fr 3fr; gap: 6mm; align-items: center; break-inside: avoid; }
figure { margin: 0; }
figcaption { font-size: 9pt; }
svg { display: block; width: 100%; }
.shaded { fill: #dcdcdc; }
.edge { fill: none; stroke: #000; }
table { width: 100%; margin-top: 4mm; border-collapse: collapse; table-layout: fixed; font-variant-numeric: tabular-nums; }
col.name { width: 9%; }
th, td { padding: 1.5mm 1mm; border-bottom: .5pt solid #777; text-align: left; white-space: nowrap; }
td, th + th { border-left: .5pt solid #777; }
td { font-size: 8.5pt; }
thead th { padding: 1mm; border-bottom: 1pt solid #000; font-size: 8pt; white-space: normal; vertical-align: bottom; }
thead .ring { border: 0; font-size: 12pt; }
.ring span { float: right; font-size: 9pt; font-weight: 400; line-height: 16pt; }
tr { break-inside: avoid; }
.box { display: inline-block; width: 3.2mm; height: 3.2mm; margin-right: 1.2mm; border: .8pt solid; vertical-align: -.6mm; }
.leave { padding-left: 6mm; color: #555; }
@media print { body { max-width: none; margin: 0; padding: 0; } }`;
