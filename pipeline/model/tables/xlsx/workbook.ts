/** xlsx workbooks as rows of cells. They are read from their XML, since a cell's formatting can change its meaning. */
import { InputError, locationOf } from "../../errors.ts";
import { MAX_REPEATED_CHARACTERS, MAX_TABLE_CELLS, MAX_TABLE_COLUMNS, MAX_TABLE_ROWS } from "../../limits.ts";
import type { Row, Sheet, TableFile } from "../table.ts";
import { type Archive, openArchive, TRIM_IT } from "./archive.ts";
import { dateStyles, richText, sharedStrings } from "./formats.ts";
import { walkXml } from "./xml.ts";

/** Spreadsheets show 15 digits and store 17, so that 0.1 + 0.2 is saved as 0.30000000000000004. */
const SHOWN_DIGITS = 15;
const DAY_MS = 86_400_000;
const LAST_DAY = Date.UTC(9999, 11, 31);

interface Book {
  file: string;
  strings: string[];
  isDate: boolean[];
  /** The time of day 0, which is in 1899 or in 1904. */
  epoch: number;
  /** What the sheets so far have used. A shared string counts in each cell that shows it. */
  cells: number;
  characters: number;
}

export function readWorkbook(bytes: Uint8Array, file: string): TableFile {
  try {
    return { file, sheets: sheetsOf(openArchive(bytes, file), file) };
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError({ file }, "it cannot be read as an xlsx workbook", "save it again as .xlsx or CSV");
  }
}

function sheetsOf(archive: Archive, file: string): Sheet[] {
  const parts = new Map<string | undefined, { kind?: string; path: string }>();
  walkXml(archive("xl/_rels/workbook.xml.rels"), file, {
    open(_, attribute) {
      const target = attribute("Target") ?? "";
      const path = target.startsWith("/") ? target.slice(1) : `xl/${target}`;
      parts.set(attribute("Id"), { kind: attribute("Type")?.split("/").at(-1), path });
    },
  });
  const part = (kind: string): string | undefined =>
    archive([...parts.values()].find((each) => each.kind === kind)?.path ?? `xl/${kind}.xml`);
  const [strings, isDate] = [sharedStrings(part("sharedStrings"), file), dateStyles(part("styles"), file)];
  const book: Book = { file, strings, isDate, epoch: Date.UTC(1899, 11, 30), cells: 0, characters: 0 };

  const sheets: Sheet[] = [];
  walkXml(archive("xl/workbook.xml"), file, {
    open(name, attribute) {
      if (name === "workbookPr" && /^(1|true)$/.test(attribute("date1904") ?? "")) book.epoch = Date.UTC(1904, 0, 1);
      // A chart may have a tab of its own, which holds no cells.
      const tab = name === "sheet" ? parts.get(attribute("id")) : undefined;
      if (tab?.kind === "worksheet")
        sheets.push({ name: attribute("name") ?? "", rows: rowsOf(archive(tab.path), book) });
    },
  });
  if (sheets.length === 0) throw new RangeError("there is no worksheet");
  return sheets;
}

function rowsOf(xml: string | undefined, book: Book): Row[] {
  const rows: Row[] = [];
  const runs = richText();
  let cells: Row["cells"] = [];
  let [line, column, inValue] = [0, 0, false];
  let cell = { type: "", style: 0, stored: "" };
  walkXml(xml, book.file, {
    open(name, attribute) {
      if (name === "row") [line, column, cells] = [Number(attribute("r") ?? line + 1), 0, []];
      else if (name === "c") {
        column = columnOf(attribute("r")) ?? column + 1;
        cell = { type: attribute("t") ?? "n", style: Number(attribute("s") ?? 0), stored: "" };
      } else runs.open(name, attribute);
      inValue = name === "v";
    },
    text(text) {
      if (inValue) cell.stored += text;
      else runs.text(text);
    },
    close(name) {
      inValue = false;
      if (name === "c") place(runs.take() || shown(cell, book), cells, line, column, book);
      else if (name !== "row") runs.close(name);
      else if (cells.length > 0) rows.push({ cells, location: locationOf(book.file, line, cells.join(" | ")) });
    },
  });
  return rows;
}

function columnOf(address: string | undefined): number | undefined {
  const letters = /^[A-Z]+/.exec(address ?? "")?.[0];
  return letters ? [...letters].reduce((total, letter) => 26 * total + letter.charCodeAt(0) - 64, 0) : undefined;
}

/** A cell that shows an error is a blank. */
function shown({ type, style, stored }: { type: string; style: number; stored: string }, book: Book): string | number {
  if (stored.trim() === "" || type === "e") return "";
  if (type === "s") return book.strings[Number(stored)] ?? "";
  if (type === "b") return String(stored === "1");
  if (type === "d") return stored.slice(0, 10);
  const number = Number(stored);
  if (type !== "n" || !Number.isFinite(number)) return stored.trim();
  if (!book.isDate[style]) return Number(number.toPrecision(SHOWN_DIGITS));
  return new Date(Math.min(LAST_DAY, book.epoch + Math.max(0, number) * DAY_MS)).toISOString().slice(0, 10);
}

function place(value: string | number, cells: Row["cells"], line: number, column: number, book: Book): void {
  if (value === "") return;
  const { file } = book;
  book.cells += Math.max(1, column - cells.length);
  if (typeof value === "string") book.characters += value.length;
  if (!(line <= MAX_TABLE_ROWS && column <= MAX_TABLE_COLUMNS && book.cells <= MAX_TABLE_CELLS)) {
    throw new InputError({ file }, `a sheet reaches row ${line} and column ${column}, which is too far`, TRIM_IT);
  }
  if (book.characters > MAX_REPEATED_CHARACTERS) {
    throw new InputError({ file }, `its cells hold more than ${MAX_REPEATED_CHARACTERS} characters`, TRIM_IT);
  }
  while (cells.length < column) cells.push("");
  cells[column - 1] = value;
}
