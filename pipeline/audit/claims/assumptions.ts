/** What a search took for granted, so that its evidence can say so. */

import type { Expr } from "../../algebra/expr.ts";
import { studyOf } from "../../analysis/equilibria/baseline.ts";
import { faceOf } from "../../analysis/equilibria/face.ts";
import { stabilityOf } from "../../analysis/equilibria/stability.ts";
import { freePart, referencesIn } from "../../model/claims/meaning.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { domainOf } from "../../network/domain.ts";
import { invariantPlanes } from "../../network/network.ts";
import type { Fact } from "./facts.ts";
import { inputsReaching } from "./witness.ts";

/** The limits of the domain that the equations alone do not impose. */
export function assumptionsBehind(model: DerivedModel, exprs: readonly Expr[]): Fact[] {
  const { ties, declared, described, closed } = domainOf(model);
  const reaching = inputsReaching(model, exprs);
  const reached = (names: readonly string[]): string[] => names.filter((name) => reaching.has(name));
  const [tied, ranged, shares] = [[...ties.keys()], declared, described].map(reached);
  const populations = exprs.some((e) => freePart(model, e))
    ? closed.map(({ members }) => members.map((i) => model.states[i]))
    : [];
  const facts: (Fact | false)[] = [
    tied.length > 0 && { kind: "ties", ties: tied.map((name) => ({ name, value: ties.get(name) as Expr })) },
    populations.length > 0 && { kind: "constantTotals", populations },
    ranged.length > 0 && { kind: "declaredRanges", parameters: ranged },
    shares.length > 0 && { kind: "describedShares", parameters: shares },
  ];
  return facts.filter((fact) => fact !== false);
}

/** An equilibrium among others that are as near as one likes is stable, but it attracts none of those. */
export function neutralityBehind(model: DerivedModel, exprs: readonly Expr[]): Fact[] {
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
  if (lines > Math.max(conserved, 0)) return [{ kind: "lineOfEquilibria" }];
  return conserved > 0 ? [{ kind: "withinSameTotal" }] : [];
}
