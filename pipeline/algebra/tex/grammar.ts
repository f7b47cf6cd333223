/**
 * Sums, products and powers, by recursive descent. Juxtaposition multiplies. Where print allows two readings, as in
 * `a/b c`, the reader stops instead of choosing.
 */
import { call, div, type Expr, neg, ONE, pow, product, sum } from "../expr.ts";
import { accept, type Cursor, fail, MAX_LATEX_DEPTH, peek, position, spelledSince, tooDeep } from "./cursor.ts";
import { readFactor, startsFactor } from "./factors.ts";
import { startsNumber } from "./numbers.ts";
import { readSuperscript } from "./symbols.ts";
import { GAP, PROSE, spell, type Token } from "./tokens.ts";
import { CLOSERS, COMPARISONS } from "./vocabulary.ts";

function nested<T>(cursor: Cursor, read: () => T): T {
  if (++cursor.depth > MAX_LATEX_DEPTH) throw tooDeep(position(cursor));
  const result = read();
  cursor.depth--;
  return result;
}

/** All of `tokens` as one expression, in the context of `outer`. */
export function readAll(outer: Cursor, tokens: readonly Token[], read = readCondition): Expr {
  const origin = outer.tokens[outer.index - 1]?.at ?? outer.origin;
  const cursor: Cursor = { ...outer, tokens, index: 0, origin, inList: false, inBars: false };
  const result = nested(cursor, () => read(cursor));
  if (cursor.index < tokens.length) failOnToken(cursor);
  return result;
}

export function failOnToken(cursor: Cursor): never {
  const text = peek(cursor);
  if (text === "") fail(cursor, "the expression ends too early");
  if ([...CLOSERS.values()].includes(text)) fail(cursor, `unexpected "${text}"`, "check that the brackets match");
  if (text === "=") fail(cursor, 'unexpected "="', "write only the right-hand side");
  if (["\\sum", "\\prod", "\\int", "\\cdots", "\\ldots", "\\dots"].includes(text)) {
    fail(cursor, `${text} is not supported`, "write out each term");
  }
  const shown = spell([cursor.tokens[cursor.index]]);
  if (/^\\[A-Za-z]/.test(text) && text !== "\\begin" && text !== "\\end") {
    fail(cursor, `cannot read ${shown} here`, "if it is a macro, include its \\newcommand or write it out");
  }
  return fail(cursor, `unexpected "${shown}"`);
}

/** Comparisons joined by `and` and `or`, or a plain expression. */
export function readCondition(cursor: Cursor): Expr {
  const joined = (word: string, command: string, read: () => Expr): Expr => {
    const parts = [read()];
    while (peek(cursor) === command || (peek(cursor) === PROSE && cursor.tokens[cursor.index].value === word)) {
      cursor.index++;
      parts.push(read());
    }
    return parts.length > 1 ? call(word, ...parts) : parts[0];
  };
  return joined("or", "\\lor", () => joined("and", "\\land", () => readComparisons(cursor)));
}

function readComparisons(cursor: Cursor): Expr {
  const tests: Expr[] = [];
  let left = readQuotient(cursor);
  for (let fn = COMPARISONS.get(peek(cursor)); fn; fn = COMPARISONS.get(peek(cursor))) {
    // Outside all brackets, `R_0 = ...` is an equation pasted whole, not a test that gives 1 or 0.
    if (fn === "eq" && cursor.depth <= 1) break;
    cursor.index++;
    const right = readQuotient(cursor);
    tests.push(call(fn, left, right));
    left = right;
  }
  return tests.length > 1 ? call("and", ...tests) : (tests[0] ?? left);
}

function readQuotient(cursor: Cursor): Expr {
  const above = readSum(cursor);
  return accept(cursor, "\\over") ? div(above, readSum(cursor)) : above;
}

function readSum(cursor: Cursor): Expr {
  const terms = [readTerm(cursor)];
  while (peek(cursor) === "+" || peek(cursor) === "-") terms.push(readTerm(cursor));
  return sum(terms);
}

function readSigned(cursor: Cursor, read: () => Expr): Expr {
  let negative = false;
  for (; ["+", "-", GAP].includes(peek(cursor)); cursor.index++) if (peek(cursor) === "-") negative = !negative;
  return negative ? neg(read()) : read();
}

function readTerm(cursor: Cursor): Expr {
  const start = cursor.index;
  const operand = (): Expr => readSigned(cursor, () => readPower(cursor));
  const factors = [operand()];
  let divided = false;
  for (;;) {
    while (accept(cursor, GAP));
    if (accept(cursor, "\\cdot") || accept(cursor, "*")) {
      factors.push(operand());
      divided = false;
    } else if (accept(cursor, "/")) {
      factors.push(div(ONE, operand()));
      divided = true;
    } else if (startsFactor(cursor)) {
      if (startsNumber(cursor) && (factors.at(-1)?.kind === "num" || peek(cursor) === ".")) {
        fail(cursor, "two numbers stand side by side", "join them, or add \\cdot");
      }
      factors.push(readPower(cursor));
      if (divided) {
        const reason = `"${spelledSince(cursor, start)}" is ambiguous: the last factor may be above or below the line`;
        fail({ ...cursor, index: cursor.index - 1 }, reason, "use \\frac or brackets");
      }
    } else return product(factors);
  }
}

export function readPower(cursor: Cursor): Expr {
  const base = nested(cursor, () => readFactor(cursor));
  return accept(cursor, "^") ? pow(base, readAll(cursor, readSuperscript(cursor))) : base;
}
