/**
 * The one reader of values, for tables, YAML, printed numbers and imported text. A value is a number, arithmetic on
 * numbers, or a formula in declared names; a unit or a citation may follow. All else is refused with its cause.
 */
import { evaluate } from "../../algebra/evaluate.ts";
import type { Expr } from "../../algebra/expr.ts";
import { COMPARISONS, FUNCTIONS, SHORTHANDS } from "../../algebra/functions.ts";
import { canonicalName, GREEK, suggest } from "../../algebra/names.ts";
import type { Separators } from "../../algebra/numeral.ts";
import { ExpressionError } from "../../algebra/parse.ts";
import { parseFormula } from "../../algebra/tex/typeset.ts";
import { namesIn } from "../../algebra/tree.ts";
import { InputError, type Location } from "../errors.ts";
import { MAX_VALUE_LENGTH } from "../limits.ts";
import { isNumeric, splitAnnotations } from "./annotations.ts";
import { withoutMarkup, withPlainOperators } from "./characters.ts";
import { causeOfUnreadable, NOT_FINITE, type Objection, objectionAsSeen, objectionToDash } from "./lookalikes.ts";
import { withDecimalPoints } from "./separators.ts";

/** A value as a user wrote it, with what its neighbours show about decimal marks. */
export interface WrittenValue {
  text: string;
  location: Location;
  separators: Separators;
}

export interface Value {
  /** Its names are not yet checked. */
  expr: Expr;
  /** In the expression language, with a decimal point and every digit kept: `0.750`, `4.0e-5`, `1/9`. */
  text: string;
  location: Location;
  /** The unit that follows it. No value is converted. */
  unit?: string;
  /** Why the writer may have meant something else. */
  doubt?: Objection;
}

export interface WrittenNumber {
  value: number;
  /** As in a Value. */
  text: string;
  /** The place value of the last digit: 0.001 for `0.750`, 1e-6 for `4.0e-5`; 0 for an exact form such as `1/9`. */
  place: number;
}

const DECIMAL = /^[-+]?(?:\d+\.?(\d*)|\.(\d+))(?:e([-+]?\d+))?$/i;
const CONDITIONS = new Set([...COMPARISONS.values(), "and", "or"]);
const NO_NUMBER: Objection = { cause: "is not a number", fix: "write it as in 0.75, 4e-5 or 1/9" };

const refusal = ({ text, location }: WrittenValue, { cause, fix }: Objection): InputError =>
  new InputError(location, `"${text.trim()}" ${cause}`, fix);

export function readValue(written: WrittenValue, known: ReadonlySet<string>): Value {
  const { text, location } = written;
  try {
    const isPlain = text.length > MAX_VALUE_LENGTH || /^-?(?:\d+|0\.\d+)$/.test(text);
    return isPlain ? { expr: parseFormula(text, { known }), text, location } : readAsSeen(written, known);
  } catch (error) {
    if (error instanceof ExpressionError) throw new InputError(location, error.message, error.fix);
    throw error;
  }
}

function readAsSeen(written: WrittenValue, known: ReadonlySet<string>): Value {
  const { core, unit, scale } = splitAnnotations(withoutMarkup(written.text), known);
  const seen = objectionAsSeen(core);
  if (seen && !seen.isDoubt && !known.has(core)) throw refusal(written, seen);

  const dashed = withDecimalPoints(withPlainOperators(core), written.separators);
  const text = asOneNumber(dashed.replaceAll("–", "-").replaceAll("\u2009", " ")) + (scale ? `e${scale}` : "");
  if (Math.abs(Number(text)) === Infinity) throw refusal(written, NOT_FINITE);
  const expr = expressionOf(text, core, written, known);
  const dash = namesIn(expr).size === 0 ? objectionToDash(dashed) : undefined;
  if (dash && !dash.isDoubt) throw refusal(written, dash);
  return { expr, text, location: written.location, unit, doubt: dash ?? seen };
}

/** A power of ten or a percentage as one numeral, so that it is rounded once and keeps its digits. */
const asOneNumber = (text: string): string =>
  text
    .replace(
      /^([-+]?) ?(?:([\d.]+) ?\* ?)?10 ?(?:\^|\*\*) ?(?:\( ?([-+]?) ?(\d+) ?\)|([-+]?) ?(\d+))$/,
      (_, sign, digits, ...power) => `${sign}${digits ?? "1"}e${power[0] ?? power[2]}${power[1] ?? power[3]}`,
    )
    .replace(/^([-+]?)(?=\.?\d)(\d*)\.?(\d*) ?%$/, (_, sign, whole: string, fraction) => {
      const padded = whole.padStart(3, "0");
      return `${sign}${padded.slice(0, -2)}.${padded.slice(-2)}${fraction}`;
    })
    .replace(
      /^([-+]?) ?([\d.]+) ?e([-+]?)0*(\d+)$/i,
      (_, sign, digits, minus, power) => `${sign}${digits}e${minus === "-" ? "-" : ""}${power}`,
    )
    .replace(/^- (?=[\d.]+$)/, "-")
    .replace(/^\+ ?/, "");

