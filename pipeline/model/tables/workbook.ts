/** xlsx workbooks. The archive is measured before the reader sees it, because the reader trusts what it is given. */
import { inflateRawSync } from "node:zlib";
import readXlsxFile from "read-excel-file/universal";
import { InputError } from "../errors.ts";
import { MAX_TABLE_CELLS, MAX_TABLE_COLUMNS, MAX_TABLE_ROWS, MAX_UNPACKED_BYTES } from "../limits.ts";
import type { Row, TableFile } from "./table.ts";

/** Spreadsheets show 15 digits and store 17, so that 0.1 + 0.2 is saved as 0.30000000000000004. */
const SHOWN_DIGITS = 15;
const TRIM_IT = "copy just the table into a new workbook, or save it as CSV";

export async function readWorkbook(bytes: Uint8Array, file: string): Promise<TableFile> {
  try {
    refuseOversize(bytes, file);
    const sheets = await readXlsxFile(new Uint8Array(bytes).buffer);
    return { file, sheets: sheets.map(({ sheet, data }) => ({ name: sheet, rows: rowsOf(data, file) })) };
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError({ file }, "it cannot be read as an xlsx workbook", "save it again as .xlsx or CSV");
  }
}

function rowsOf(data: unknown[][], file: string): Row[] {
  return data.flatMap((values, index) => {
    const cells = values.map(cellOf);
    if (cells.every((cell) => cell === "")) return [];
    return [{ cells, location: { file, line: index + 1, text: cells.join(" | ") } }];
  });
}

function cellOf(value: unknown): string | number {
  if (typeof value === "number") return Number(value.toPrecision(SHOWN_DIGITS));
  if (value instanceof Date) return value.toISOString().slice(0, 10);
  return String(value ?? "").trim();
}

function refuseOversize(bytes: Uint8Array, file: string): void {
  let cells = 0;
  for (const xml of unpackedParts(Buffer.from(bytes), file)) {
    if (/<!(?:DOCTYPE|ENTITY)/.test(xml)) throw new InputError({ file }, "it declares XML entities", TRIM_IT);
    const { rows, columns } = extentOf(xml);
    cells += rows * columns;
    if (rows > MAX_TABLE_ROWS || columns > MAX_TABLE_COLUMNS || cells > MAX_TABLE_CELLS) {
      throw new InputError({ file }, `a sheet reaches row ${rows} and column ${columns}, which is too far`, TRIM_IT);
    }
  }
}

/** The farthest row and column that a sheet's rows and cells name. An address that is not plain counts as infinite. */
function extentOf(xml: string): { rows: number; columns: number } {
  const extent = { rows: 0, columns: 0 };
  if (!xml.includes("sheetData")) return extent;
  for (const [, address] of xml.matchAll(/[\s:]r\s*=\s*["']([^"'<]*)/g)) {
    const [, letters, digits] = /^([A-Z]{0,3})(\d+)$/.exec(address) ?? [];
    if (address.startsWith("http")) continue;
    const column = [...(letters ?? "")].reduce((total, letter) => 26 * total + letter.charCodeAt(0) - 64, 0);
    extent.rows = Math.max(extent.rows, Number(digits ?? Number.POSITIVE_INFINITY));
    extent.columns = Math.max(extent.columns, column);
  }
  return extent;
}

const END_OF_DIRECTORY = Buffer.from([0x50, 0x4b, 0x05, 0x06]);
const ZIP64_LOCATOR = 0x07064b50;
const STORED = 0;

/** Walks the zip directory (PKWARE's APPNOTE, 4.3). A part's stated size may lie, so each is really unpacked. */
function* unpackedParts(zip: Buffer, file: string): Generator<string> {
  const tooLarge = new InputError({ file }, `it unpacks to more than ${MAX_UNPACKED_BYTES} bytes`, TRIM_IT);
  const end = zip.lastIndexOf(END_OF_DIRECTORY, zip.length - 22);
  if (zip.readUInt32LE(end - 20) === ZIP64_LOCATOR) throw new InputError({ file }, "it is a ZIP64 archive", TRIM_IT);
  let room = MAX_UNPACKED_BYTES;
  let entry = zip.readUInt32LE(end + 16);
  for (let left = zip.readUInt16LE(end + 8); left > 0; left--) {
    const statedSize = zip.readUInt32LE(entry + 24);
    if (statedSize >= room) throw tooLarge;
    const local = zip.readUInt32LE(entry + 42);
    const start = local + 30 + zip.readUInt16LE(local + 26) + zip.readUInt16LE(local + 28);
    let part = zip.subarray(start, start + zip.readUInt32LE(entry + 20));
    try {
      if (zip.readUInt16LE(entry + 10) !== STORED) part = inflateRawSync(part, { maxOutputLength: room });
    } catch (error) {
      throw error instanceof RangeError ? tooLarge : error;
    }
    room -= Math.max(part.length, statedSize);
    yield part.toString("utf8");
    entry += 46 + zip.readUInt16LE(entry + 28) + zip.readUInt16LE(entry + 30) + zip.readUInt16LE(entry + 32);
  }
}
