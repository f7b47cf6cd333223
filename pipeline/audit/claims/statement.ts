/** The verdict on a statement: at the paper's own values, or by a search of the parameter space for a counterexample. */

import { add, div, type Expr, ONE, sub, sym } from "../../algebra/expr.ts";
import { evidentSign } from "../../algebra/simplify.ts";
import { namesIn, substitute } from "../../algebra/tree.ts";
import { freePart, isCondition, propertyOf } from "../../model/claims/meaning.ts";
import { scenarioNamed } from "../../model/claims/references.ts";
import type { StatementClaim } from "../../model/claims/types.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { domainOf } from "../../network/domain.ts";
import { attempt, NotApplicable, valueIn } from "../../network/outcome.ts";
import {
  acrossSwitches,
  between,
  freePoint,
  logBetween,
  type ParameterSampler,
  parameterSampler,
  type Random,
} from "../../network/sampling.ts";
import { seededRandom } from "../../numerics/random.ts";
import { roundTo } from "../../numerics/scalars.ts";
import { r0At } from "../quantities/equilibria.ts";
import { measureOf } from "../quantities/measure.ts";
import { parameterIndex, type Scope, scopeOf } from "../quantities/scope.ts";
import { applier } from "../quantities/setting.ts";
import { unfold } from "../quantities/unfold.ts";
import { assumptionsBehind, neutralityBehind } from "./assumptions.ts";
import { closedForm, isAlgebraic } from "./closed-form.ts";
import { samplesFor } from "./effort.ts";
import type { Judgement } from "./judgement.ts";
import { regimeTest, sizeKeeper, withR0 } from "./samples.ts";
import { describeInputs, notSetBy, runsOf, unprintedInputs, withBlanksFilled } from "./unprinted.ts";
import { isSolved, leavesOf, pointOf, witnessOf } from "./witness.ts";
import { listed, sentence, shown } from "./words.ts";

/** So near the threshold, rounding decides stability and existence. */
const AT_THRESHOLD = 1e-5;
/** Beyond it the states span so many decades that rounding could pass for a counterexample. */
const LARGEST_R0 = 1e8;

export function judgeStatement(scope: Scope, claim: StatementClaim): Judgement {
  const proof = proofOf(scope.model, claim);
  if (proof) return { verdict: "reproduced", evidence: proof };
  return claim.general ? search(scope, claim) : judgeAtOwnValues(scope, claim);
}

function judgeAtOwnValues(given: Scope, claim: StatementClaim): Judgement {
  const { model } = given;
  const [outer, apply] = [withBlanksFilled(given), applier(model, claim)];
  const leaves = leavesOf(claim.condition);
  const isTest = (leaf: Expr): boolean => isCondition(model, leaf) || propertyOf(model, leaf)?.property === "count";
  const measures = leaves.map((leaf) => measureOf(model, leaf));
  const values = leaves.some(isTest) ? undefined : (at: Scope) => measures.map((measure) => measure(apply(at)));
  const parts = [claim.condition, ...claim.set.map(({ value }) => value)];
  const assumed = notSetBy(claim, unprintedInputs(outer, parts, claim.start, values));
  const lacks = `Depends on ${describeInputs(assumed)}, which the paper does not print.`;
  if (assumed.length > 0 && runsOf(model, [claim.condition]).length === 0 && !assumed.includes("start")) {
    const general = valueIn(attempt(() => search(given, claim, assumed)));
    if (general?.verdict === "reproduced")
      return { ...general, evidence: `${general.evidence} They cover the inputs that the paper does not print.` };
  }
  if (model.parameters.some(({ name, status }) => status === "missing" && assumed.includes(name)))
    return { verdict: "uncheckable", evidence: lacks, assumed };
  const scope = apply(outer);
  const [holds, facts] = [measureOf(model, claim.condition)(scope) !== 0, witnessOf(scope, [claim.condition])];
  if (assumed.length > 0)
    return {
      verdict: "uncheckable",
      assumed,
      evidence: `${lacks} With the assumed values it ${holds ? "holds" : "fails"}${facts && `: ${facts}`}.`,
    };
  const evidence = [
    sentence(facts || (holds ? "it holds" : "it fails")),
    ...(holds ? neutralityBehind(model, [claim.condition]) : []),
  ];
  return { verdict: holds ? "reproduced" : "differs", evidence: evidence.join(" ") };
}

