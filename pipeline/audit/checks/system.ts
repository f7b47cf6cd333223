/** The system that a check looks at, the base one or the controlled one, and how checks word what they find. */

import type { Expr } from "../../algebra/expr.ts";
import { toText } from "../../algebra/print.ts";
import { simplify, symbolCount } from "../../algebra/simplify.ts";
import { treeSize } from "../../algebra/tree.ts";
import type { Control } from "../../model/types.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import type { Prose } from "../../network/outcome.ts";
import { numberText } from "../../numerics/scalars.ts";

export interface CheckedSystem {
  model: DerivedModel;
  rates: Expr[];
  /** Empty for the base system. */
  controls: Control[];
  /** NaN for a blank. */
  values: Map<string, number>;
}

export function systemsOf(model: DerivedModel): CheckedSystem[] {
  const base = {
    model,
    rates: model.rates,
    controls: [],
    values: new Map(model.parameters.map((p) => [p.name, p.value])),
  };
  return model.control ? [base, { ...base, rates: model.control.rates, controls: model.control.controls }] : [base];
}

/** Ends a summary. */
export const inSystem = ({ controls }: CheckedSystem): string =>
  controls.length > 0 ? " in the controlled system" : "";

export const figure = (value: number, digits = 4): string => numberText(value, digits);

/** A reader will not check a longer formula by hand. */
const READABLE_SYMBOLS = 40;
/** Nothing larger simplifies to a readable size. */
const SIMPLIFIED_NODES = 2000;

/** The formula in its shortest form, if that is short enough to show. */
export function readable(expr: Expr): Prose | undefined {
  if (treeSize(expr) > SIMPLIFIED_NODES) return undefined;
  const short = simplify(expr);
  return symbolCount(short) <= READABLE_SYMBOLS ? `\`${toText(short)}\`` : undefined;
}
