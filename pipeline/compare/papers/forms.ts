/** The form of a flow: how it depends on the states and on time, whatever its constants are. */

import type { Expr } from "../../algebra/expr.ts";
import type { Factor, Term } from "../../algebra/terms/terms.ts";
import { children, dependsOn } from "../../algebra/tree.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { systemOf } from "./relation/system.ts";

/** A rate with terms of several forms has the last of them. */
const FORMS = [
  "constant",
  "linear",
  "bilinear",
  "frequency-dependent",
  "saturated",
  "nonlinear",
  "time-varying",
] as const;
export type Form = (typeof FORMS)[number];

export function formOf(model: DerivedModel, rate: Expr): Form {
  const { expander, index } = systemOf(model);
  const isState = ({ base }: Factor): boolean => base.kind === "name" && index.has(base.name);
  const isTotal = (factor: Factor): boolean =>
    isState(factor) ||
    (expander
      .summands(factor)
      ?.every(({ kernel }) => kernel.length === 1 && isState(kernel[0]) && kernel[0].power === 1) ??
      false);

  function termForm({ kernel }: Term): Form {
    if (kernel.some(({ base }) => dependsOn(base, "t"))) return "time-varying";
    const [above, below] = [kernel.filter(({ power }) => power > 0), kernel.filter(({ power }) => power < 0)];
    if (below.some((factor) => !isTotal(factor) && expander.summands(factor))) return "saturated";
    if (!above.every((factor) => isState(factor) && factor.power === 1) || !below.every(isTotal)) return "nonlinear";
    if (below.length > 0) return above.length === 2 && below.length === 1 ? "frequency-dependent" : "nonlinear";
    return above.length <= 2 ? FORMS[above.length] : "nonlinear";
  }
  return FORMS[Math.max(0, ...expander.expand(rate).map((term) => FORMS.indexOf(termForm(term))))];
}

/**
 * Equal for two rates with the same kernels. `common` gives each state that both models have its common name. The
 * others are left out of sums, so that `S + I + R` and `S + E + I + R` are both the total.
 */
export function kernelsKey(model: DerivedModel, rate: Expr, common: ReadonlyMap<string, string>): string {
  const { expander, index } = systemOf(model);
  const OWN = "own state";
  const setOf = (keys: string[]): string => `{${[...new Set(keys)].sort()}}`;
  const termKey = ({ kernel }: Term): string => setOf(kernel.map(factorKey));
  const sumKey = (terms: Term[]): string => setOf(terms.map(termKey).filter((key) => !key.includes(OWN)));

  function factorKey(factor: Factor): string {
    const { base, power } = factor;
    if (base.kind === "name") return `${index.has(base.name) ? (common.get(base.name) ?? OWN) : "time"}^${power}`;
    const summands = expander.summands(factor);
    if (summands) return `${sumKey(summands)}^${power}`;
    const head = base.kind === "call" ? base.fn : base.kind;
    return `${head}${setOf(children(base).map((part) => sumKey(expander.expand(part))))}^${Math.sign(power)}`;
  }
  return setOf(expander.expand(rate).map(termKey));
}
