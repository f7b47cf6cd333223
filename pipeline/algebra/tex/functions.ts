/** Calls of standard functions, with their arguments in brackets or, as in `\cos 2\pi t`, without. */

import { call, div, type Expr, pow, product } from "../expr.ts";
import { FUNCTIONS } from "../functions.ts";
import { TRIGONOMETRIC } from "../names.ts";
import { dependsOn } from "../tree.ts";
import { accept, fail, peek, spelledSince, takeArgument } from "./cursor.ts";
import { type FormulaCursor, failOnToken, readAll } from "./descent.ts";
import { readSuperscript } from "./symbols.ts";
import { isLetter, spell, WORD } from "./tokens.ts";
import { CLOSERS, FUNCTION_NAMES } from "./vocabulary.ts";

const BRACKETS = new Set(["(", "[", "\\{"]);
/** The longest function name that is looked for without its backslash. */
const LONGEST_NAME = 7;

/** The function whose name starts at the cursor, and the tokens that the name takes. */
export function functionAt(cursor: FormulaCursor): { fn: string; length: number } | undefined {
  const token = cursor.tokens[cursor.index];
  if (token?.text.startsWith("\\")) {
    const fn = FUNCTION_NAMES.get(token.text.slice(1));
    return fn ? { fn, length: 1 } : undefined;
  }
  if (token?.text === WORD) {
    const word = token.value ?? "";
    const fn = FUNCTION_NAMES.get(word) ?? (FUNCTIONS.has(word) ? word : undefined);
    const isName = cursor.known.has(word) && peek(cursor, 1) !== "(";
    return fn && !isName && (FUNCTION_NAMES.has(word) || peek(cursor, 1) === "(") ? { fn, length: 1 } : undefined;
  }
  // Authors often forget the backslash of exp(...).
  const ahead = cursor.tokens.slice(cursor.index, cursor.index + LONGEST_NAME);
  const length = ahead.findIndex((next, i) => !isLetter(next) || (i > 0 && next.after !== "nothing"));
  const word = spell(ahead.slice(0, Math.max(length, 0)));
  const fn = word === "sqrt" ? word : FUNCTION_NAMES.get(word);
  return fn && BRACKETS.has(peek(cursor, length)) && !cursor.known.has(word) ? { fn, length } : undefined;
}

export function readCall(cursor: FormulaCursor): Expr {
  const start = cursor.index;
  const { fn, length } = functionAt(cursor) ?? failOnToken(cursor);
  cursor.index += length;
  const base = fn === "log" && accept(cursor, "_") ? readAll(cursor, takeArgument(cursor)) : undefined;
  const exponent = accept(cursor, "^") ? readAll(cursor, readSuperscript(cursor)) : undefined;
  if (exponent?.kind === "num" && exponent.value === -1) {
    fail(cursor, `${spelledSince(cursor, start)} is ambiguous`, "name the inverse function, or write a fraction");
  }

  const { inAngle } = cursor;
  cursor.inAngle ||= TRIGONOMETRIC.has(fn);
  const bracketed = BRACKETS.has(peek(cursor)) || peek(cursor) === "{";
  const args = bracketed ? readArguments(cursor) : [readBareArgument(cursor, fn, start)];
  cursor.inAngle = inAngle;

  const [fewest, most] = FUNCTIONS.get(fn)?.arity ?? [1, 1];
  if (args.length < fewest || args.length > most) fail(cursor, `${fn} cannot take ${args.length} arguments`);
  const value = base ? logarithm(args[0], base) : call(fn, ...args);
  return exponent ? pow(value, exponent) : value;
}

function logarithm(x: Expr, base: Expr): Expr {
  if (base.kind === "num" && FUNCTIONS.has(`log${base.value}`)) return call(`log${base.value}`, x);
  return base.kind === "name" && base.name === "e" ? call("ln", x) : div(call("ln", x), call("ln", base));
}

/** The list in the bracket at the cursor. */
export function readArguments(cursor: FormulaCursor): Expr[] {
  const close = CLOSERS.get(peek(cursor)) ?? failOnToken(cursor);
  const { inList, inBars } = cursor;
  cursor.index++;
  Object.assign(cursor, { inList: true, inBars: false });
  const args = [cursor.grammar.readCondition(cursor)];
  while (accept(cursor, ",") || accept(cursor, ";")) args.push(cursor.grammar.readCondition(cursor));
  Object.assign(cursor, { inList, inBars });
  if (!accept(cursor, close)) failOnToken(cursor);
  return args;
}

/** One factor, or for an angle the factors up to the time. Anything more could be read in two ways. */
function readBareArgument(cursor: FormulaCursor, fn: string, start: number): Expr {
  const goesOn = (): boolean => cursor.grammar.startsFactor(cursor) && !functionAt(cursor);
  const factors = [cursor.grammar.readPower(cursor)];
  const reachedTime = (): boolean => TRIGONOMETRIC.has(fn) && factors.some((factor) => dependsOn(factor, "t"));
  while (TRIGONOMETRIC.has(fn) && !reachedTime() && goesOn()) factors.push(cursor.grammar.readPower(cursor));
  if (goesOn() || peek(cursor) === "/" || (factors.length > 1 && !reachedTime())) {
    const reason = `"${spelledSince(cursor, start)}" is ambiguous: the argument of ${fn} has no clear end`;
    fail(cursor, reason, "put the argument in brackets");
  }
  return product(factors);
}
