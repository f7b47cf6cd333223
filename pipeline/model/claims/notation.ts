/** The ways in which papers write a formula that neither parser takes as they stand. */
import { InputError, type Location } from "../errors.ts";
import type { Model } from "../types.ts";
import { asSegment } from "./references.ts";

/** The text between the equals signs that stand outside all brackets and environments. */
export function sidesOfEquation(text: string): string[] {
  const sides: string[] = [];
  let [depth, from] = [0, 0];
  for (const { 0: token, index } of text.matchAll(/\\begin\b|\\end\b|\\[()]|[<>!=]=|[(){}=]/g)) {
    if (["(", "{", "\\begin"].includes(token)) depth++;
    if ([")", "}", "\\end"].includes(token)) depth--;
    if (token !== "=" || depth !== 0) continue;
    sides.push(text.slice(from, index));
    from = index + 1;
  }
  return [...sides, text.slice(from)];
}

/** Delimiters, alignment, spacing and fonts. */
const DRESS = /\$|\\[[(,;! ]|[&:]|\\(?:left|right|displaystyle|math[a-z]+|text[a-z]*|Re(?=_))(?![a-zA-Z])/g;
const SYMBOL = String.raw`(?:\\?\p{L}[\p{L}\p{N}.]*|\{\\?\p{L}+\})`;
const MARK = String.raw`(?:_(?:\{[^=]*\}|\\?[\p{L}\p{N}]+)|\^\{?(?:\*+|0|\\ast|\\star|\\circ)\}?|['*])`;
/** One symbol with its marks and arguments, such as `R_0`, `S^*`, `\dot\lambda_1` or `V(S, I)`. */
const LABEL = new RegExp(
  String.raw`^(?:\\(?:dot|bar|hat|tilde) ?)?(?:${SYMBOL}|\{[^ +-]*\})?${MARK}{0,3}(?:\([^()+-]*\))?$`,
  "u",
);
const DERIVATIVE =
  /^(?:\\[dt]?frac\{\{?(?:d|\\partial).*\}\{\{?(?:d|\\partial)[^{}]*(?:\{[^{}]*\}|\}[^{}]*)?\}|d\S+ ?\/ ?d\S+)$/;
/** No label is longer, and the patterns stay quick. */
const LABEL_LENGTH = 80;

function isLabel(side: string): boolean {
  const bare = side.replace(DRESS, "").trim();
  return bare.length <= LABEL_LENGTH && (LABEL.test(bare) || DERIVATIVE.test(bare));
}

/**
 * `R_0 = ...` without its left side. Only a symbol or a derivative may be dropped: `R_0^2 = ...` and `-dV/dt = ...`
 * say something else than their right sides. The `= 0` that ends a stationarity condition goes too.
 */
export function rightSide(text: string, location: Location, vanishes = false): string {
  const sides = sidesOfEquation(text);
  if (vanishes && sides.length > 1 && /^\s*0[\s.,$]*$/.test(sides[sides.length - 1])) sides.pop();
  if (sides.length > 2) throw new InputError(location, "it has several equals signs", "enter each form on its own");
  if (sides.length === 2 && !isLabel(sides[0])) {
    const cause = `the left side "${sides[0].trim()}" is more than a symbol`;
    throw new InputError(location, cause, 'put it under "quantity", and write only the right side here');
  }
  return sides[sides.length - 1];
}

/** Lets a scenario or variant be called `no-quarantine`, which would otherwise read as a difference. */
export function withSegments(text: string, model: Model): string {
  const names = [...model.variants, ...(model.control?.scenarios ?? [])].map(({ name }) => name);
  return names.reduce(
    (result, name) =>
      result
        .replaceAll(`control.${name}.`, `control.${asSegment(name)}.`)
        .replaceAll(`variant.${name}.`, `variant.${asSegment(name)}.`)
        .replaceAll(`cheapest(${name})`, `cheapest(${asSegment(name)})`),
    text,
  );
}

/** In the expression language, `S^*` and `S^0` for a state at an equilibrium, and `not` before a test. */
export const withMarksNamed = (text: string, model: Model): string =>
  text
    .replace(/(?<![\p{L}\p{N}_.\\])([\p{L}\p{N}_]+)\^(\*|0(?![\d.]))/gu, (whole, name: string, mark: string) =>
      model.states.includes(name) || model.definitions.has(name)
        ? `${mark === "*" ? "endemic" : "diseaseFree"}.${name}`
        : whole,
    )
    .replace(/\bnot\s+(\w+\.(?:stable|globallyStable|exists|forward|backward))\b/g, "not($1)");