function expressionOf(text: string, seen: string, written: WrittenValue, known: ReadonlySet<string>): Expr {
  const refuse = (otherwise: Objection): never => {
    throw refusal(written, causeOfUnreadable(seen) ?? wordIn(seen, known) ?? otherwise);
  };
  // Side by side, numbers are a value and its error or source, and a small letter after one is its unit or footnote.
  const mayHoldProducts = !isNumeric(seen) && !/^[^\p{L}]+ [a-z](?:\^.*|[⁻¹]+)?$/u.test(seen);
  let expr: Expr;
  try {
    const factorsParted = isNumeric(seen) ? text.replace(/(?<=\)|\([\d.]+)\((?=[\d.]+\))/g, "*(") : text;
    expr = parseFormula(factorsParted, { known, written: mayHoldProducts ? written.text : "" });
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    const hasName = (seen.match(/\p{L}[\p{L}\d_]*/gu) ?? []).some((word) => known.has(canonicalName(word)));
    return refuse(hasName && error.fix ? { cause: `is not a formula: ${error.message}`, fix: error.fix } : NO_NUMBER);
  }
  const isCondition = expr.kind === "call" && CONDITIONS.has(expr.fn);
  const unknown = [...namesIn(expr)].filter((name) => !known.has(name) && !["t", "e", "pi"].includes(name));
  if (isCondition && (namesIn(expr).size === unknown.length || /(?<![<>=!])=(?!=)/.test(text))) refuse(NO_NUMBER);
  if (unknown.length > 0 && (causeOfUnreadable(seen) ?? wordIn(seen, known))) refuse(NO_NUMBER);
  return expr;
}

/** A word of prose, as against a name that is misspelt or not yet declared, of which the caller will tell. */
function wordIn(seen: string, known: ReadonlySet<string>): Objection | undefined {
  const isProse = (word: string): boolean =>
    ![known, GREEK, FUNCTIONS, SHORTHANDS].some((names) => names.has(word)) && !suggest(word, known);
  const words = (seen.match(/(?<![\\\w{])(?:[A-Za-z][a-z]+|[A-Z]{4,})(?![\w{])/g) ?? []).filter(isProse);
  if (words.length > 0 && /^[A-Za-z]{3}[A-Za-z .,()]*$/.test(seen)) {
    return {
      cause: "is a word, not a value or a declared name",
      fix: "give the number, leave the value blank, or declare the name",
    };
  }
  const [, rest] =
    /^[-\d.(][^\p{L}]*?(?:[\d%)⁰¹²³⁴-⁹] ?\(?)(\p{L}.*)$/u.exec(seen.replace(/(?<=\d)e(?=[-+]?\d)/i, "")) ?? [];
  const first = /^\p{L}[\p{L}\d_]*/u.exec(rest ?? "")?.[0];
  if (!first || known.has(canonicalName(first)) || !/^[A-Za-z]/.test(first) || FUNCTIONS.has(first)) return undefined;
  return {
    cause: `is not a number: "${first}" is no known unit and no declared name`,
    fix: "keep the value alone; a unit, a source and a status each have their own column",
  };
}

/** The place value of a decimal's last digit; 0 for any other text. */
export function lastPlaceOf(text: string): number {
  const decimal = DECIMAL.exec(text);
  return decimal ? Number(`1e${Number(decimal[3] ?? 0) - (decimal[1] ?? decimal[2]).length}`) : 0;
}

/** Reads a value that mentions no names. Nothing could tell of a doubt here, so a doubt refuses it. */
export function readNumber(written: WrittenValue): WrittenNumber & { unit?: string } {
  const { expr, text, unit, doubt } = readValue(written, new Set());
  if (doubt) throw refusal(written, doubt);
  if (namesIn(expr).size > 0) throw refusal(written, NO_NUMBER);
  const decimal = text.length > MAX_VALUE_LENGTH ? null : DECIMAL.exec(text);
  const value = decimal ? Number(text) : evaluate(expr, () => Number.NaN);
  if (!Number.isFinite(value)) throw refusal(written, NOT_FINITE);
  const place = decimal ? lastPlaceOf(text) : 0;
  return unit ? { value, text, place, unit } : { value, text, place };
}
