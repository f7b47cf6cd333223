/** Pieces of the sentences about claims, findings and causes. */
import type { Expr } from "../algebra/expr.ts";
import { toText } from "../algebra/print.ts";
import { capitalised, type Prose } from "../network/outcome.ts";
import { roundTo } from "../numerics/scalars.ts";

export const shown = (e: Expr | string): Prose => `\`${typeof e === "string" ? e : toText(e)}\``;

/** A number to five digits, as part of a sentence. */
export function numeral(value: number, digits = 5): Prose {
  if (!Number.isFinite(value)) return "no finite value";
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-4 && size < 1e6)) return String(roundTo(value, digits)).replace("-", "−");
  const [mantissa, exponent] = roundTo(value, digits).toExponential().split("e");
  return `\`${mantissa}e${Number(exponent)}\``;
}

/** At least five, so that two different numbers never print alike. */
export function digitsToTellApart(a: number, b: number): number {
  let digits = 5;
  while (digits < 15 && Math.abs(a - b) < 10 ** (2 - digits) * Math.abs(a)) digits++;
  return digits;
}

export const assignment = (name: string, value: number, digits = 5): Prose => `\`${name} = ${roundTo(value, digits)}\``;

export const listed = (items: readonly string[], last = "and"): string =>
  items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${last} ${items.at(-1)}`;

export const sentence = (text: Prose): Prose => `${capitalised(text)}${text.endsWith(".") ? "" : "."}`;
