import { warning } from "../../findings/finding.ts";
import { InputError } from "../../input-error.ts";
import { rememberLast } from "../../numerics/remember.ts";
import { layoutOf, layoutUnder, noHeader, type TableLayout } from "../table/layout.ts";
import { datesOf, describeColumns, readTable, streamsOf } from "../table/read-table.ts";
import { toSamples } from "../table/to-samples.ts";
import { quote } from "../text.ts";
import { type Contents, dated, type Reader, type TextFile } from "./reader.ts";

const MAX_COLUMNS_NAMED = 12;

/** A header wins over `columns`. */
export const tableLayout = rememberLast((file: TextFile, columns?: string[]): TableLayout => {
  const { header, numbers } = file.start;
  if (header) return layoutUnder(file, header, columns);
  if (numbers && columns) return layoutOf(file, numbers, columns);
  throw noHeader(file, file.start);
});

function surveyTable(file: TextFile, layout: TableLayout): Contents {
  if (layout.examples.length === 0) throw new InputError("the file has no rows, only a header.", { file: file.name });
  const { daz, az, source_az, source_el } = layout.columns;
  const streams = streamsOf(file, layout);
  return {
    ...(streams && { streams }),
    ...dated(datesOf(layout)),
    ...(az && !(source_az && source_el) && { needs: ["source"] }),
    ...((!daz || source_el) && { placed: true }),
  };
}

export const sampleTable: Reader = {
  title: "sample table",
  recognises: ({ start }) => Boolean(start.header ?? start.numbers),
  survey: (file, columns) =>
    file.start.numbers && !columns ? { needs: ["columns"] } : surveyTable(file, tableLayout(file, columns)),
  columns: (file, columns) => describeColumns(tableLayout(file, columns)),
  read(file, { stream, options }) {
    const layout = tableLayout(file, options.columns);
    const samples = toSamples(readTable(file, layout, stream), options);
    const headings = describeColumns(layout)
      .filter(({ heading, meaning }) => meaning === null && !/^(?:-*|skip)$/.test(heading))
      .map(({ heading }) => quote(heading))
      .slice(0, MAX_COLUMNS_NAMED);
    if (headings.length > 0) samples.findings.push(warning("columns-ignored", "window", { headings }));
    return samples;
  },
};
