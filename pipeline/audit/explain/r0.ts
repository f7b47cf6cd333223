/** Causes in how R0 was worked out: a slip in its formula, its square, or another split into F and V. */

import { expandTerms } from "../../algebra/expand.ts";
import { call, div, type Expr, mul, num, ONE, pow, splitSign, sum, sym } from "../../algebra/expr.ts";
import { ifTractable, symbolCount } from "../../algebra/simplify.ts";
import { dependsOn, namesIn, substitute } from "../../algebra/tree.ts";
import { symbolicR0 } from "../../analysis/reproduction/reproduction.ts";
import { COMPUTED_R0, referenceOf } from "../../model/claims/references.ts";
import type { FormulaClaim } from "../../model/claims/types.ts";
import { type DerivedModel, derive } from "../../network/derived-model.ts";
import { infectionStructure } from "../../network/network.ts";
import { attempt, type Prose, valueIn } from "../../network/outcome.ts";
import { closedForm, indexFormula } from "../claims/closed-form.ts";
import { type Slip, slipsOf } from "../claims/slips.ts";
import { listed, shown } from "../claims/words.ts";
import { parameterIndex } from "../quantities/scope.ts";
import { modelFor } from "../quantities/setting.ts";
import type { Hypothesis, Rereading } from "./hypothesis.ts";
import { differing, type Inquiry } from "./inquiry.ts";

/** In symbols. A longer formula has so many slips that one of them matches anything. */
const LONGEST_FORMULA = 100;
const MOST_SPLITS = 24;

/** Rereads a claim with other expressions for R0 and its indices; undefined if it names neither. */
function withR0(
  model: DerivedModel,
  quantity: Expr,
  r0: Expr,
  index: (parameter: string) => Expr,
): Rereading | undefined {
  const replacements = [...namesIn(quantity)].flatMap((name) => {
    const reference = referenceOf(model, name);
    if (reference?.kind === "sensitivity") return [[name, index(reference.parameter)] as const];
    return reference?.kind === "R0" ? [[name, r0] as const] : [];
  });
  return replacements.length > 0 ? { quantity: substitute(quantity, new Map(replacements)) } : undefined;
}

export function powersOfR0({ paper }: Inquiry): Hypothesis[] {
  const r0 = sym(referenceOf(paper, "R0")?.kind === "R0" ? "R0" : COMPUTED_R0);
  const powers: [Expr, Expr, Prose][] = [
    [
      pow(r0, num(2)),
      num(2),
      "is the square of ours, as when a whole cycle through host and vector counts as one generation",
    ],
    [
      call("sqrt", r0),
      div(ONE, num(2)),
      "is the square root of ours, as when two steps of the cycle each count as a generation",
    ],
  ];
  return powers.map(([value, factor, words]) => ({
    cause: "square",
    summary: `The paper's \`R0\` ${words}. Both have the same threshold.`,
    free: Math.log10(powers.length),
    partial: true,
    explainsFormulas: true,
    reread: ({ quantity }, model) =>
      withR0(model, quantity, value, (parameter) => mul(factor, sym(`sensitivity.${parameter}`))),
  }));
}

/** Any gains of the infected states may be counted as new infections, and the threshold stays (van den Driessche and Watmough). */
export function otherSplits({ paper }: Inquiry): Hypothesis[] {
  const structure = valueIn(attempt(() => infectionStructure(paper)));
  if (!structure || structure.infected.length === 0 || paper.states.length > 20) return [];
  const { infected, newInfections } = structure;
  const gainsOf = (e: Expr): Expr[] =>
    (ifTractable(() => expandTerms(e)) ?? []).filter((term) => splitSign(term).sign > 0);
  const rate = (state: string): Expr => paper.rates[paper.states.indexOf(state)];
  const fromInfected = (term: Expr): boolean =>
    paper.states.every((state) => infected.includes(state) || !dependsOn(term, state));
  const hasState = (term: Expr): boolean => paper.states.some((state) => dependsOn(term, state));
  const inflow = (state: string): Expr[] =>
    signedGains(rate(state), state).filter((term) => fromInfected(term) && hasState(term));
  const splits: { split: Map<string, Expr>; words: Prose }[] = [];
  const adding = (states: string[]): void => {
    const terms = states.map((state) => [state, sum([newInfections.get(state) ?? sum([]), ...inflow(state)])] as const);
    splits.push({
      split: new Map([...newInfections, ...terms]),
      words: `also counts ${listed(states.map((state) => `${shown(sum(inflow(state)))} in ${shown(state)}`))} as new infections`,
    });
  };
  const fed = infected.filter((state) => inflow(state).length > 0);
  for (const state of fed) adding([state]);
  if (fed.length > 1) adding(fed);
  for (const [state, gain] of newInfections) {
    if (newInfections.size > 1)
      splits.push({ split: new Map([[state, gain]]), words: `counts only new infections of ${shown(state)}` });
    const terms = gainsOf(gain);
    for (const term of terms.length > 1 && terms.length === expandTerms(gain).length ? terms : []) {
      const rest = sum(terms.filter((other) => other !== term));
      splits.push({
        split: new Map([...newInfections, [state, rest]]),
        words: `counts ${shown(term)} as a transition and not as a new infection`,
      });
    }
  }
  return splits.slice(0, MOST_SPLITS).map(({ split, words }) => {
    const model = derive({ ...paper, infected, newInfections: split });
    return {
      cause: "split",
      summary: `The paper's \`R0\` comes from another valid split into F and V, which ${words}. Both have the same threshold.`,
      free: Math.log10(splits.length) + 0.3,
      partial: true,
      explainsFormulas: true,
      reread: ({ quantity }, own) => (own === paper && withR0(own, quantity, ONE, () => ONE) ? { model } : undefined),
    };
  });
}

