/** Tables as CSV. A spreadsheet that opens one runs nothing from it. */
import { stringify } from "csv-stringify/sync";
import type { CsvValue, Dataset } from "../figures/figure.ts";
import { printable } from "../figures/label.ts";
import { roundTo } from "../figures/numbers.ts";

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

function field(value: CsvValue, digits: number): string {
  if (typeof value === "number") return Number.isFinite(value) ? String(roundTo(value, digits)) : "";
  const text = printable(String(value ?? ""));
  // Spreadsheets read a field that opens with one of these as a formula; an apostrophe marks it as text.
  return /^\s*[=+\-@＝＋－＠]/.test(text) && !NUMBER.test(text) ? `'${text}` : text;
}

export function toCsv({ columns, rows }: Dataset, digits: number): string {
  const records = [columns, ...rows].map((row) => row.map((value) => field(value, digits)));
  // Where the list separator is a semicolon, an unquoted one would start a new cell.
  return stringify(records, { quoted_match: ";" });
}
