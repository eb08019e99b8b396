// The tables that the HTML report and the dashboard both show, as plain text. Each of the two sets them in its own way.

export interface Column {
  title: string;
  /** A heading shared with the neighbouring columns that have the same one. */
  group?: string;
  numeric?: boolean;
}

/** A row's first cell is its heading. */
export interface Table<Cell = string> {
  caption: string;
  columns: Column[];
  rows: Cell[][];
  note?: string;
}

export function numeric(title: string, group?: string): Column {
  return { title, group, numeric: true };
}

/** The upper row of headings; empty if no column is in a group. */
export function columnGroups(columns: Column[]): { title: string; span: number }[] {
  const groups: { title: string; span: number }[] = [];
  for (const { group: title = "" } of columns) {
    const last = groups.at(-1);
    if (last?.title === title) last.span++;
    else groups.push({ title, span: 1 });
  }
  return groups.some(({ title }) => title) ? groups : [];
}