/**
 * In turn: near the paper's values, far from them, and of one order; and every other one moved to near R0 = 1,
 * just below which a backward bifurcation shows.
 */
function drawFrom(model: DerivedModel, sampler: ParameterSampler, random: Random, k: number): Float64Array | undefined {
  const p = k % 3 === 2 ? sampler.generic(random) : sampler.around(random, k % 3 === 0 ? 0.5 : 2);
  if (!p || k % 2 === 0) return p;
  const target =
    k % 8 === 7 ? logBetween(random, 0.2, 10) : 1 + (k % 8 === 5 ? 1 : -1) * logBetween(random, 0.001, 0.2);
  return withR0(model, sampler, p, target);
}

/** The claim's own ranges stand in place of the domain's. */
function drawOver({ model, p }: Scope, { over }: StatementClaim, random: Random): Float64Array {
  const drawn = p.slice();
  for (const { name, min, max } of over) {
    const value = min > 0 && random() < 0.5 ? logBetween(random, min, max) : between(random, min, max);
    drawn[parameterIndex(model, name)] = Math.min(max, Math.max(min, roundTo(value, 3)));
  }
  return drawn;
}

/** "The endemic equilibrium is always stable" is about the values at which there is one. */
function premiseOf(model: DerivedModel, { premise, condition }: StatementClaim): Expr | undefined {
  const tested = propertyOf(model, condition);
  return premise ?? (tested?.at === "endemic" && tested.property !== "exists" ? sym("endemic.exists") : undefined);
}

/** `over` leaves the other parameters at the paper's values, so it must print them. */
function requirePrinted(own: Scope, claim: StatementClaim, exprs: Expr[]): void {
  const held = notSetBy(claim, unprintedInputs(withBlanksFilled(own), exprs, claim.start)).filter(
    (name) => !claim.over.some((range) => range.name === name),
  );
  if (held.length > 0)
    throw new NotApplicable(`it depends on ${describeInputs(held)}, which the paper does not print`, held);
}

/** Just off zero, for a parameter that the paper's table switches off and its theorems take to be positive. */
const BARELY_ON = 1e-3;

/** The paper's own values come first, unless `over` confines the search or one is blank. */
function* samplesOf(
  own: Scope,
  claim: StatementClaim,
  exprs: Expr[],
  count: number,
  varied?: string[],
): Generator<Scope> {
  const { model } = own;
  const keepSizes = sizeKeeper(model, exprs);
  const [sampler, random] = [parameterSampler(model, varied), seededRandom(2)];
  const switchedOn = own.p.map((value, k) => (value === 0 && claim.general && sampler.isFree(k) ? BARELY_ON : value));
  const first = switchedOn.every((value, k) => value === own.p[k]) ? own.p : sampler.admitted(switchedOn);
  const usesOwn = claim.over.length === 0 && first && !first.some(Number.isNaN);
  const hasStates = exprs.some((e) => freePart(model, e));
  for (let k = 0; k < count; k++) {
    const p =
      k === 0 && usesOwn
        ? first
        : claim.over.length > 0
          ? drawOver(own, claim, random)
          : drawFrom(model, sampler, random, k);
    if (!p) continue;
    const drawn = scopeOf(model, p, p === own.p ? own.services : undefined);
    const scope = p === own.p || claim.over.length > 0 ? drawn : keepSizes(drawn);
    const point = hasStates ? freePoint(model, scope.p, random, k % 3 === 2 ? "unit" : "own") : undefined;
    yield { ...scope, point };
    if (!point || k >= SWITCH_BASES) continue;
    const plain = exprs
      .flatMap(leavesOf)
      .filter((leaf) => !isSolved(model, leaf))
      .map((leaf) => unfold(model, leaf));
    for (const across of acrossSwitches(model, plain, { p: scope.p, point }, undefined))
      yield { ...scope, point: across.point };
  }
}

/** From so many samples each switch of the equations is crossed. */
const SWITCH_BASES = 3;

