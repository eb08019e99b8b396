import type { ComponentChildren, VNode } from "preact";
import { columnGroups, type Table } from "../../render/tables/table.ts";

/** A longer table scrolls under its headings. */
const LONG_ROWS = 30;

interface DataTableProps {
  table: Table<ComponentChildren>;
  /** On a phone, each row becomes a block of labelled values. Other tables scroll sideways. */
  stack?: boolean;
  /** What stands above the table. */
  lead?: ComponentChildren;
  /** Controls, set beside the caption. */
  children?: ComponentChildren;
}

function Rows({ table: { caption, columns, rows } }: DataTableProps): VNode {
  const groups = columnGroups(columns);
  const classes = columns.map((column) => (column.numeric ? "number" : "words"));
  const labels = columns.map(({ title, group }) => [title, group?.replace(/^\S+ /, "")].filter(Boolean).join(" "));
  return (
    <table aria-label={caption}>
      <thead>
        {groups.length > 0 && (
          <tr>
            {groups.map(({ title, span }) =>
              title ? (
                <th key={title} class="group" scope="colgroup" colSpan={span}>
                  <span>{title}</span>
                </th>
              ) : (
                <td key={title} colSpan={span} />
              ),
            )}
          </tr>
        )}
        <tr>
          {columns.map(({ title }, at) => (
            <th key={labels[at]} class={classes[at]} scope="col">
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(([heading, ...cells], row) => (
          <tr key={row}>
            <th scope="row">{heading}</th>
            {cells.map((cell, at) => (
              <td key={labels[at + 1]} class={classes[at + 1]} data-label={labels[at + 1]}>
                {cell}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function DataTable({ table, stack, lead, children }: DataTableProps): VNode {
  return (
    <section class="card">
      <header>
        <h2>{table.caption}</h2>
        {children && <div class="controls">{children}</div>}
      </header>
      {lead}
      {table.rows.length > 0 && (
        <div class={`scroll ${stack ? "stack" : ""} ${table.rows.length > LONG_ROWS ? "long" : ""}`}>
          <Rows table={table} />
        </div>
      )}
      {table.note && <p class="note">{table.note}</p>}
    </section>
  );
}
