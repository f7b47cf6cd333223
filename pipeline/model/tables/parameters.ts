/** The parameter table: one row a parameter, under any of the usual headers. */

import type { Separators } from "../../algebra/numeral.ts";
import { InputError } from "../errors.ts";
import { nameIn } from "../names.ts";
import type { WrittenValue } from "../value-text/read.ts";
import { columnsOf, onlyColumn, refuseMisspelt, roleOf, unreadColumn } from "./headers.ts";
import type { HeadedTable, Row, TableFile } from "./table.ts";
import { cellAt, filledCells, findHeader, isRule, refuseStrayCells, separatorsOf, textAt } from "./table.ts";

/** A parameter as written, in a table or inline. A key is absent where nothing is written. */
export interface ParameterRow {
  name: WrittenValue;
  value?: WrittenValue;
  unit?: string;
  description?: string;
  source?: string;
  status?: WrittenValue;
  min?: WrittenValue;
  max?: WrittenValue;
  range?: WrittenValue;
  distribution?: WrittenValue;
}

function headerScore(row: Row): number {
  const roles = row.cells.map(roleOf);
  return roles.includes("name") && roles.includes("value") ? roles.filter(Boolean).length : 0;
}

export function readParameterTable(
  table: TableFile,
  notices: Set<string>,
): { rows: ParameterRow[]; separators: Separators } {
  const found = findHeader(table, headerScore, notices) ?? withoutHeader(table);
  const { header, body, sheet } = found;
  for (const [column, cell] of header.cells.entries()) {
    if (cell === "" || roleOf(cell)) continue;
    refuseMisspelt(header, column);
    notices.add(unreadColumn(header, column));
  }
  const [name, ...otherNames] = nameColumns(found);
  const [value, status, min, max, range, distribution] = (
    ["value", "status", "min", "max", "range", "distribution"] as const
  ).map((role) => onlyColumn(header, role));
  const [unit, description, source] = (["unit", "description", "source"] as const).map((role) =>
    columnsOf(header, role).at(0),
  );
  const separators = separatorsOf(
    sheet,
    body,
    [value, min, max].filter((column) => column !== undefined),
  );

  const rows = body
    .filter((row) => !isRemark(row, name))
    .map((row): ParameterRow => {
      refuseStrayCells(found, row);
      refuseSplitNumber(found, row, value ?? 0);
      const cell = (column?: number): WrittenValue | undefined =>
        textAt(row, column) ? cellAt(row, column, separators) : undefined;
      const words = (column?: number): string | undefined => textAt(row, column).replace(/\s+/g, " ") || undefined;
      return {
        name: cellAt(row, name, separators),
        value: cellAt(row, value, separators),
        unit: words(unit),
        description: words(description ?? otherNames[0]),
        source: words(source),
        status: cell(status),
        min: cell(min),
        max: cell(max),
        range: cell(range),
        distribution: cell(distribution),
      };
    });
  return { rows, separators };
}

/** Of `Parameter` and `Name`, either may hold the symbols; it is the one with more of them. */
export function nameColumns({ header, body }: HeadedTable): number[] {
  const columns = columnsOf(header, "name");
  if (columns.length === 1) return columns;
  const counts = new Map(columns.map((column) => [column, body.filter((row) => nameIn(textAt(row, column))).length]));
  return columns.sort((a, b) => (counts.get(b) ?? 0) - (counts.get(a) ?? 0));
}

/** A subheading or footnote. Nothing is lost by passing it over: a name that is used but has no row is an error. */
export const isRemark = (row: Row, nameColumn: number): boolean =>
  isRule(row) || (filledCells(row) === 1 && !nameIn(textAt(row, nameColumn)) && /\p{L}{2}/u.test(row.cells.join()));

/** In `beta,0,5` under `name,value,unit`, the 5 is no unit. */
export function refuseSplitNumber({ sheet, header }: HeadedTable, row: Row, column: number): void {
  const [whole, next] = [textAt(row, column), textAt(row, column + 1)];
  const role = roleOf(header.cells[column + 1] ?? "");
  if (sheet.delimiter !== "," || !/^-?\d+$/.test(whole) || !/^\d+(?:e[-+]?\d+)?$/i.test(next)) return;
  const isPlausible = role === "unit" ? next === "1" : role !== "description" && role !== "status";
  if (isPlausible && row.cells.length === header.cells.length) return;
  if (isPlausible && row.cells.length < header.cells.length && role !== "unit") return;
  const reason = `"${whole},${next}" may be one number split at its comma`;
  throw new InputError(row.location, reason, "write it with a decimal point and no other separator");
}

/** Two bare columns, names and numbers, need no header. */
function withoutHeader({ file, sheets }: TableFile): HeadedTable {
  const isPair = (row: Row): boolean => filledCells(row) === 2 && !!nameIn(textAt(row, 0)) && /\d/.test(textAt(row, 1));
  const sheet = sheets.find(({ rows }) => rows.length > 0 && rows.every(isPair));
  if (sheet) return { sheet, header: { cells: ["name", "value"], location: sheet.rows[0].location }, body: sheet.rows };
  const rows = sheets.flatMap((each) => each.rows);
  const nearest = rows.find((row) => row.cells.some(roleOf)) ?? rows[0];
  const reason = nearest ? "no row names both a name column and a value column" : "the table is empty";
  throw new InputError(nearest?.location ?? { file }, reason, 'start the table with the header "name,value"');
}