function search(own: Scope, claim: StatementClaim, varied?: string[]): Judgement {
  const { model } = own;
  const given = claim.general ? premiseOf(model, claim) : undefined;
  const exprs = given ? [given, claim.condition] : [claim.condition];
  if (claim.over.length > 0) requirePrinted(own, claim, exprs);
  const [premise, condition] = [given && measureOf(model, given), measureOf(model, claim.condition)];
  const [wanted, apply] = [
    samplesFor(model, [...exprs, ...claim.set.map(({ value }) => value)]),
    applier(model, claim),
  ];
  const usesR0 = exprs.some((e) => isSolved(model, e));

  const within = (isInRegime: (scope: Scope) => boolean): Judgement => {
    let [count, undecided, obstacle] = [0, 0, "no sample meets the premise"];
    for (const sample of samplesOf(own, claim, exprs, 6 * wanted, varied)) {
      if (count >= wanted || undecided >= wanted) break;
      const scope = valueIn(attempt(() => apply(sample)));
      if (!scope || !isInRegime(scope)) continue;
      const r0 = usesR0 ? (valueIn(attempt(() => r0At(scope))) ?? 0) : 0;
      if (Math.abs(r0 - 1) < AT_THRESHOLD || (r0 > LARGEST_R0 && sample.p !== own.p && claim.over.length === 0))
        continue;
      const outcome = attempt(() => (premise && premise(scope) === 0 ? undefined : condition(scope) !== 0));
      if (!outcome.ok) [undecided, obstacle] = [undecided + 1, outcome.reason];
      else if (outcome.value) count++;
      else if (outcome.value === false) return refutation(scope, exprs, claim.set.length === 0 && scope.p === own.p);
    }
    if (count < Math.max(1, wanted / 10))
      throw new NotApplicable(`too few samples could be decided (${count}): ${obstacle}`);
    const evidence = [
      `No counterexample in ${count} samples${undecided > 0 ? `; ${undecided} more could not be decided` : ""}.`,
      ...(claim.over.length > 0 ? [] : assumptionsBehind(model, exprs)),
      ...neutralityBehind(model, [claim.condition]),
    ];
    return { verdict: "reproduced", evidence: evidence.join(" ") };
  };
  // A premise that the paper's regime never meets is about another one, such as that in which the vectors die out.
  const inRegime = (): Judgement => within(regimeTest(model, exprs));
  return (claim.premise && valueIn(attempt(inRegime))) || (claim.premise ? within(() => true) : inRegime());
}

function refutation(scope: Scope, exprs: Expr[], isOwn: boolean): Judgement {
  const isPrinted = isOwn && scope.model.parameters.every(({ status }) => status !== "assumed");
  const where = isPrinted ? "The paper's own values are a counterexample" : "There is a counterexample";
  const facts = witnessOf(scope, [sym("R0"), ...exprs]);
  return { verdict: "differs", evidence: `${where}${facts && `: ${facts}`}.`, counterexample: pointOf(scope, exprs) };
}

function proofOf(model: DerivedModel, { condition, general, set }: StatementClaim): string | undefined {
  if (condition.kind !== "call" || set.length > 0) return undefined;
  if (condition.fn === "cheapest" && model.control) {
    const { scenarios, controls } = model.control;
    const own = scenarios.find(({ name }) => name === scenarioNamed(model, [...namesIn(condition)][0]))?.controls ?? [];
    const canCopy = (name: string): boolean =>
      controls.some((c) => c.name === name && c.off >= c.min && c.off <= c.max && c.budget === undefined);
    const covers = scenarios.every((other) => other.controls.every((name) => own.includes(name))) && own.every(canCopy);
    return covers
      ? "Proved, for any weights and start: this scenario has every control of the others, so it can copy each of them."
      : undefined;
  }
  if (!general || !["gt", "ge", "lt", "le"].includes(condition.fn)) return undefined;
  const gap = closedForm(model, sub(condition.args[0], condition.args[1]));
  const parameters = model.parameters.filter(({ name }) => namesIn(gap).has(name));
  if (!isAlgebraic(gap) || parameters.length < namesIn(gap).size || parameters.some(({ value }) => value < 0))
    return undefined;
  // A share in (0, 1) is q/(1 + q) for a positive q.
  const { ranges, described } = domainOf(model);
  const shares = parameters
    .filter(({ name }) => !described.includes(name) && ranges[parameterIndex(model, name)].max <= 1)
    .map(({ name }) => sym(name));
  if (parameters.some(({ name }) => ranges[parameterIndex(model, name)].min < 0)) return undefined;
  const sign = evidentSign(substitute(gap, new Map(shares.map((q) => [[...namesIn(q)][0], div(q, add(ONE, q))]))));
  return sign === (condition.fn.startsWith("g") ? 1 : -1)
    ? `Proved: in factored form every factor has a fixed sign for positive parameters${shares.length > 0 ? `, with ${listed(shares.map(shown))} below 1` : ""}.`
    : undefined;
}
