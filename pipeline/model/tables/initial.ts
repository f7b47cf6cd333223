/** The table of initial values: one row a set and one column a state, or one row a state. */

import type { Separators } from "../../algebra/numeral.ts";
import { InputError, type Location } from "../errors.ts";
import { nameIn } from "../names.ts";
import { choicesInWords, didYouMean } from "../spelling.ts";
import type { WrittenValue } from "../value-text/read.ts";
import { columnsOf, onlyColumn, refuseMisspelt, refuseScale, roleOf, unreadColumn } from "./headers.ts";
import { isRemark, nameColumns, refuseSplitNumber } from "./parameters.ts";
import type { HeadedTable, Row, TableFile } from "./table.ts";
import { cellAt, filledCells, findHeader, isRule, refuseStrayCells, separatorsOf, textAt } from "./table.ts";

/** A set of initial values as written. It has no name when it is the only one and none is given. */
export interface InitialRow {
  name?: string;
  location: Location;
  values: { state: string; cell: WrittenValue }[];
  statuses: WrittenValue[];
}

export type StateFinder = (written: string) => string | undefined;

/** Finds the state meant by `S`, `S(0)`, `S_0`, `S (people)` or, if no other state is spelt so, `s`. */
export function stateFinder(states: readonly string[]): StateFinder {
  const exact = new Set(states);
  const caseless = new Map<string, string | undefined>();
  for (const state of states) caseless.set(state.toLowerCase(), caseless.has(state.toLowerCase()) ? undefined : state);
  return (written) => {
    const bare = written
      .slice(0, 200)
      .replaceAll("$", "")
      .replace(/ ?[([].*[)\]]$/, "");
    const names = [bare, bare.replace(/_?(?:0|₀|\{0\})$/, "")].flatMap((form) => nameIn(form) ?? []);
    return names.find((name) => exact.has(name)) ?? names.map((name) => caseless.get(name.toLowerCase())).find(Boolean);
  };
}

export function readInitialTable(
  table: TableFile,
  states: string[],
  notices: Set<string>,
  sibling?: Separators,
): InitialRow[] {
  const find = stateFinder(states);
  const statesIn = (row: Row): number => row.cells.filter((cell) => find(String(cell))).length;
  const isAcross = (row: Row): boolean =>
    statesIn(row) >= Math.min(2, states.length) || (statesIn(row) > 0 && roleOf(row.cells[0]) === "set");
  const fitting = { ...table, sheets: table.sheets.filter(({ rows }) => rows.some(statesIn)) };
  const score = (row: Row): number => {
    const isDown = filledCells(row) > 1 && statesIn(row) === 0 && columnsOf(row, "name").length > 0;
    return isDown ? states.length + filledCells(row) : isAcross(row) ? statesIn(row) : 0;
  };
  const found = findHeader(fitting, score, notices);
  if (!found) {
    const location = table.sheets[0]?.rows[0]?.location ?? { file: table.file };
    throw new InputError(
      location,
      "no row names the states",
      `start the table with the header "set, ${choicesInWords(states)}"`,
    );
  }
  const sets =
    statesIn(found.header) > 0 ? readAcross(found, states, notices, sibling) : readDown(found, states, sibling);
  if (sets.length > 0) return sets;
  throw new InputError(
    found.header.location,
    "there are no values under the header",
    statesIn(found.header) > 0 ? "add a row; its cells may be blank" : 'add a "value" column',
  );
}

export const notAState = (written: string, location: Location, states: string[]): InputError =>
  new InputError(location, `"${written}" is not a state`, didYouMean(nameIn(written) ?? written, states));

function readAcross(found: HeadedTable, states: string[], notices: Set<string>, sibling?: Separators): InitialRow[] {
  const { header, body, sheet } = found;
  const find = stateFinder(states);
  const named = header.cells.map((cell) => find(String(cell)));
  const labels = { ...header, cells: header.cells.map((cell, column) => (named[column] ? "" : cell)) };
  const stateColumns = named.flatMap((state, column) => (state ? [{ state, column }] : []));
  const columns = stateColumns.map(({ column }) => column);
  for (const [column, cell] of labels.cells.entries()) {
    if (named[column]) refuseScale(header, column);
    if (cell === "" || roleOf(cell) || column < columns[0]) continue;
    // While a state has no column, an unknown header is likely its misspelling.
    if (columns.length < states.length) throw notAState(String(cell), header.location, states);
    refuseMisspelt(labels, column);
    notices.add(unreadColumn(header, column));
  }
  const [nameColumn] = [...columnsOf(labels, "set"), ...columnsOf(labels, "name"), ...(columns[0] > 0 ? [0] : [])];
  const status = onlyColumn(labels, "status");
  const separators = separatorsOf(sheet, body, columns, sibling);

  const rows = setRows(body, columns, nameColumn);
  return rows.map((row, index) => {
    refuseStrayCells(found, row);
    refuseSplitNumber(found, row, columns.at(-1) ?? 0);
    return {
      name: textAt(row, nameColumn) || (rows.length > 1 ? String(index + 1) : undefined),
      location: row.location,
      values: stateColumns.map(({ state, column }) => ({ state, cell: cellAt(row, column, separators) })),
      statuses: textAt(row, status) ? [cellAt(row, status, separators)] : [],
    };
  });
}

/** Leaves out footnotes, a line of dashes under the header, and a spreadsheet's row of totals. */
function setRows(body: Row[], columns: number[], nameColumn: number | undefined): Row[] {
  const isFootnote = (row: Row): boolean =>
    filledCells(row) === 1 && columns.length > 1 && /\p{L}.*[ :]/u.test(textAt(row, 0).slice(0, 200));

  const isTotal = (row: Row): boolean => row === body.at(-1) && /^(?:total|sum|jumlah)$/i.test(textAt(row, nameColumn));
  const rows = body.filter((row) => !isFootnote(row) && !isRule(row) && !isTotal(row));
  return rows.length > 0 ? rows : body;
}

/** Each column that has no other role is a set. */
function readDown(found: HeadedTable, states: string[], sibling?: Separators): InitialRow[] {
  const { header, sheet } = found;
  const find = stateFinder(states);
  const [nameColumn] = nameColumns(found);
  const body = found.body.filter((row) => find(textAt(row, nameColumn)) || !isRemark(row, nameColumn));
  const isValues = (cell: string | number): boolean => cell !== "" && (roleOf(cell) ?? "value") === "value";
  const columns = [...header.cells.keys()].filter((column) => isValues(header.cells[column]));
  const status = onlyColumn(header, "status");
  const [set] = columnsOf(header, "set");
  const separators = separatorsOf(sheet, body, columns, sibling);
  const stateOf = (row: Row): string => {
    const state = find(textAt(row, nameColumn));
    if (state) return state;
    throw notAState(textAt(row, nameColumn), row.location, states);
  };
  const bySet = new Map<string, Row[]>();
  for (const row of body) {
    const rows = bySet.get(textAt(row, set)) ?? [];
    bySet.set(textAt(row, set), rows);
    rows.push(row);
    refuseStrayCells(found, row);
    refuseSplitNumber(found, row, columns.at(-1) ?? 0);
  }
  return columns.flatMap((column) => {
    refuseScale(header, column);
    return [...bySet].map(([setName, rows]) => {
      return {
        name: setName || (columns.length > 1 ? textAt(header, column) : undefined),
        location: header.location,
        values: rows.map((row) => ({ state: stateOf(row), cell: cellAt(row, column, separators) })),
        statuses: rows.filter((row) => textAt(row, status)).map((row) => cellAt(row, status, separators)),
      };
    });
  });
}
