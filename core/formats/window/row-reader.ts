import { InputError, type InputPlace } from "../../input-error.ts";
import { quote } from "../text.ts";
import { isMissing, readNumber } from "./cells.ts";
import { COLUMNS } from "./columns.ts";
import type { Header } from "./header.ts";

/** Turns the cells of one file's rows into numbers, and holds the file to one decimal mark. */
export class RowReader {
  /** ant, daz, del, mag and pha of the row that was last read. NaN where one is missing. */
  readonly values = new Float64Array(COLUMNS.length);
  private firstMark?: { mark: string; cell: string; line?: number };
  private readonly header: Header;

  constructor(header: Header) {
    this.header = header;
  }

  read(cells: string[], place: InputPlace): void {
    const { positions, width } = this.header;
    const spills = cells.length > width && cells.slice(width).some(readNumber);
    if (spills || positions.some((position) => position >= cells.length)) {
      const hint = spills ? " Decimal commas need semicolons or tabs between the cells." : "";
      throw new InputError(`the row has ${cells.length} cells, and the header has ${width}.${hint}`, place);
    }
    for (let column = 0; column < positions.length; column++) {
      this.values[column] = this.readCell(cells[positions[column]], COLUMNS[column].name, place);
    }
  }

  private readCell(cell: string, column: string, place: InputPlace): number {
    const number = readNumber(cell);
    if (!number) {
      if (isMissing(cell)) return Number.NaN;
      const hint = cell.toLowerCase() === column ? " A file holds one window, under one header." : "";
      throw new InputError(`${column} is ${quote(cell)}, which is not a number.${hint}`, place);
    }
    if (number.mark !== "") {
      this.firstMark ??= { mark: number.mark, cell, line: place.line };
      if (number.mark !== this.firstMark.mark) {
        const first = `${quote(this.firstMark.cell)} in line ${this.firstMark.line}`;
        throw new InputError(
          `${quote(cell)} and ${first} have different decimal marks, so one may mark thousands. Use one mark throughout.`,
          place,
        );
      }
    }
    return number.value;
  }
}
