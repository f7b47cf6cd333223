import { type Expr, sym, ZERO } from "../../algebra/expr.ts";
import { magnitudeOf } from "../../algebra/identity.ts";
import type { LyapunovClaim } from "../../model/claims/types.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { attempt, NotApplicable } from "../../network/outcome.ts";
import { logBetween, parameterSampler } from "../../network/sampling.ts";
import { seededRandom } from "../../numerics/random.ts";
import { equilibriumAt } from "../quantities/equilibria.ts";
import { measureOf } from "../quantities/measure.ts";
import { stateNear } from "../quantities/nearby-states.ts";
import { type Measure, type Scope, scopeOf } from "../quantities/scope.ts";
import { applier } from "../quantities/setting.ts";
import { unfold } from "../quantities/unfold.ts";
import { samplesFor } from "./effort.ts";
import { regimeTest, tunedToR0 } from "./samples.ts";

const LYAPUNOV_SAMPLES = { parameters: 40, states: 50 };
/** A sign counts only past this share of the terms' sizes. */
export const SIGN_NOISE = 1e-9;
/** Decades around the equilibrium, in turn. */
const SPREADS = [1, 0.3, 0.05, 2];

/** Parameter values that meet the premise, with the equilibrium there. */
export interface Site {
  scope: Scope;
  centre: Float64Array;
}

export function sitesOf(model: DerivedModel, claim: LyapunovClaim): Site[] {
  const [sampler, random, apply] = [
    parameterSampler(model),
    seededRandom(3),
    applier(model, { ...claim, set: claim.set.filter(({ name }) => !model.states.includes(name)) }),
  ];
  const premise = claim.premise && measureOf(model, claim.premise);
  const isInRegime = regimeTest(model, [sym(`${claim.at}.exists`), claim.premise ?? ZERO]);
  const sites: Site[] = [];
  const wanted = Math.min(
    LYAPUNOV_SAMPLES.parameters,
    samplesFor(model, [sym(`${claim.at}.exists`), claim.candidate, claim.premise ?? ZERO, claim.region ?? ZERO]),
  );
  let [undecided, obstacle] = [0, "no sample meets the premise"];
  for (let k = 0; k < 10 * wanted && sites.length < wanted && undecided < sites.length + 2 * wanted; k++) {
    const p = (k < 5 * wanted ? sampler.generic(random) : undefined) ?? sampler.around(random, 0.5);
    if (!p) break;
    const scope = apply(
      scopeOf(
        model,
        tunedToR0(model, sampler, p, claim.at === "endemic" ? logBetween(random, 1.1, 10) : logBetween(random, 0.2, 2)),
      ),
    );
    const outcome = attempt(() =>
      !isInRegime(scope) || (premise && premise(scope) === 0) ? undefined : equilibriumAt(scope, claim.at),
    );
    if (!outcome.ok) [undecided, obstacle] = [undecided + 1, outcome.reason];
    else if (outcome.value) sites.push({ scope, centre: outcome.value });
  }
  if (sites.length === 0) throw new NotApplicable(`no values were found at which to try it: ${obstacle}`);
  return sites;
}

/** The site's scope at a state, or undefined outside the claim's region. */
export function placer(
  model: DerivedModel,
  claim: LyapunovClaim,
  region = claim.region,
): (site: Site, x: Float64Array) => Scope | undefined {
  const inside = region && measureOf(model, region);
  const ties = claim.set
    .filter(({ name }) => model.states.includes(name))
    .map(({ name, value }) => ({ name, value: measureOf(model, value) }));
  return ({ scope }, x) => {
    const point = new Map([["t", 0], ...model.states.map((name, i) => [name, x[i]] as const)]);
    const at = { ...scope, point };
    for (const { name, value } of ties) point.set(name, value(at));
    return [...point.values()].every((value) => value >= 0) && inside?.(at) !== 0 ? at : undefined;
  };
}

/** The first random state at which `sign` times the expression is clearly negative, and how many were tried. */
export function searchSign(
  model: DerivedModel,
  sites: Site[],
  place: ReturnType<typeof placer>,
  exprAt: (site: Site) => Expr,
  sign: 1 | -1,
): { count: number; at?: Scope; value?: number } {
  const random = seededRandom(4);
  const measures = new Map<Expr, Measure[]>();
  let count = 0;
  for (const site of sites) {
    const e = exprAt(site);
    if (!measures.has(e)) measures.set(e, [measureOf(model, e), measureOf(model, magnitudeOf(unfold(model, e)))]);
    const [measure, size] = measures.get(e) as Measure[];
    for (let k = 0; k < LYAPUNOV_SAMPLES.states; k++) {
      const x = stateNear(model, site.scope.p, site.centre, random, SPREADS[k % SPREADS.length]);
      const at = x && place(site, x);
      const value = at ? measure(at) : Number.NaN;
      if (!at || !Number.isFinite(value)) continue;
      if (sign * value < -SIGN_NOISE * size(at)) return { count, at, value };
      count++;
    }
  }
  if (count === 0) throw new NotApplicable("no sampled state lies in the region");
  return { count };
}
