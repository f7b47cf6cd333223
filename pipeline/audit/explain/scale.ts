/** Causes in what is counted: per head against head counts, and percentages against shares. */

import { expandTerms } from "../../algebra/expand.ts";
import { div, type Expr, factorsOf, mul, num, sum, sym } from "../../algebra/expr.ts";
import { ifTractable } from "../../algebra/simplify.ts";
import { dependsOn, namesIn } from "../../algebra/tree.ts";
import { referenceOf } from "../../model/claims/references.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { infectionStructure } from "../../network/network.ts";
import { attempt, type Prose, valueIn } from "../../network/outcome.ts";
import { figure, shown } from "../claims/words.ts";
import { curveOf } from "../quantities/curves.ts";
import { measureOf } from "../quantities/measure.ts";
import { parameterIndex } from "../quantities/scope.ts";
import type { Hypothesis } from "./hypothesis.ts";
import { type Inquiry, scopesWith, valueOrNaN } from "./inquiry.ts";

/** One parameter of each term of the new infections, taken from those that stand in the fewest other terms. */
export function transmissionParameters(model: DerivedModel): string[] {
  const structure = valueIn(attempt(() => infectionStructure(model)));
  const termsOf = (exprs: Iterable<Expr>): Expr[] => [...exprs].flatMap((e) => ifTractable(() => expandTerms(e)) ?? []);
  const all = termsOf(model.rates);
  const uses = (name: string): number =>
    all.filter((term) => dependsOn(term, name)).length - (/^beta/.test(name) ? all.length : 0);
  const chosen = new Set<string>();
  for (const term of termsOf(structure?.newInfections.values() ?? [])) {
    const names = factorsOf(term).flatMap((factor) =>
      factor.kind === "name" && parameterIndex(model, factor.name) >= 0 ? [factor.name] : [],
    );
    if (names.length > 0 && !names.some((name) => chosen.has(name)))
      chosen.add(names.reduce((best, name) => (uses(name) < uses(best) ? name : best)));
  }
  return [...chosen];
}

function isHeadCount(model: DerivedModel, quantity: Expr): boolean {
  if (quantity.kind === "name") return referenceOf(model, quantity.name)?.kind === "equilibrium";
  if (quantity.kind !== "call" || !["at", "final", "peak", "trough", "integral"].includes(quantity.fn)) return false;
  return [...namesIn(curveOf(model, quantity.args[0]).expr)].some((name) => model.states.includes(name));
}

export function perHead(inquiry: Inquiry): Hypothesis[] {
  const { paper } = inquiry;
  const scope = scopesWith(inquiry, {})(paper);
  const totalOf = (owner: string): Expr => sum(paper.states.map((state) => sym(`${owner}.${state}`)));
  const totals = [
    { total: totalOf("diseaseFree"), words: "disease-free" },
    { total: totalOf("initial"), words: "initial" },
    { total: totalOf("endemic"), words: "endemic" },
  ]
    .map((each) => ({ ...each, size: valueOrNaN(measureOf(paper, each.total), scope) }))
    .filter(
      ({ size }, i, all) =>
        size > 0 && Math.abs(size - 1) > 0.01 && all.findIndex((other) => Math.abs(other.size / size - 1) < 1e-9) === i,
    );
  const free = Math.log10(1 + totals.length);
  const rescaled = (
    summary: Prose,
    applies: (model: DerivedModel, e: Expr) => boolean,
    scale: (e: Expr) => Expr,
    explainsFormulas = true,
  ): Hypothesis => ({
    cause: "per-head",
    summary,
    free,
    partial: true,
    explainsFormulas,
    reread: ({ quantity }, model) =>
      applies(model, quantity) && model.states.length === paper.states.length
        ? { quantity: scale(quantity) }
        : undefined,
  });
  const isR0 = (model: DerivedModel, e: Expr): boolean =>
    e.kind === "name" && referenceOf(model, e.name)?.kind === "R0";
  const rates = transmissionParameters(paper);
  const times = (factor: number): Record<string, number> =>
    Object.fromEntries(rates.map((name) => [name, factor * scope.p[parameterIndex(paper, name)]]));
  const named = rates.map((name) => shown(name)).join(", ");
  return [
    rescaled(
      "The paper gives these as percentages, and the model is in shares.",
      isHeadCount,
      (e) => mul(num(100), e),
      false,
    ),
    ...totals.flatMap(({ total, words, size }): Hypothesis[] => {
      const population = `the ${words} population, ${figure(size)}`;
      return [
        rescaled(`The paper's \`R0\` is per head: it is ours divided by ${population}.`, isR0, (e) => div(e, total)),
        rescaled(`The paper's \`R0\` is for head counts: it is ours times ${population}.`, isR0, (e) => mul(e, total)),
        rescaled(
          `The paper gives these as shares of ${population}, and the model is in head counts.`,
          isHeadCount,
          (e) => div(e, total),
        ),
        rescaled(
          `The paper gives these as percentages of ${population}.`,
          isHeadCount,
          (e) => div(mul(num(100), e), total),
          false,
        ),
        {
          cause: "per-head",
          free: free + 0.1,
          changes: times(1 / size),
          summary: `The results take transmission (${named}) per head of ${population}, and the equations apply it to head counts.`,
        },
        {
          cause: "per-head",
          free: free + 0.1,
          changes: times(size),
          summary: `The results apply transmission (${named}) to head counts, and the equations take it per head of ${population}.`,
        },
      ];
    }),
  ];
}
