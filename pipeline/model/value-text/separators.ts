/** What neighbouring values show about commas and points. */
import { markShown, NO_EVIDENCE, type Separators, withDecimalPoint } from "../../algebra/numeral.ts";
import { MAX_VALUE_LENGTH } from "../limits.ts";
import { splitAnnotations } from "./annotations.ts";
import { withoutMarkup, withPlainOperators } from "./characters.ts";

export const CONFLICTING: Separators = { ",": "ambiguous", ".": "ambiguous" };
/** A mantissa has no thousands. */
const MANTISSA: Separators = { ",": "decimal", ".": "decimal" };

/** Digits with separators, but not the digits of a name such as `beta_1`. */
const DIGITS = /(?<![\p{L}_\d.])\d+(?:[.,]\d+)+/gu;

/** The commas of `min(1,2)` part arguments. */
const hasArguments = (text: string): boolean => /\b(?:min|max|pow|if|piecewise|log|mod|atan2) ?\(/.test(text);

/** The decimal marks that a set of neighbouring values shows. */
export function marksIn(texts: Iterable<string>): Set<"," | "."> {
  const marks = new Set<"," | ".">();
  for (const written of texts) {
    if (written.length > MAX_VALUE_LENGTH || !/[.,]/.test(written)) continue;
    const text = withPlainOperators(splitAnnotations(withoutMarkup(written), new Set()).core);
    for (const [digits] of hasArguments(text) ? [] : text.matchAll(DIGITS)) {
      const mark = markShown(digits);
      if (mark) marks.add(mark);
    }
  }
  return marks;
}

/**
 * A spreadsheet saves a whole table in one convention. Typed text may mix them, so there `1.250` beside decimal
 * commas is refused and never becomes 1250.
 */
export function separatorsIn(texts: Iterable<string>, origin: "typed" | "saved" = "typed"): Separators {
  const marks = marksIn(texts);
  if (marks.size === 0) return NO_EVIDENCE;
  if (marks.size === 2) return origin === "saved" ? CONFLICTING : NO_EVIDENCE;
  if (marks.has(".")) return { ",": "grouping", ".": "decimal" };
  return { ",": "decimal", ".": origin === "saved" ? "grouping" : "ambiguous" };
}

/** Each number of the text with a decimal point and no other separator. */
export function withDecimalPoints(text: string, separators: Separators): string {
  if (hasArguments(text)) return text;
  return text.replace(DIGITS, (digits, offset: number) => {
    const isMantissa = /^(?:e[-+]?\d| ?\* ?10 ?\^)/i.test(text.slice(offset + digits.length));
    return withDecimalPoint(digits, isMantissa ? MANTISSA : separators);
  });
}
