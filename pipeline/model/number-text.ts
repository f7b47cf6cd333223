/**
 * Numbers as people write them: `0,5`, `1.234,5`, `4 × 10^-5`, `4E-05`, `\frac{1}{9}`, `12%`, `−3`.
 * `1,250` is read only when its neighbours show what a comma means.
 */
import { evaluate } from "../algebra/evaluate.ts";
import { ExpressionError, parse } from "../algebra/parse.ts";
import { namesIn } from "../algebra/tree.ts";
import { InputError, type Location } from "./errors.ts";

/** What a comma and a point mean in a number such as `1,250` or `1.250`, which does not show it by itself. */
export type Separators = Record<"," | ".", "decimal" | "grouping" | "ambiguous">;

export const NO_EVIDENCE: Separators = { ",": "ambiguous", ".": "decimal" };
export const CONFLICTING: Separators = { ",": "ambiguous", ".": "ambiguous" };

export interface WrittenNumber {
  value: number;
  /** In the expression language, with a decimal point and every digit kept: `0.750`, `4.0e-5`, `1/9`. */
  text: string;
  /** The place value of the last digit: 0.001 for `0.750`, 1e-6 for `4.0e-5`; 0 for an exact form such as `1/9`. */
  place: number;
}

/** Longer text is a formula, and is left to the parser: some patterns here cost the square of the length. */
const LONGEST_NUMBER = 300;

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
const PLAIN_SCRIPTS = "0123456789-+";
/** Digits with separators, but not the digits of a name such as `beta_1`. */
const DIGITS = /(?<![\p{L}_\d.])\d+(?:[.,]\d+)+/gu;
const GROUPED = { ",": /^[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}$/, ".": /^[1-9]\d{0,2}(?:\.\d{3})+$/ };
const DECIMAL = /^[-+]?(?:\d+\.?(\d*)|\.(\d+))(?:e([-+]?\d+))?$/i;

