import { call, div, type Expr, mul, num, ONE, pow, sym } from "../../algebra/expr.ts";
import { symbolCount } from "../../algebra/simplify.ts";
import { dependsOn, namesIn, substitute } from "../../algebra/tree.ts";
import { symbolicR0 } from "../../analysis/reproduction/reproduction.ts";
import { COMPUTED_R0, referenceOf } from "../../model/claims/references.ts";
import type { FormulaClaim } from "../../model/claims/types.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { attempt, type Prose, valueIn } from "../../network/outcome.ts";
import { closedForm, elasticityOf } from "../claims/closed-form.ts";
import { type Slip, slipsOf } from "../claims/slips.ts";
import { shown } from "../claims/words.ts";
import { parameterIndex } from "../quantities/scope.ts";
import { modelFor } from "../quantities/setting.ts";
import type { Hypothesis, Rereading } from "./hypothesis.ts";
import { differing, type Inquiry } from "./inquiry.ts";

/** In symbols. A longer formula has so many slips that one of them matches anything. */
const LONGEST_FORMULA = 100;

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
          isPlain ? elasticityOf(closed, parameter) : sym(`sensitivity.${parameter}`),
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
