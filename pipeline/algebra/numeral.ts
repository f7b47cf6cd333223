/** What the commas and points between digits mean. Values and LaTeX formulas both go by this rule. */
import { ExpressionError } from "./tokens.ts";

/** What a comma and a point mean in a number such as `1,250` or `1.250`, which does not show it by itself. */
export type Separators = Record<"," | ".", "decimal" | "grouping" | "ambiguous">;

export const NO_EVIDENCE: Separators = { ",": "ambiguous", ".": "decimal" };

const GROUPED = { ",": /^[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}$/, ".": /^[1-9]\d{0,2}(?:\.\d{3})+$/ };

/** The decimal mark that these digits show by themselves. */
export function markShown(digits: string): "," | "." | undefined {
  const marks = digits.replace(/\d/g, "");
  const last = marks.at(-1) === "," ? "," : ".";
  if (marks.length === 1) return GROUPED[last].test(digits) ? undefined : last;
  if (marks[0] !== last) return last;
  if (!GROUPED[last].test(digits)) return undefined;
  return last === "," ? "." : ",";
}

/** The digits with a decimal point and no other separator. */
export function withDecimalPoint(digits: string, separators: Separators): string {
  const marks = digits.replace(/\d/g, "");
  if (marks === "") return digits;
  const last = marks.at(-1) === "," ? "," : ".";
  const shown = markShown(digits);
  const asDecimal = `${digits.slice(0, digits.lastIndexOf(last)).replace(/\D/g, "")}.${digits.split(last).at(-1)}`;
  const asGrouped = digits.replace(/\D/g, "");
  if (marks.length > 1) {
    if (shown && shown !== last) return asGrouped;
    if (shown && GROUPED[last === "," ? "." : ","].test(digits.slice(0, digits.lastIndexOf(last)))) return asDecimal;
    throw new ExpressionError(
      `"${digits}" is not a number`,
      0,
      "give one number, with a decimal point and no other separator",
    );
  }
  if (shown || separators[last] === "decimal") return asDecimal;
  if (separators[last] === "grouping") return asGrouped;
  const reason = `"${digits}" is ambiguous: it may be ${asGrouped} or ${Number(asDecimal)}, and the other numbers do not settle what a ${last === "," ? "comma" : "point"} means`;
  throw new ExpressionError(reason, 0, `write ${asGrouped} or ${asDecimal}, with decimal points throughout`);
}
