/** Numbers as papers print them, with a decimal point or a decimal comma. */
import { type Cursor, fail, peek } from "./cursor.ts";
import { isDigit, spell } from "./tokens.ts";

export const startsNumber = (cursor: Cursor): boolean =>
  isDigit(cursor.tokens[cursor.index]) || (peek(cursor) === "." && isDigit(cursor.tokens[cursor.index + 1]));

/** The number at the cursor, as text with a decimal point. */
export function readNumber(cursor: Cursor): string {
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
  const thousands = /^[1-9]\d{0,2}(,\d{3})+$/.test(groups.join(","));
  let text: string;
  if (groups.length === 1 || (thousands && (groups.length > 2 || fraction))) text = groups.join("") + fraction;
  else if (groups.length === 2 && !thousands && !fraction) text = groups.join(".");
  else {
    const written = groups.join(",") + fraction;
    return fail(cursor, `the number ${written} is ambiguous`, "write it with a decimal point and no separators");
  }

  const letter = cursor.tokens[cursor.index];
  if (["e", "E"].includes(peek(cursor)) && letter.after === "nothing" && !cursor.known.has(letter.text)) {
    if (acceptMark(letter.text, "-")) text += `e-${digits()}`;
    else if (acceptMark(letter.text) || acceptMark(letter.text, "+")) text += `e${digits()}`;
  }
  if (!text.includes("e")) text += readPowerOfTen(cursor, isDivisor);
  if (!Number.isFinite(Number(text))) fail(cursor, "this number is too large");
  return text;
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