/** The terms that other states bring, kept with their signs so that `(1 - p)*alpha*E` stays whole. */
const signedGains = (rate: Expr, state: string): Expr[] =>
  (ifTractable(() => expandTerms(rate)) ?? []).filter((term) => !dependsOn(term, state));

function describeSlip({ kind, part, other, below }: Slip): Prose {
  const within = other && symbolCount(other) <= 12 ? ` in ${shown(other)}` : "";
  if (kind === "term") return `without the term ${shown(part)}${within}`;
  if (kind === "sign") return `with the sign of ${shown(part)} flipped${within}`;
  if (kind === "inverse") return `with ${shown(part)} on the wrong side of the line`;
  if (kind === "brackets") return `as if there were no brackets around ${shown(part)}`;
  return `without its ${part.kind === "add" ? "bracket" : "factor"} ${shown(part)}${below ? " below the line" : ""}`;
}

/** Slips in the formulas that the paper prints for a quantity whose number differs, and in our own formula for R0. */
export function formulaSlips(inquiry: Inquiry): Hypothesis[] {
  const { paper, claims, probes, others } = inquiry;
  const isR0 = (name: string): boolean => referenceOf(paper, name)?.kind === "R0";
  const named = differing(probes).flatMap(({ claim }) => [...namesIn(claim.quantity)]);
  const wanted = new Set(named.map((name) => (isR0(name) || name.startsWith("sensitivity.") ? "R0" : name)));
  const printed = claims.filter(
    (claim): claim is FormulaClaim =>
      claim.kind === "formula" && !claim.root && claim.set.length === 0 && modelFor(paper, claim) === paper,
  );
  return [...wanted].flatMap((name) => {
    const own = printed.filter(
      ({ quantity }) => quantity.kind === "name" && (quantity.name === name || (name === "R0" && isR0(quantity.name))),
    );
    const ours =
      name === "R0" && own.every((claim) => others.includes(claim))
        ? valueIn(attempt(() => symbolicR0(paper)))
        : undefined;
    const sources = [
      ...own.map(({ formula, where }) => ({ formula, title: `the formula${where && ` of ${where}`}` })),
      ...(ours ? [{ formula: ours, title: `the formula ${shown(ours)}` }] : []),
    ];
    const rereader = (formula: Expr): Hypothesis["reread"] => {
      const closed = closedForm(paper, formula);
      const isPlain = [...namesIn(closed)].every((each) => parameterIndex(paper, each) >= 0);
      return ({ quantity }, model) => {
        if (model.states.length !== paper.states.length) return undefined;
        if (name !== "R0")
          return dependsOn(quantity, name) ? { quantity: substitute(quantity, new Map([[name, formula]])) } : undefined;
        return withR0(model, quantity, formula, (parameter) =>
          isPlain ? indexFormula(closed, parameter) : sym(`sensitivity.${parameter}`),
        );
      };
    };
    const slips = sources
      .filter(({ formula }) => symbolCount(formula) <= LONGEST_FORMULA)
      .flatMap(({ formula, title }) => slipsOf(formula).map((slip) => ({ slip, title })));
    const kinds = new Set(slips.map(({ slip }) => slip.kind)).size;
    const asPrinted = own
      .filter((claim) => others.includes(claim))
      .map(
        ({ formula, where }): Hypothesis => ({
          cause: "printed-formula",
          summary: `The paper's values follow from its own formula for ${shown(name)}${where && ` (${where})`}, which differs from the model's.`,
          free: 0,
          partial: true,
          reread: rereader(formula),
        }),
      );
    const slipped = slips.map(
      ({ slip, title }): Hypothesis => ({
        cause: "slip",
        summary: `The printed ${shown(name)} is ${title}, evaluated ${describeSlip(slip)}.`,
        // Slips scatter over several decades, so only some of them could have landed in any one.
        free:
          Math.log10((kinds * slips.filter((other) => other.slip.kind === slip.kind).length) / sources.length / 2) +
          (slip.kind === "term" || slip.kind === "factor" ? 0 : 0.1),
        partial: true,
        reread: rereader(slip.formula),
      }),
    );
    return [...asPrinted, ...slipped];
  });
}
