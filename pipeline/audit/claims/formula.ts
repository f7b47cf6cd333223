/** The verdict on a printed formula. */

import { evaluate } from "../../algebra/evaluate.ts";
import { type Expr, neg, sub, sym } from "../../algebra/expr.ts";
import { agree, type Sides } from "../../algebra/identity.ts";
import { toText } from "../../algebra/print.ts";
import { ifTractable, isIdenticallyZero, simplify, symbolCount } from "../../algebra/simplify.ts";
import { namesIn, nodesWhere, substitute, treeSize } from "../../algebra/tree.ts";
import { freePart, functionsIn, isR0, propertyOf } from "../../model/claims/meaning.ts";
import { referenceOf } from "../../model/claims/references.ts";
import type { FormulaClaim } from "../../model/claims/types.ts";
import { parameterVector } from "../../model/values.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { attempt, type Prose, valueIn } from "../../network/outcome.ts";
import { freePoint, parameterSampler } from "../../network/sampling.ts";
import { seededRandom } from "../../numerics/random.ts";
import { measureOf } from "../quantities/measure.ts";
import { scopeOf } from "../quantities/scope.ts";
import { unfold } from "../quantities/unfold.ts";
import { assumptionsBehind } from "./assumptions.ts";
import { closedForm, isAlgebraic, refold, solvedForState } from "./closed-form.ts";
import { conditionalIdentity } from "./conditional-identity.ts";
import { describeDifference, namesOf, READABLE } from "./difference.ts";
import { samplesFor } from "./effort.ts";
import {
  type Comparer,
  comparerOf,
  type Disagreement,
  IDENTITY_POINTS,
  isEqual,
  isIdentity,
  tryIdentity,
} from "./formula-trial.ts";
import type { Judgement } from "./judgement.ts";
import { CLOSE_SHARE } from "./number.ts";
import {
  type CostateConvention,
  conventionsOf,
  type FormulaSides,
  OUR_CONVENTION,
  optimalityPart,
  sidesOf,
} from "./optimality.ts";
import { drawSample, sampleAt, withR0 } from "./samples.ts";
import { pointOf } from "./witness.ts";
import { digitsToTellApart, figure } from "./words.ts";

/** Nodes up to which an identity is also tried by algebra. */
const ALGEBRA_SIZE = 3000;
/** A bang-bang law with a wrong switch still has the right value at most points. */
const SWITCH_POINTS = 300;

/**
 * An equation `x = 0` says the same with either sign, and a parameter that the control problem replaces may stand for
 * what replaces it.
 */
function sidesMeant(model: DerivedModel, claim: FormulaClaim, convention: CostateConvention): FormulaSides {
  const part = optimalityPart(model, claim);
  const replaced = substitute(claim.formula, model.control?.replaced ?? new Map());
  const spellings = part && replaced !== claim.formula ? [claim.formula, replaced] : [claim.formula];
  const readings = spellings
    .map((formula) => sidesOf(model, { ...claim, formula }, convention))
    .flatMap((sides) => (part?.kind === "stationarity" ? [sides, { ...sides, ours: neg(sides.ours) }] : [sides]));
  return (
    (readings.length > 1 && readings.find(({ ours, printed }) => isIdentity(model, claim, ours, printed))) ||
    readings[0]
  );
}

export function holdsAsFormula(model: DerivedModel, claim: FormulaClaim, convention = OUR_CONVENTION): boolean {
  const sides = valueIn(attempt(() => sidesMeant(model, claim, convention)));
  return sides !== undefined && !sides.clampFault && isIdentity(model, claim, sides.ours, sides.printed);
}

/** The paper's convention for costates. Another than ours must win on two kinds of formula, or a wrong sign would pass for it. */
export function conventionOf(model: DerivedModel, claims: FormulaClaim[]): CostateConvention {
  const relevant = claims.filter((claim) => optimalityPart(model, claim));
  const holding = (convention: CostateConvention): FormulaClaim[] =>
    relevant.filter((claim) => holdsAsFormula(model, claim, convention));
  const ours = holding(OUR_CONVENTION);
  const wins = (convention: CostateConvention): boolean => {
    const theirs = holding(convention);
    const kinds = new Set(
      theirs.filter((claim) => !ours.includes(claim)).map((claim) => optimalityPart(model, claim)?.kind),
    );
    return theirs.length > ours.length && kinds.size >= 2;
  };
  return (ours.length < relevant.length && conventionsOf(model).slice(1).find(wins)) || OUR_CONVENTION;
}

