import { readHeading } from "../table/columns.ts";
import { readTable } from "../table/read-table.ts";
import { toSamples } from "../table/to-samples.ts";
import { NOT_CONJUGATED, type Reader } from "./reader.ts";
import { sampleTable, tableLayout } from "./sample-table.ts";

const HEADINGS = ["epoch", "length", "amp", "phase", "snr", "azoffset", "eloffset"];

/** A sample table whose Length and SNR are expected, and left unread. */
export const yamaguchi: Reader = {
  ...sampleTable,
  title: "Yamaguchi table",
  signs: () => NOT_CONJUGATED,
  recognises({ start: { header } }) {
    if (!header || header.cells.length < HEADINGS.length) return false;
    const names = header.cells.map((cell) => readHeading(cell).name);
    return HEADINGS.every((name) => names.includes(name));
  },
  read: (file, { stream, options }) => toSamples(readTable(file, tableLayout(file, options.columns), stream), options),
};
