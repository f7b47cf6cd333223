/** A possible cause, and how well it accounts for the claims. */

import type { Expr } from "../../algebra/expr.ts";
import type { Claim, FormulaClaim, NumberClaim } from "../../model/claims/types.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { holdsAsFormula } from "../claims/formula-sides.ts";
import { claimMeasure } from "../claims/number.ts";
import {
  type Changes,
  differing,
  type ExplanationContext,
  type FitTarget,
  scopesWith,
  TIER,
  valueOrNaN,
  verdictAt,
} from "./context.ts";
import {
  BREAKS_PER_REPAIR,
  choiceDigits,
  LONE_MARGIN,
  lostDigits,
  MARGIN,
  MOST_DIGITS,
  matchedDigits,
  type Revised,
} from "./digits.ts";
import type { Cause } from "./types.ts";

/** What a claim would be about, if the hypothesis is true. */
export interface Rereading {
  model?: DerivedModel;
  quantity?: Expr;
  start?: string;
  /** The printed number itself, for a slip in writing it down. */
  value?: number;
}

export interface Hypothesis {
  cause: Cause;
  /** The digits that it was free to choose. */
  free: number;
  changes?: Changes;
  /** Undefined for a claim that it does not touch. Without this function it changes the inputs of every claim. */
  reread?(claim: NumberClaim | FormulaClaim, model: DerivedModel): Rereading | undefined;
  /** A slip made in some places: claims that hold are taken to have escaped it. */
  partial?: boolean;
  /** Whether it may account for formulas without any number. */
  explainsFormulas?: boolean;
}

export interface Assessment {
  hypothesis: Hypothesis;
  /** The numbers that it moves. */
  revised: Revised[];
  /** Formulas and statements that it repairs. */
  mended: Claim[];
}

/** A value that moves less than this has not moved. */
const STILL = 1e-7;

export const isRepaired = ({ target, value }: Revised): boolean => {
  const verdict = verdictAt(value, target.claim);
  return (
    (target.verdict === "differs" && verdict !== "differs") || (target.verdict === "close" && verdict === "reproduced")
  );
};
export const isBroken = ({ target, value }: Revised): boolean =>
  target.verdict !== "differs" && verdictAt(value, target.claim) === "differs";
const mendsDifference = (each: Revised): boolean => each.target.verdict === "differs" && isRepaired(each);

/** Undefined as soon as it is clear that the hypothesis fails, so that slow claims are rarely worked out. */
export function assess(context: ExplanationContext, hypothesis: Hypothesis): Assessment | undefined {
  const { reread, partial } = hypothesis;
  const scopeFor = scopesWith(context, reread ? {} : (hypothesis.changes ?? {}));
  const revise = (target: FitTarget): Revised[] => {
    const reading = reread ? reread(target.claim, target.model) : {};
    if (!reading) return [];
    const { model = target.model, value: given, ...parts } = reading;
    const measure = reread ? claimMeasure(model, { ...target.claim, ...parts }) : target.measure;
    const value = given ?? valueOrNaN(measure, scopeFor(model));
    const still = target.tier === TIER.optimum ? 1e-3 : STILL;
    const isStill = Math.abs(value - target.value) <= still * Math.abs(value) || Object.is(value, target.value);
    return isStill ? [] : [{ target, value }];
  };
  const mended = reread && hypothesis.explainsFormulas ? mendedFormulas(context, hypothesis) : [];
  const targets = context.targets.filter(({ verdict }) => !partial || verdict !== "reproduced");
  const revised: Revised[] = [];
  const hasRepairs = (): boolean => mended.length > 0 || revised.some(mendsDifference);
  for (const tier of Object.values(TIER)) {
    const due = targets.filter((target) => target.tier === tier);
    const isSolved = ({ claim, model }: FitTarget): boolean => reread?.(claim, model)?.value === undefined;
    const isTouched = ({ claim, model }: FitTarget): boolean => !reread || reread(claim, model) !== undefined;
    const isSlow = tier === TIER.optimum && !hasRepairs() && due.some(isSolved);
    if (isSlow && (revised.length > 0 || !differing(due).some(isTouched) || context.optima.left-- <= 0))
      return undefined;
    revised.push(...due.flatMap(revise).filter((each) => !partial || !isBroken(each)));
    const failures = revised.filter((each) => verdictAt(each.value, each.target.claim) === "differs");
    if (!hasRepairs() && failures.length > 3 && !partial) return undefined;
    if (revised.filter(isBroken).length > BREAKS_PER_REPAIR * differing(targets).length) return undefined;
  }
  if (!hasRepairs()) return undefined;
  const isTried = hypothesis.explainsFormulas || !reread;
  return { hypothesis, revised, mended: isTried ? mended : mendedFormulas(context, hypothesis) };
}

function mendedFormulas({ modelOf, others }: ExplanationContext, { reread }: Hypothesis): Claim[] {
  return others.filter((claim) => {
    const own = modelOf(claim);
    const reading = claim.kind === "formula" && reread?.(claim, own);
    if (claim.kind !== "formula" || !reading || reading.value !== undefined) return false;
    return holdsAsFormula(reading.model ?? own, { ...claim, quantity: reading.quantity ?? claim.quantity });
  });
}

/** `explained` holds the claims that better explanations have taken. `net` is matched less free and lost digits. */
export function scoreOf(
  { targets }: ExplanationContext,
  { hypothesis, revised: all, mended }: Assessment,
  explained: ReadonlySet<string> = new Set(),
): { matched: number; free: number; net: number; convincing: boolean } {
  const revised = all.filter(({ target }) => !explained.has(target.claim.id));
  const formulas = mended.filter(({ id }) => !explained.has(id));
  const repaired = revised.filter(mendsDifference).length;
  const matched = matchedDigits(revised) + MOST_DIGITS * Math.min(1, formulas.length);
  // It was also free to choose which of the claims within its reach to get right.
  const free =
    hypothesis.free + choiceDigits(revised.filter(({ target }) => target.verdict === "differs").length, repaired);
  const broken = revised.filter(isBroken).length;
  const net = matched - free - lostDigits(revised);
  const wrong = differing(targets).filter(({ claim }) => !explained.has(claim.id)).length - repaired + broken;
  const margin = 2 * wrong < targets.length ? MARGIN : LONE_MARGIN;
  const convincing = repaired + formulas.length > 0 && net >= margin && broken <= BREAKS_PER_REPAIR * repaired;
  return { matched, free, net, convincing };
}
