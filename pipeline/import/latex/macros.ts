/** Expands a document's own macros, from `\newcommand`, `\def`, `\let` and `\DeclareMathOperator`. */
import { LatexError } from "../../algebra/tex/cursor.ts";
import type { LatexToken } from "../../algebra/tex/tokens.ts";
import { NAMED_LETTERS } from "../../algebra/tex/vocabulary.ts";

/** Characters that expansion may make. A macro that calls itself, or nine that each call the next ten times, pass it. */
const MAX_EXPANDED_CHARACTERS = 3_000_000;

interface Macro {
  arity: number;
  /** The first argument, if it is optional and left out. */
  fallback?: LatexToken[];
  body: LatexToken[];
}

const DEFINERS = /^\\((re)?newcommand|providecommand|DeclareRobustCommand|[egx]?def|let|DeclareMathOperator)$/;
const FIXED_MEANING = new Set(
  "frac dfrac sqrt left right dot bar hat tilde le ge leq geq section".split(" ").map((name) => `\\${name}`),
);

export function expandMacros(source: readonly LatexToken[]): LatexToken[] {
  // Unread tokens are a stack, so that an expansion is read next.
  const unread = source.toReversed();
  const macros = new Map<string, Macro>();
  const result: LatexToken[] = [];
  let made = 0;
  for (let token = unread.pop(); token; token = unread.pop()) {
    const macro = macros.get(token.text);
    if (DEFINERS.test(token.text)) define(token, unread, macros);
    else if (!macro) result.push(token);
    else {
      const args = Array.from({ length: macro.arity }, (_, i) =>
        i === 0 && macro.fallback ? (option(unread) ?? macro.fallback) : argument(unread),
      );
      const expansion: LatexToken[] = [];
      for (let i = 0; i < macro.body.length; i++) {
        const given = macro.body[i].text === "#" ? args[Number(macro.body[i + 1]?.text) - 1] : undefined;
        const parts = given ?? [macro.body[i]];
        if (given) i++;
        made += parts.reduce((total, { text, value = "" }) => total + text.length + value.length, 1);
        if (made > MAX_EXPANDED_CHARACTERS) {
          const reason = `${token.text} expands to more than ${MAX_EXPANDED_CHARACTERS} characters`;
          throw new LatexError(token.at, reason, "check that it does not call itself");
        }
        for (const part of parts) expansion.push(part);
      }
      // An error inside a macro is reported where the macro is used.
      for (let i = expansion.length - 1; i >= 0; i--) {
        const { after } = expansion[i];
        const before = i > 0 ? (after === "newline" ? "space" : after) : token.after;
        unread.push({ ...expansion[i], at: token.at, after: before });
      }
    }
  }
  return result;
}

function define(definer: LatexToken, unread: LatexToken[], macros: Map<string, Macro>): void {
  const skip = (text: string): boolean => unread.at(-1)?.text === text && unread.pop() !== undefined;
  skip("*");
  const name = argument(unread)[0]?.text ?? "";
  const macro: Macro = { arity: 0, body: [] };
  if (definer.text.endsWith("def")) {
    while (unread.length > 0 && unread.at(-1)?.text !== "{") if (unread.pop()?.text === "#") macro.arity++;
  } else if (definer.text === "\\let") skip("=");
  else {
    macro.arity = Number(/^\d$/.exec(option(unread)?.[0]?.text ?? "") ?? 0);
    macro.fallback = option(unread);
  }
  macro.body = argument(unread);
  if (definer.text === "\\DeclareMathOperator") {
    const mark = (text: string): LatexToken => ({ text, at: definer.at, after: "nothing" });
    macro.body = [mark("\\operatorname"), mark("{"), ...macro.body, mark("}")];
  }
  // Redefining \frac or \phi changes how it looks and not what it means, and often goes through a saved copy.
  if (name.startsWith("\\") && !FIXED_MEANING.has(name) && !NAMED_LETTERS.has(name.replace(/^\\(var)?/, ""))) {
    macros.set(name, macro);
  }
}

function enclosed(unread: LatexToken[], open: string, close: string): LatexToken[] {
  const inside: LatexToken[] = [];
  unread.pop();
  for (let depth = 1, token = unread.pop(); token; token = unread.pop()) {
    if (token.text === open) depth++;
    else if (token.text === close && --depth === 0) break;
    inside.push(token);
  }
  return inside;
}

const argument = (unread: LatexToken[]): LatexToken[] =>
  unread.at(-1)?.text === "{" ? enclosed(unread, "{", "}") : unread.splice(-1);

const option = (unread: LatexToken[]): LatexToken[] | undefined =>
  unread.at(-1)?.text === "[" ? enclosed(unread, "[", "]") : undefined;
