/** Numbers as papers print them, with a decimal point or a decimal comma. */
import { NO_EVIDENCE, withDecimalPoint } from "../numeral.ts";
import { ExpressionError } from "../tokens.ts";
import { type Cursor, fail, peek } from "./cursor.ts";
import { isDigit, spell } from "./tokens.ts";

export const startsNumber = (cursor: Cursor): boolean =>
  isDigit(cursor.tokens[cursor.index]) || (peek(cursor) === "." && isDigit(cursor.tokens[cursor.index + 1]));

/** The number at the cursor, as text with a decimal point. */
export function readNumeral(cursor: Cursor): string {
  const touchingDigit = (ahead: number): boolean => {
    const token = cursor.tokens[cursor.index + ahead];
    return isDigit(token) && token.after === "nothing";
  };
  const digits = (): string => {
    let text = isDigit(cursor.tokens[cursor.index]) ? cursor.tokens[cursor.index++].text : "";
    while (touchingDigit(0)) text += cursor.tokens[cursor.index++].text;
    return text;
  };
  const acceptMark = (...mark: string[]): boolean => {
    const found = mark.every((text, ahead) => peek(cursor, ahead) === text) && touchingDigit(mark.length);
    if (found) cursor.index += mark.length;
    return found;
  };

  const isDivisor = peek(cursor, -1) === "/";
  const groups = [digits()];
  while (acceptMark("{", ",", "}") || (!cursor.inList && acceptMark(","))) groups.push(digits());
  const fraction = acceptMark(".") ? `.${digits()}` : "";
  let text = pointed(groups.join(",") + fraction, cursor);

  const letter = cursor.tokens[cursor.index];
  if (["e", "E"].includes(peek(cursor)) && letter.after === "nothing" && !cursor.known.has(letter.text)) {
    if (acceptMark(letter.text, "-")) text += `e-${digits()}`;
    else if (acceptMark(letter.text) || acceptMark(letter.text, "+")) text += `e${digits()}`;
  }
  if (!text.includes("e")) text += readPowerOfTen(cursor, isDivisor);
  if (!Number.isFinite(Number(text))) fail(cursor, "this number is too large");
  return text;
}

function pointed(digits: string, cursor: Cursor): string {
  try {
    return withDecimalPoint(digits, NO_EVIDENCE);
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    return fail(cursor, `the number ${digits} is ambiguous`, "write it with a decimal point and no separators");
  }
}

/** Tokens in `\times 10^{-308}`. */
const LONGEST_POWER = 10;

/** `\times 10^{-5}` as `e-5`, so that the number is rounded once. */
function readPowerOfTen(cursor: Cursor, isDivisor: boolean): string {
  if (peek(cursor) !== "\\cdot") return "";
  const ahead = spell(cursor.tokens.slice(cursor.index + 1, cursor.index + LONGEST_POWER));
  const [written, grouped, bare] = /^10\^(?:\{([-+]?\d+)\}|(\d)(?![\d.]))/.exec(ahead) ?? [];
  if (!written) return "";
  if (isDivisor) fail(cursor, "this power of ten is ambiguous: it may be above or below the line", "use \\frac");
  cursor.index += 1 + written.length;
  return `e${grouped ?? bare}`;
}
