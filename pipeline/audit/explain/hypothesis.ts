/** A possible cause, and how well it accounts for the claims. */

import type { Expr } from "../../algebra/expr.ts";
import type { Claim, FormulaClaim, NumberClaim } from "../../model/claims/types.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import type { Prose } from "../../network/outcome.ts";
import { holdsAsFormula } from "../claims/formula.ts";
import { claimMeasure } from "../claims/number.ts";
import { modelFor } from "../quantities/setting.ts";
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
import {
  type Changes,
  differing,
  type Inquiry,
  type Probe,
  scopesWith,
  TIER,
  valueOrNaN,
  verdictAt,
} from "./inquiry.ts";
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
  summary: Prose;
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

export const isRepaired = ({ probe, value }: Revised): boolean => {
  const verdict = verdictAt(value, probe.claim);
  return (
    (probe.verdict === "differs" && verdict !== "differs") || (probe.verdict === "close" && verdict === "reproduced")
  );
};
const isBroken = ({ probe, value }: Revised): boolean =>
  probe.verdict !== "differs" && verdictAt(value, probe.claim) === "differs";
const mendsDifference = (each: Revised): boolean => each.probe.verdict === "differs" && isRepaired(each);

/** Undefined as soon as it is clear that the hypothesis fails, so that dear claims are rarely worked out. */
export function assess(inquiry: Inquiry, hypothesis: Hypothesis): Assessment | undefined {
  const { reread, partial } = hypothesis;
  const scopeFor = scopesWith(inquiry, reread ? {} : (hypothesis.changes ?? {}));
  const revise = (probe: Probe): Revised[] => {
    const reading = reread ? reread(probe.claim, probe.model) : {};
    if (!reading) return [];
    const { model = probe.model, value: given, ...parts } = reading;
    const measure = reread ? claimMeasure(model, { ...probe.claim, ...parts }) : probe.measure;
    const value = given ?? valueOrNaN(measure, scopeFor(model));
    const still = probe.tier === TIER.optimum ? 1e-3 : STILL;
    return Math.abs(value - probe.value) <= still * Math.abs(value) || Object.is(value, probe.value)
      ? []
      : [{ probe, value }];
  };
  const mended = reread && hypothesis.explainsFormulas ? mendedFormulas(inquiry, hypothesis) : [];
  const probes = inquiry.probes.filter(({ verdict }) => !partial || verdict !== "reproduced");
  const revised: Revised[] = [];
  const hasRepairs = (): boolean => mended.length > 0 || revised.some(mendsDifference);
  for (const tier of Object.values(TIER)) {
    const due = probes.filter((probe) => probe.tier === tier);
    const isDear =
      tier === TIER.optimum &&
      !hasRepairs() &&
      due.some((probe) => !reread || reread(probe.claim, probe.model)?.value === undefined);
    if (
      isDear &&
      (revised.length > 0 ||
        !differing(due).some((probe) => !reread || reread(probe.claim, probe.model)) ||
        inquiry.optima.left-- <= 0)
    )
      return undefined;
    revised.push(...due.flatMap(revise).filter((each) => !partial || !isBroken(each)));
    const failures = revised.filter((each) => verdictAt(each.value, each.probe.claim) === "differs");
    if (!hasRepairs() && failures.length > 3 && !partial) return undefined;
    if (revised.filter(isBroken).length > BREAKS_PER_REPAIR * differing(probes).length) return undefined;
  }
  if (!hasRepairs()) return undefined;
  return {
    hypothesis,
    revised,
    mended: hypothesis.explainsFormulas || !reread ? mended : mendedFormulas(inquiry, hypothesis),
  };
}

function mendedFormulas({ paper, others }: Inquiry, { reread }: Hypothesis): Claim[] {
  return others.filter((claim) => {
    const own = modelFor(paper, claim);
    const reading = claim.kind === "formula" && reread?.(claim, own);
    if (claim.kind !== "formula" || !reading || reading.value !== undefined) return false;
    return holdsAsFormula(reading.model ?? own, { ...claim, quantity: reading.quantity ?? claim.quantity });
  });
}

export interface Score {
  matched: number;
  free: number;
  /** Matched digits less the free ones and the cost of what it breaks. */
  net: number;
  convincing: boolean;
}

/** `explained` holds the claims that better explanations have taken. */
export function scoreOf(
  { probes }: Inquiry,
  { hypothesis, revised: all, mended }: Assessment,
  explained: ReadonlySet<string> = new Set(),
): Score {
  const revised = all.filter(({ probe }) => !explained.has(probe.claim.id));
  const formulas = mended.filter(({ id }) => !explained.has(id));
  const repaired = revised.filter(mendsDifference).length;
  const matched = matchedDigits(revised) + MOST_DIGITS * Math.min(1, formulas.length);
  // It was also free to choose which of the claims within its reach to get right.
  const free =
    hypothesis.free + choiceDigits(revised.filter(({ probe }) => probe.verdict === "differs").length, repaired);
  const broken = revised.filter(isBroken).length;
  const net = matched - free - lostDigits(revised);
  const wrong = differing(probes).filter(({ claim }) => !explained.has(claim.id)).length - repaired + broken;
  const margin = 2 * wrong < probes.length ? MARGIN : LONE_MARGIN;
  return {
    matched,
    free,
    net,
    convincing: repaired + formulas.length > 0 && net >= margin && broken <= BREAKS_PER_REPAIR * repaired,
  };
}
