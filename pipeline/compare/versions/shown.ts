/** The numbers that a table, a page or a picture shows, each with the place where it stands. */
import { VERDICTS } from "../../audit/types.ts";
import { isDiagnosticHeading } from "./noise.ts";

export interface ShownNumber {
  /** Its row and column, or the words around it. The same number has the same place in a later run. */
  place: string;
  text: string;
  /** NaN for a verdict. */
  value: number;
  /** One unit of the last digit, where that digit may be rounded; otherwise 0. */
  rounding: number;
  /** For a cell in percent: the fraction that it stands for, and half a unit of its last digit. */
  fraction?: { value: number; error: number };
  /** A `cell` holds nothing else. A number in a `sentence` may be a result or part of the wording. */
  within: "cell" | "heading" | "sentence";
}

const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
const NUMBER = `([−-]?)(\\d+(?:\\.\\d+)?)(?:e([-+]?\\d+)| × 10([${RAISED}]+)| ?\\\\times ?10\\^\\{?(-?\\d+)\\}?)?`;
/** Digits that go on from a name, as in `beta_1`, are no number. */
const NUMBERS = new RegExp(`(?<![\\p{L}\\p{N}_.])${NUMBER}`, "gu");
const WHOLE_CELL = new RegExp(`^'?\\+?${NUMBER}%?$`, "u");

/** A decimal with fewer digits may have lost its trailing zeros, and a whole number with fewer may be a count. */
const ROUNDED_FROM = { decimal: 3, whole: 5 };

function numberOf([text, sign, digits, plain, raised, latex]: RegExpMatchArray): Omit<ShownNumber, "place" | "within"> {
  const exponent = Number(plain ?? latex ?? raised?.replace(/./g, (c) => "0123456789-"[RAISED.indexOf(c)]) ?? 0);
  const decimals = digits.split(".")[1]?.length ?? 0;
  const significant = digits.replace(".", "").replace(/^0+/, "").length;
  const rounded = significant >= (decimals > 0 ? ROUNDED_FROM.decimal : ROUNDED_FROM.whole);
  const value = Number(`${sign && "-"}${digits}e${exponent}`);
  const unit = 10 ** (exponent - decimals);
  return {
    text,
    value,
    rounding: rounded ? unit : 0,
    ...(text.endsWith("%") && { fraction: { value: value / 100, error: unit / 200 } }),
  };
}

export const valuesIn = (text: string): number[] => [...text.matchAll(NUMBERS)].map((match) => numberOf(match).value);

/** Characters on each side of a number that tell a reader where it is. */
const CONTEXT = 40;

function inSentence(text: string, within: ShownNumber["within"] = "sentence"): ShownNumber[] {
  const wording = (part: string): string => part.replace(NUMBERS, "#");
  return [...text.matchAll(NUMBERS)].map((match) => {
    const end = match.index + match[0].length;
    const before = wording(text.slice(Math.max(0, match.index - 4 * CONTEXT), match.index)).slice(-CONTEXT);
    const after = wording(text.slice(end, end + 4 * CONTEXT)).slice(0, CONTEXT);
    return { ...numberOf(match), place: `"${`${before}[#]${after}`.trim()}"`, within };
  });
}

/** The first row holds the headings, and the first cell of a row its label. */
export function inTable([headings = [], ...rows]: string[][]): ShownNumber[] {
  const cells = rows.flatMap((row) =>
    row.flatMap((cell, i): ShownNumber[] => {
      const [place, match] = [`${row[0]}, ${headings[i]}`, WHOLE_CELL.exec(cell)];
      if (isDiagnosticHeading(headings[i] ?? "")) return [];
      if (match) return [{ ...numberOf(match), place, within: "cell" }];
      const isVerdict = VERDICTS.some((verdict) => verdict === cell);
      return isVerdict ? [{ place, text: cell, value: Number.NaN, rounding: 0, within: "cell" }] : inSentence(cell);
    }),
  );
  return [...headings.flatMap((heading) => inSentence(heading, "heading")), ...cells];
}

/** A formula's whole numbers and signs change when it is rearranged, and results.json holds it in full. */
const decimalsOf = (latex: string): string =>
  [...latex.matchAll(NUMBERS)].flatMap(([text]) => (text.includes(".") ? text.replace(/^-/, "") : [])).join(" ");

const withoutMarkup = (markdown: string): string =>
  markdown
    .replace(/```math\n([^`]*)```|\$`([^`]*)`\$/g, (_, block, inline) => decimalsOf(block ?? inline))
    .replace(/\]\([^)\s]*\)/g, "]")
    .replace(/<sub>(.*?)<\/sub>/g, "_$1")
    .replace(/<[^>\n]*>|&#?\w+;|\*\*/g, "");

export function inPage(markdown: string): ShownNumber[] {
  return withoutMarkup(markdown)
    .split("\n\n")
    .flatMap((block) => {
      const lines = block.trim().split("\n");
      if (!block.startsWith("|")) return lines.flatMap((line) => inSentence(line));
      const rows = lines.map((line) =>
        line
          .split(/(?<!\\)\|/)
          .slice(1, -1)
          .map((cell) => cell.trim()),
      );
      return inTable(rows.toSpliced(1, 1));
    });
}

/** A picture's titles and labels. Its curves and bars are in its CSV, and its ticks follow from them. */
export function inPicture(svg: string): ShownNumber[] {
  const texts = [...svg.matchAll(/<text\b[^>]*>(.*?)<\/text>/gs)].map(([, text]) => withoutMarkup(text));
  return texts.filter((text) => /\p{L}/u.test(text)).flatMap((text) => inSentence(text));
}