/** Typography and LaTeX to plain characters. Separators stay as they are. */
function plainCharacters(written: string): string {
  let text = written
    .replace(/[⁰¹²³⁴-⁹⁻⁺]+/g, (run) => `^(${[...run].map((c) => PLAIN_SCRIPTS[SUPERSCRIPTS.indexOf(c)]).join("")})`)
    .replace(/(\d*) ?([¼-¾⅐-⅞])/g, (_, whole, part) => `(${whole ? `${whole}+` : ""}${part.normalize("NFKC")})`)
    .replace(/[\uFF01-\uFF5E]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[\u00AD\u200B-\u200F\u202A-\u202E\u2060\uFEFF$]|\\(?:left|right|[()])/g, "")
    .replace(/\\[,;:! ]|\s/g, " ")
    .replace(/[−–—‐‑‒]/g, "-")
    .replace(/(?<![\w.,])0[·⋅∙](?=\d)/g, "0.")
    .replace(/[×·⋅∙∗]|\\times|\\cdot|(?<=(?<![\w.])[\d.]+|\)) ?[xX] ?(?=[\d(])/g, "*")
    .replace(/[÷⁄∕]/g, "/")
    .replace(/\{,\}/g, ",")
    .replace(/\\%/g, "%")
    .replace(/(\^|\*\*) *\{([^{}]*)\}/g, "^($2)")
    .replace(/ +/g, " ")
    .trim()
    .replace(/^['=] ?/, "");
  const group = "\\{((?:[^{}]|(?<=_)\\{[^{}]*\\})*)\\}";
  const fraction = new RegExp(`\\\\[dt]?frac ?${group} ?${group}`, "g");
  const bracket = (part: string): string => (/^[\w.,]+$/.test(part.trim()) ? part.trim() : `(${part})`);
  for (let level = 0; level < 8 && text.includes("frac"); level++) {
    text = text.replace(fraction, (whole, top, bottom) => {
      const quotient = `${bracket(top)}/${bracket(bottom)}`;
      return whole === text ? quotient : `(${quotient})`;
    });
  }
  return text
    .replace(/(?<![\p{L}_\d.,])\d{1,3}(?:[ '’]\d{3})+(?!\d)/gu, (grouped) => grouped.replace(/\D/g, ""))
    .replace(/(?<=\d)[.,](?:\d{3} )+\d{1,3}(?!\d)/g, (grouped) => grouped.replaceAll(" ", ""));
}

/** The commas of `min(1,2)` part arguments. */
const hasArguments = (text: string): boolean => /\b(?:min|max|pow|if|piecewise|log|mod|atan2) ?\(/.test(text);

/** The decimal mark that these digits show by themselves. */
function markShown(digits: string): "," | "." | undefined {
  const marks = digits.replace(/\d/g, "");
  const last = marks.at(-1) === "," ? "," : ".";
  if (marks.length === 1) return GROUPED[last].test(digits) ? undefined : last;
  if (marks[0] !== last) return last;
  if (!GROUPED[last].test(digits)) return undefined;
  return last === "," ? "." : ",";
}

/** The decimal marks that a set of neighbouring values shows. */
export function marksIn(texts: Iterable<string>): Set<"," | "."> {
  const marks = new Set<"," | ".">();
  for (const written of texts) {
    const text = written.length <= LONGEST_NUMBER && /[.,]/.test(written) ? plainCharacters(written) : "";
    for (const [digits] of hasArguments(text) ? [] : text.matchAll(DIGITS)) {
      const mark = markShown(digits);
      if (mark) marks.add(mark);
    }
  }
  return marks;
}

/**
 * What neighbouring values show about separators. A spreadsheet saves a whole table in one convention. Typed text
 * may mix them, so there `1.250` beside decimal commas is refused and never becomes 1250.
 */
export function separatorsIn(texts: Iterable<string>, origin: "typed" | "saved" = "typed"): Separators {
  const marks = marksIn(texts);
  if (marks.size === 0) return NO_EVIDENCE;
  if (marks.size === 2) return origin === "saved" ? CONFLICTING : NO_EVIDENCE;
  if (marks.has(".")) return { ",": "grouping", ".": "decimal" };
  return { ",": "decimal", ".": origin === "saved" ? "grouping" : "ambiguous" };
}

function withDecimalPoint(digits: string, separators: Separators, location: Location): string {
  const marks = digits.replace(/\d/g, "");
  const last = marks.at(-1) === "," ? "," : ".";
  const shown = markShown(digits);
  const asDecimal = `${digits.slice(0, digits.lastIndexOf(last)).replace(/\D/g, "")}.${digits.split(last).at(-1)}`;
  const asGrouped = digits.replace(/\D/g, "");
  if (marks.length > 1) {
    if (shown && shown !== last) return asGrouped;
    if (shown && GROUPED[last === "," ? "." : ","].test(digits.slice(0, digits.lastIndexOf(last)))) return asDecimal;
    throw new InputError(location, `"${digits}" is not a number`, "write one decimal point and no other separator");
  }
  if (shown || separators[last] === "decimal") return asDecimal;
  if (separators[last] === "grouping") return asGrouped;
  const reason = `"${digits}" is ambiguous: it may be ${asGrouped} or ${Number(asDecimal)}, and the other numbers do not settle what a ${last === "," ? "comma" : "point"} means`;
  throw new InputError(location, reason, `write ${asGrouped} or ${asDecimal}, with decimal points throughout`);
}

/** Text that is arithmetic on its face, but is far more likely something else. */
function refuseLookalikes(text: string, written: string, location: Location): void {
  const refuse = (cause: string, fix: string): never => {
    throw new InputError(location, `"${written.trim()}" ${cause}`, fix);
  };
  if (/^[-+]?\.?(?:inf(?:inity)?|nan|∞|\\infty)$/i.test(text) || Math.abs(Number(text)) === Infinity) {
    refuse("is not a finite number", "give a finite value");
  }
  // Some medical journals print 2.5 as 2·5. Within brackets, or before a power of ten, the dot is a product.
  if (/^[^({]*(?:[1-9]|\d0)[·⋅∙](?!10 ?[-−^*⁰¹²³⁴-⁹⁻⁺])\d/.test(written)) {
    refuse("is ambiguous: the raised dot may be a decimal point or a times sign", "write a point or *");
  }
  if (
    /^(?:\d{4}([-/])\d\d?\1\d\d?(?:[T ].*)?|\d\d?([-/])\d\d?\2\d{4}|\d\d?-(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec))$/i.test(
      text,
    )
  ) {
    refuse("looks like a date, which is what a spreadsheet makes of a fraction such as 1/9", "format the cell as text");
  }
  if (/\* ?10 ?-\d+$/.test(text)) refuse("seems to have lost a superscript", "write the power with ^, as in 4*10^-5");
  if (/(?<![\d.,])\d+(?:[.,]\d+)?\.10 ?\^/.test(text)) refuse("uses a point as a times sign", "write it as in 4*10^-5");
  if (/^\([\d.,]+\)$/.test(text))
    refuse("may be an accountant's negative number", "drop the brackets, or write a minus sign");
  if (/^0 ?\/ ?0$|^#/.test(text)) refuse("is not a finite number", "mend the formula that gave it");
  if (/\d \.?\d/.test(text)) refuse("has a space between digits", "remove it if the digits are one number");
}

/** A value as a user wrote it, in the expression language. It may still mention names. */
export function plainExpression(written: string, separators: Separators, location: Location): string {
  if (written.length > LONGEST_NUMBER || /^-?(?:\d+|0\.\d+)$/.test(written)) return written;
  let text = plainCharacters(written);
  refuseLookalikes(text, written, location);
  if (!hasArguments(text)) {
    // A mantissa has no thousands.
    const mantissa: Separators = { ",": "decimal", ".": "decimal" };
    text = text.replace(DIGITS, (digits, offset: number) => {
      const isMantissa = /^(?:e[-+]?\d| ?\* ?10 ?\^)/i.test(
        text.slice(offset + digits.length, offset + digits.length + 8),
      );
      return withDecimalPoint(digits, isMantissa ? mantissa : separators, location);
    });
  }
  const range = /^([\d.]+) ?- ?([\d.]+)$/.exec(text);
  if (range && Number(range[1]) < Number(range[2])) {
    throw new InputError(
      location,
      `"${written.trim()}" looks like a range`,
      "give one value; a range has its own column",
    );
  }
  return text
    .replace(
      /^([-+]?) ?(?:([\d.]+) ?\* ?)?10 ?(?:\^|\*\*) ?(?:\( ?([-+]?) ?(\d+) ?\)|([-+]?) ?(\d+))$/,
      (_, sign, digits, ...power) => {
        return `${sign}${digits ?? "1"}e${power[0] ?? power[2]}${power[1] ?? power[3]}`;
      },
    )
    .replace(/^([-+]?[\d.]+) ?%$/, (_, digits: string) => hundredthOf(digits))
    .replace(
      /^([-+]?) ?([\d.]+) ?e([-+]?)0*(\d+)$/i,
      (_, sign, digits, minus, power) => `${sign}${digits}e${minus === "-" ? "-" : ""}${power}`,
    )
    .replace(/^- (?=[\d.]+$)/, "-")
    .replace(/^\+ ?/, "");
}

/** Moves the point in the text, so that `12.50%` is exactly `0.1250`. */
function hundredthOf(digits: string): string {
  const [, sign, whole, fraction] = /^([-+]?)(\d*)\.?(.*)$/.exec(digits) ?? [];
  const padded = whole.padStart(3, "0");
  return `${sign}${padded.slice(0, -2)}.${padded.slice(-2)}${fraction}`;
}

/** Reads a number, or arithmetic on numbers. Anything else is an InputError at `location`. */
export function readNumber(written: string, separators: Separators, location: Location): WrittenNumber {
  const text = plainExpression(written, separators, location);
  const decimal = text.length > LONGEST_NUMBER ? null : DECIMAL.exec(text);
  const value = decimal ? Number(text) : arithmetic(text);
  if (value === undefined) {
    throw new InputError(location, `"${written.trim()}" is not a number`, "write it as in 0.75, 4e-5 or 1/9");
  }
  if (!Number.isFinite(value))
    throw new InputError(location, `"${written.trim()}" is not a finite number`, "give a finite value");
  const place = decimal ? Number(`1e${Number(decimal[3] ?? 0) - (decimal[1] ?? decimal[2]).length}`) : 0;
  return { value, text, place };
}

function arithmetic(text: string): number | undefined {
  try {
    const expr = parse(text);
    return namesIn(expr).size === 0 ? evaluate(expr, () => Number.NaN) : undefined;
  } catch (error) {
    if (error instanceof ExpressionError) return undefined;
    throw error;
  }
}
