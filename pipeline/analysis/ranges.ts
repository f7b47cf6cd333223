/** The values that a parameter can sensibly take, as far as the model shows. */

import { type Expr, factorsOf, isNumber, splitSign, termsOf } from "../algebra/expr.ts";
import { children, nodesWhere } from "../algebra/tree.ts";
import type { Parameter } from "../model/types.ts";
import type { DerivedModel } from "../network/derived-model.ts";

export interface Range {
  min: number;
  max: number;
}

/** In English and Indonesian. */
const SHARE_WORDS =
  /\b(proportion|probability|fraction|efficacy|effectiveness|coverage|proporsi|peluang|probabilitas)\b/i;
/** "Rate at which a fraction..." describes a rate. */
const RATE_WORDS = /\b(rate|laju)\b/i;
const PER_TIME = /\/|\bper\b|-\s*1|⁻¹/i;

/** The names that `e` takes from 1, as in `1 - p`, `1 - p - q` and `p - 1`. */
function takenFromOne(e: Expr): string[] {
  const terms = termsOf(e).map(splitSign);
  const one = terms.find(({ magnitude }) => isNumber(magnitude, 1));
  if (!one || terms.some((term) => term !== one && term.sign === one.sign)) return [];
  return terms.flatMap(({ magnitude }) => (magnitude.kind === "name" ? [magnitude.name] : []));
}

/** The relative amplitude `a` of `1 + a*cos(...)`, above 1 in which the factor turns negative. */
function amplitudes(e: Expr): string[] {
  const terms = termsOf(e);
  if (terms.length !== 2 || !terms.some((term) => isNumber(term, 1))) return [];
  const factors = terms.flatMap((term) => (isNumber(term, 1) ? [] : factorsOf(splitSign(term).magnitude)));
  const wave = factors.some((factor) => factor.kind === "call" && (factor.fn === "cos" || factor.fn === "sin"));
  return wave && factors.length === 2 ? factors.flatMap((factor) => (factor.kind === "name" ? [factor.name] : [])) : [];
}

const sharesByRates = new WeakMap<readonly Expr[], ReadonlySet<string>>();

/** The names that the equations use as shares. An exponent such as `n - 1` says nothing about `n`. */
function sharesIn(rates: readonly Expr[]): ReadonlySet<string> {
  let shares = sharesByRates.get(rates);
  if (!shares) {
    const products = rates.flatMap((rate) => nodesWhere(rate, (node) => node.kind === "mul"));
    const sums = products.flatMap(children).filter((factor) => factor.kind === "add");
    shares = new Set(sums.flatMap((factor) => [...takenFromOne(factor), ...amplitudes(factor)]));
    sharesByRates.set(rates, shares);
  }
  return shares;
}

function describedAsShare({ description = "", unit = "" }: Parameter): boolean {
  const share = SHARE_WORDS.exec(`${unit} ${description}`);
  const rate = RATE_WORDS.exec(`${unit} ${description}`);
  return share !== null && !(rate && rate.index < share.index) && !PER_TIME.test(unit);
}

/**
 * [0, 1] for a parameter that is used as `1 - p` or described as a proportion or probability, and otherwise the
 * numbers of its own sign. The range always holds the parameter's value: a share printed as 80 is not held to 1.
 */
export function validRange(model: DerivedModel, parameter: Parameter | string): Range {
  const found = typeof parameter === "string" ? model.parameters.find(({ name }) => name === parameter) : parameter;
  if (!found) return { min: 0, max: Infinity };
  if (found.value < 0) return { min: -Infinity, max: 0 };
  const share = sharesIn(model.rates).has(found.name) || describedAsShare(found);
  return { min: 0, max: share && !(found.value > 1) ? 1 : Infinity };
}
