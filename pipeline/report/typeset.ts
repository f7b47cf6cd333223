/** Display mathematics that stays within a page's width and length, however large the model. */
import { type Expr, splitSign, sum, sym, termsOf } from "../algebra/expr.ts";
import { toLatex } from "../algebra/latex.ts";
import { parse } from "../algebra/parse.ts";
import { mapChildren, treeSize } from "../algebra/tree.ts";
import { SHOWN_DIGITS, scientific } from "../figures/numbers.ts";
import { type Block, displayMaths } from "./document.ts";

/** Nodes of an expression that fit on one line of a page. */
const LINE_NODES = 48;
const MOST_LINES = 5;
const MANY_TERMS = 12;
/** A single term of more nodes than this is left to the files. */
const LARGEST_TERM = 220;

export const fitsPage = (expr: Expr): boolean => treeSize(expr) <= LARGEST_TERM;

export function numberLatex(value: number): string {
  const { mantissa, exponent } = scientific(value, SHOWN_DIGITS);
  return exponent === 0 ? mantissa : `${mantissa} \\times 10^{${exponent}}`;
}

/** No model can declare a name with a dot. */
const DOTS = sym("more.terms");

/** Within a term that is too wide, a sum of many terms, such as one over age groups, shows only its ends. */
function abridged(term: Expr): Expr {
  if (treeSize(term) <= 2 * LINE_NODES) return term;
  if (term.kind !== "add" || term.terms.length < MANY_TERMS) return mapChildren(term, abridged);
  return sum([...term.terms.slice(0, 2).map(abridged), DOTS, ...term.terms.slice(-1).map(abridged)]);
}

/** A long sum is broken between its terms, and ends in dots when even that is too long. */
function brokenLatex(expr: Expr, mostLines: number): string {
  const lines: Expr[][] = [[]];
  for (const term of termsOf(expr).map(abridged)) {
    const last = lines[lines.length - 1];
    if (last.length > 0 && treeSize(sum([...last, term])) > LINE_NODES) lines.push([term]);
    else last.push(term);
    if (lines.length > mostLines) break;
  }
  const shown = lines.map((terms, i) => {
    const readable = i < mostLines && fitsPage(sum(terms));
    const plus = i > 0 && (!readable || splitSign(terms[0]).sign > 0) ? "+ " : "";
    return plus + (readable ? toLatex(sum(terms)).replaceAll(toLatex(DOTS), "\\cdots") : "\\cdots");
  });
  return shown.join(" \\\\ &\\quad ");
}

/** Equations aligned at their equals signs; the left sides are LaTeX. */
export function system(sides: readonly (readonly [string, Expr])[], mostLines: number = MOST_LINES): Block {
  const [only] = sides;
  if (sides.length === 1 && treeSize(only[1]) <= LINE_NODES) return displayMaths(`${only[0]} = ${toLatex(only[1])}`);
  const rows = sides.map(([left, right]) => `${left} &= ${brokenLatex(right, mostLines)}`);
  return displayMaths(
    `\\begin{aligned} ${rows.join(rows.some((row) => row.includes("\\frac")) ? " \\\\[7pt] " : " \\\\ ")} \\end{aligned}`,
  );
}

export const matrixLatex = (rows: readonly (readonly string[])[]): string =>
  `\\begin{pmatrix} ${rows.map((row) => row.join(" & ")).join(" \\\\ ")} \\end{pmatrix}`;

/** Whether a matrix of expressions, each column as wide as its widest entry, fits across a page. */
export function matrixFits(rows: readonly (readonly string[])[]): boolean {
  const widths = rows[0].map((_, j) => Math.max(...rows.map((row) => treeSize(parse(row[j])))) + 1);
  return widths.reduce((a, b) => a + b, 0) <= 1.5 * LINE_NODES;
}
