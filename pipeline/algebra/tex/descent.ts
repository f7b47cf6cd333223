/** The way back from a factor to the rules above it, for the formulas within brackets, fractions and arguments. */
import type { Expr } from "../expr.ts";
import { type Cursor, fail, MAX_LATEX_DEPTH, peek, sourceOffset, tooDeep } from "./cursor.ts";
import { type LatexToken, spell } from "./tokens.ts";
import { CLOSERS } from "./vocabulary.ts";

/** The grammar is recursive, so its upper rules travel with the cursor and no file imports one that imports it. */
export interface FormulaCursor extends Cursor {
  readonly grammar: {
    readCondition(cursor: FormulaCursor): Expr;
    readPower(cursor: FormulaCursor): Expr;
    startsFactor(cursor: FormulaCursor): boolean;
  };
}

export function nested<T>(cursor: Cursor, read: () => T): T {
  if (++cursor.depth > MAX_LATEX_DEPTH) throw tooDeep(sourceOffset(cursor));
  const result = read();
  cursor.depth--;
  return result;
}

/** All of `tokens` as one expression, in the context of `outer`. */
export function readAll(outer: FormulaCursor, tokens: readonly LatexToken[]): Expr {
  const origin = outer.tokens[outer.index - 1]?.at ?? outer.origin;
  const cursor: FormulaCursor = { ...outer, tokens, index: 0, origin, inList: false, inBars: false };
  const result = nested(cursor, () => cursor.grammar.readCondition(cursor));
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
