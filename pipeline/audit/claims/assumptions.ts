/** What a search took for granted, so that its evidence can say so. */

import type { Expr } from "../../algebra/expr.ts";
import { sum, sym } from "../../algebra/expr.ts";
import { toText } from "../../algebra/print.ts";
import { studyOf } from "../../analysis/equilibria/baseline.ts";
import { faceOf } from "../../analysis/equilibria/face.ts";
import { stabilityOf } from "../../analysis/equilibria/stability.ts";
import { freePart, referencesIn } from "../../model/claims/meaning.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { domainOf } from "../../network/domain.ts";
import { invariantPlanes } from "../../network/network.ts";
import { inWords, type Prose } from "../../network/outcome.ts";
import { inputsReaching } from "./witness.ts";
import { listed, shown } from "./words.ts";

/** Sentences on the limits of the domain that the equations alone do not impose. */
export function assumptionsBehind(model: DerivedModel, exprs: readonly Expr[]): Prose[] {
  const { ties, declared, described, closed } = domainOf(model);
  const reaching = inputsReaching(model, exprs);
  const reached = (names: readonly string[]): string[] => names.filter((name) => reaching.has(name));
  const tied = reached([...ties.keys()]).map((name) => `${name} = ${toText(ties.get(name) as Expr)}`);
  const hasStates = exprs.some((e) => freePart(model, e));
  const totals = (hasStates ? closed : []).map(({ members }) =>
    members.length > LONGEST_SUM ? "the population" : shown(sum(members.map((i) => sym(model.states[i])))),
  );
  return [
    tied.length > 0 && `It takes ${inWords(tied)}, as the paper's values do.`,
    totals.length > 0 && `It keeps ${listed([...new Set(totals)])} at its constant size.`,
    reached(declared).length > 0 && `It keeps ${inWords(reached(declared))} within the declared range.`,
    reached(described).length > 0 &&
      `It keeps ${inWords(reached(described))} below 1, because of the description as a share.`,
  ].filter((sentence) => sentence !== false);
}

const LONGEST_SUM = 8;

/** An equilibrium among others that are as near as one likes is stable, but it attracts none of those. */
export function neutralityBehind(model: DerivedModel, exprs: readonly Expr[]): Prose[] {
  const tested = exprs
    .flatMap((e) => referencesIn(model, e))
    .filter((each) => each.kind === "property" && ["stable", "globallyStable"].includes(each.property));
  if (tested.length === 0) return [];
  const { setting, baseline } = studyOf(model);
  const conserved =
    faceOf(setting, setting.network.core, setting.p).laws.length - invariantPlanes(setting.network).length;
  const lines = tested.some((each) => "at" in each && each.at === "diseaseFree")
    ? stabilityOf(setting, setting.p, baseline.state).neutral
    : 0;
  if (lines > Math.max(conserved, 0)) {
    return [
      "The disease-free states form a line, with a zero eigenvalue along it: infection dies out near it, but no one of them is asymptotically stable.",
    ];
  }
  return conserved > 0 ? ["That is among the states with the same total, whose zero eigenvalue is left out."] : [];
}
