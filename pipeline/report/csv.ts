/** Tables as CSV. A spreadsheet that opens one runs nothing from it. */
import { stringify } from "csv-stringify/sync";
import type { CsvValue, Dataset } from "../figures/figure.ts";
import { drawableText } from "../figures/label.ts";
import { roundTo } from "../figures/numbers.ts";

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** A number as reports set it: `−78%`, `+2.5`, `1.5 × 10⁻⁷`. */
const TYPESET_NUMBER = /^[-+−]?\d+(?:\.\d+)?(?: × 10⁻?[⁰¹²³⁴-⁹]+|e[-+]?\d+)?%?$/;

/** A program that reads the table gets a plain number, and a percentage as its fraction. Every digit is kept. */
function plainNumber(typeset: string): string {
  const [, mantissa, power = "", percent] = /^\+?([^ e%]+)(?:(?: × 10|e)([^%]+))?(%)?$/.exec(typeset) ?? [];
  const plain = (power ? `${mantissa}e${power}` : mantissa).normalize("NFKC").replaceAll("−", "-");
  return percent ? String(roundTo(Number(plain) / 100, mantissa.replace(/\D/g, "").length)) : plain;
}

function field(value: CsvValue, digits: number): string {
  if (typeof value === "number") return Number.isFinite(value) ? String(roundTo(value, digits)) : "";
  const written = drawableText(String(value ?? ""));
  if (TYPESET_NUMBER.test(written)) return plainNumber(written);
  const text = written.replaceAll("−", "-");
  // Spreadsheets read a field that opens with one of these as a formula; an apostrophe marks it as text.
  return /^\s*[=+\-@＝＋－＠]/.test(text) && !NUMBER.test(text) ? `'${text}` : text;
}

export function toCsv({ columns, rows }: Dataset, digits: number): string {
  const records = [columns, ...rows].map((row) => row.map((value) => field(value, digits)));
  // Where the list separator is a semicolon, an unquoted one would start a new cell.
  return stringify(records, { quoted_match: ";" });
}