export function judgeFormula(model: DerivedModel, claim: FormulaClaim, convention: CostateConvention): Judgement {
  const sides = sidesMeant(model, claim, convention);
  const compare = comparerOf(model, claim, sides.ours, sides.printed);
  const most = functionsIn(sides.ours).includes("piecewise") ? SWITCH_POINTS : IDENTITY_POINTS;
  const { agreed, counterexample: mismatch } = tryIdentity(model, claim, sides.ours, sides.printed, most);
  const given = new Map(claim.set.map(({ name, value }) => [name, value]));
  const [ours, printed] = [sides.ours, sides.printed].map((e) => substitute(closedForm(model, e), given));
  const own = ownFormula(model, claim, ours, mismatch);
  const computed = own && symbolCount(own) <= 2 * READABLE ? toText(own) : null;
  const reading = convention.words && optimalityPart(model, claim) ? `, with ${convention.words}` : "";

  const conditional = mismatch || sides.clampFault ? conditionalIdentity(model, claim, sides) : undefined;
  if (conditional) return { verdict: "reproduced", computed, evidence: conditional };
  if (!mismatch && sides.clampFault)
    return { verdict: "differs", computed, evidence: `The law is right but ${sides.clampFault}.` };
  if (!mismatch) {
    const gap = sub(printed, ours);
    const proved = treeSize(gap) <= ALGEBRA_SIZE && isAlgebraic(gap) && isIdenticallyZero(gap);
    return {
      verdict: "reproduced",
      computed,
      evidence: [
        `${proved ? "Identical by algebra" : `Holds at ${agreed} random points`}${reading}.`,
        ...(proved ? [] : assumptionsBehind(model, [sides.ours, sides.printed])),
      ].join(" "),
      convention: reading ? convention.words : undefined,
    };
  }
  if (
    agreesWithValuesPutIn(model, sides.printed, compare, Math.min(most, samplesFor(model, [sides.ours, sides.printed])))
  ) {
    return {
      verdict: "close",
      computed,
      evidence: "Within 1% with the paper's values put in for the parameters that it does not name.",
    };
  }
  const written = refold(model, sides.printed);
  const isNear = nearnessTest(model, mismatch);
  const isRight = (candidate: Expr): boolean => isNear(candidate) && isIdentity(model, claim, sides.ours, candidate);
  const names = namesOf([written, own, ...model.equations]).filter((name) => measurable(model, name, written, own));
  const isPlain = [written, unfold(model, written)].every(isAlgebraic);
  const writtenOut = own && ([unfold(model, written), unfold(model, own)] as [Expr, Expr]);
  // A slip could turn a wrong eigenvalue into some other one.
  const difference = isEigenvalue(model, claim)
    ? "is not an eigenvalue"
    : isPlain && describeDifference({ printed: written, ours: own, writtenOut, names, isRight });
  const sameThreshold = isR0(model, claim) && hasSameThreshold(model, claim);
  const evidence = [
    difference ? `It ${difference}${reading}.` : "",
    counterexample(model, claim, mismatch),
    ...excuses(model, claim, compare, convention),
    sameThreshold ? "It is no spectral radius of any split into F and V, but it has the same threshold." : "",
  ];
  return {
    verdict: "differs",
    computed,
    evidence: evidence.filter(Boolean).join(" "),
    fault: difference ? `${difference}${reading}` : undefined,
    counterexample: pointOf(mismatch.point, [sides.ours, sides.printed, ...(claim.premise ? [claim.premise] : [])]),
    ...(sameThreshold && { conclusion: false }),
  };
}

/** Samples at R0 = 1, and the distance from 1 within which a formula is at its threshold there. */
const THRESHOLD = { samples: 12, needed: 3, share: 1e-7 };

/** Whether the formula is 1 exactly where the disease-free state loses its stability, and on R0's side elsewhere. */
function hasSameThreshold(model: DerivedModel, claim: FormulaClaim): boolean {
  const [compare, sampler] = [comparerOf(model, claim, claim.quantity, claim.formula), parameterSampler(model)];
  const sidesAt = (p: Float64Array): Sides[] => [valueIn(attempt(() => compare(scopeOf(model, p)))) ?? []].flat();
  const samples = Array.from({ length: THRESHOLD.samples }, (_, k) => sampleAt(model, k).p);
  const critical = samples
    .flatMap((p) => sidesAt(withR0(model, sampler, p, 1, true)))
    .filter(({ left }) => agree(left, 1, THRESHOLD.share / 100));
  return (
    critical.length >= THRESHOLD.needed &&
    critical.every(({ right }) => agree(right, 1, THRESHOLD.share)) &&
    samples.flatMap(sidesAt).every(({ left, right }) => left > 1 === right > 1)
  );
}

const measurable = (model: DerivedModel, name: string, ...sides: (Expr | undefined)[]): boolean =>
  referenceOf(model, name)?.kind === "parameter" || sides.some((e) => e && namesIn(e).has(name));

/** Whether a candidate gives our value at the counterexample, which rules out nearly all of them cheaply. */
function nearnessTest(model: DerivedModel, { point: scope, left: ours }: Disagreement): (candidate: Expr) => boolean {
  const values = new Map<string, number>();
  const lookUp = (name: string): number => {
    if (!values.has(name)) values.set(name, valueIn(attempt(() => measureOf(model, sym(name))(scope))) ?? Number.NaN);
    return values.get(name) as number;
  };
  return (candidate) =>
    Math.abs((ifTractable(() => evaluate(candidate, lookUp)) ?? ours) - ours) <= 1e-6 * Math.abs(ours) + 1e-9;
}

/** Our side as a formula. One that holds only at the paper's own zeros is not shown against a counterexample. */
function ownFormula(model: DerivedModel, claim: FormulaClaim, closed: Expr, mismatch?: Disagreement): Expr | undefined {
  if (claim.root || treeSize(closed) > ALGEBRA_SIZE || !isAlgebraic(closed)) return undefined;
  if (claim.quantity.kind === "name" && claim.quantity.name.startsWith("endemic.") && closed.kind !== "name")
    return undefined;
  const reference = closed.kind === "name" ? referenceOf(model, closed.name) : undefined;
  const isUnsolved = reference && !["parameter", "state", "costate", "control"].includes(reference.kind);
  const formula =
    reference?.kind === "equilibrium" && reference.at === "endemic"
      ? solvedForState(model, reference.name)
      : isUnsolved
        ? undefined
        : simplify(refold(model, closed));
  if (!formula || !mismatch) return formula;
  const value = valueIn(attempt(() => measureOf(model, formula)(mismatch.point))) ?? Number.NaN;
  return Math.abs(value - mismatch.left) <= 1e-6 * Math.abs(mismatch.left) + 1e-12 ? formula : undefined;
}

const isEigenvalue = (model: DerivedModel, { quantity }: FormulaClaim): boolean =>
  propertyOf(model, quantity)?.property === "eigenvalue";

function counterexample(model: DerivedModel, claim: FormulaClaim, { left: ours, right: printed }: Disagreement): Prose {
  const digits = digitsToTellApart(ours, printed);
  if (claim.root) return `At the counterexample the expression is ${figure(printed)} and not 0.`;
  if (isEigenvalue(model, claim))
    return `At the counterexample it is ${figure(printed, digits)}, and the nearest real part of an eigenvalue is ${figure(ours, digits)}.`;
  return `At the counterexample it gives ${figure(printed, digits)}, and the model gives ${figure(ours, digits)}.`;
}

/** A formula with rounded numbers in it, such as `R0 = 5405.4*beta`, is about the paper's own values. */
function agreesWithValuesPutIn(model: DerivedModel, printed: Expr, compare: Comparer, points: number): boolean {
  const hasValues =
    nodesWhere(
      printed,
      (node) => node.kind === "num" && (!Number.isInteger(node.value * 2) || Math.abs(node.value) > 12),
    ).length > 0;
  if (!hasValues || model.parameters.some(({ value }) => Number.isNaN(value))) return false;
  const varied = [...namesIn(printed)];
  const results = Array.from({ length: points }, (_, k) =>
    valueIn(attempt(() => compare(drawSample(model, 4 * k, varied), CLOSE_SHARE))),
  );
  return results.some(Boolean) && results.every((sides) => sides === undefined || isEqual(sides, CLOSE_SHARE));
}

/** What speaks for the paper although the formula is not identical. */
function excuses(model: DerivedModel, claim: FormulaClaim, compare: Comparer, convention: CostateConvention): Prose[] {
  const atOwnValues = { ...scopeOf(model), point: freePoint(model, parameterVector(model), seededRandom(1)) };
  const printedValues = model.parameters.every(({ status }) => status !== "missing");
  const sameHere =
    printedValues &&
    !freePart(model, claim.formula) &&
    isEqual(valueIn(attempt(() => compare(atOwnValues, 1e-12))), 1e-12);
  const other =
    optimalityPart(model, claim) &&
    conventionsOf(model).find((each) => each.words !== convention.words && holdsAsFormula(model, claim, each));
  return [
    sameHere ? "The two agree at the paper's own values." : "",
    other
      ? `It would hold with ${other.words ?? "our sign for the costates"}, which the other claims do not bear out.`
      : "",
  ];
}
