/** Causes of wrong derivations: what, once left out of the model, makes several printed formulas right. */

import { differentiate } from "../../algebra/differentiate.ts";
import { type Expr, neg, num, sub, sym, ZERO } from "../../algebra/expr.ts";
import { namesIn, sameTree, substitute } from "../../algebra/tree.ts";
import { discounted, optimalitySystem } from "../../analysis/control/pontryagin.ts";
import { referenceOf } from "../../model/claims/references.ts";
import type { Claim, FormulaClaim } from "../../model/claims/types.ts";
import { inline } from "../../model/values.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import type { Prose } from "../../network/outcome.ts";
import { refold } from "../claims/closed-form.ts";
import { holdsAsFormula } from "../claims/formula.ts";
import { guarded } from "../claims/judgement.ts";
import { topicOf } from "../claims/label.ts";
import { judgeStatement } from "../claims/statement.ts";
import { listed, shown } from "../claims/words.ts";
import { scopeOf } from "../quantities/scope.ts";
import { modelFor } from "../quantities/setting.ts";
import { jacobianEntry } from "../quantities/unfold.ts";
import type { Assessment } from "./hypothesis.ts";
import type { Inquiry } from "./inquiry.ts";
import { transmissionParameters } from "./scale.ts";

type Omission = "totals" | "cost" | "controls" | "transmission";

/** In order of simplicity. */
const OMISSIONS: Omission[][] = [
  ["transmission"],
  ["totals"],
  ["cost"],
  ["controls"],
  ["totals", "cost"],
  ["totals", "controls"],
  ["cost", "controls"],
];

const totalsOf = (model: DerivedModel): string[] =>
  [...model.definitions.keys()].filter(
    (name) =>
      model.rates.some((rate) => namesIn(refold(model, rate)).has(name)) &&
      !sameTree(inline(model, sym(name)), sym(name)),
  );

/** The derivative that a claim is about, taken with the omissions; undefined for a claim about something else. */
function derivativeWithout(model: DerivedModel, { quantity }: FormulaClaim, omitted: Omission[]): Expr | undefined {
  const folded = (e: Expr): Expr => (omitted.includes("totals") ? refold(model, e) : e);
  const reference = quantity.kind === "name" ? referenceOf(model, quantity.name) : undefined;
  if (reference?.kind === "costateRate" && model.control) {
    const { hamiltonian } = optimalitySystem(model);
    const kept = omitted.includes("cost")
      ? sub(hamiltonian, discounted(model.control, model.control.integrand))
      : hamiltonian;
    const off = new Map(
      omitted.includes("controls") ? model.control.controls.map(({ name, off }) => [name, num(off)]) : [],
    );
    return substitute(neg(differentiate(folded(kept), reference.state)), off);
  }
  if (quantity.kind !== "call" || !quantity.fn.endsWith("jacobian") || omitted.join() !== "totals") return undefined;
  return jacobianEntry(model, quantity, (rate, state) => inline(model, differentiate(folded(rate), state)));
}

function holdsWithout(model: DerivedModel, claim: Claim, omitted: Omission[]): boolean {
  if (omitted[0] !== "transmission") {
    const quantity = claim.kind === "formula" && derivativeWithout(model, claim, omitted);
    return claim.kind === "formula" && !!quantity && holdsAsFormula(model, { ...claim, quantity });
  }
  const rates = transmissionParameters(model);
  const silenced = { ...claim, set: [...claim.set, ...rates.map((name) => ({ name, value: ZERO }))] };
  if (rates.length === 0 || topicOf(model, claim) !== "stability" || !claim.written.includes("diseaseFree"))
    return false;
  if (silenced.kind === "formula")
    return !rates.some((name) => namesIn(silenced.formula).has(name)) && holdsAsFormula(model, silenced);
  return (
    silenced.kind === "statement" && guarded(() => judgeStatement(scopeOf(model), silenced)).verdict === "reproduced"
  );
}

function summaryOf(paper: DerivedModel, omitted: Omission[]): Prose {
  const words: Record<Omission, Prose> = {
    transmission: `leaves out transmission (${listed(transmissionParameters(paper).map((name) => shown(name)))})`,
    totals: `treats ${listed(totalsOf(paper).map((name) => shown(name)))} as a constant, although it is a sum of states`,
    cost: "leaves out the derivative of the cost",
    controls: "leaves out the controls",
  };
  return `The paper's ${omitted[0] === "transmission" ? "stability analysis" : "derivation"} ${listed(
    omitted.map((each) => words[each]),
    "and also",
  )}.`;
}

export function simplifications({ paper, others }: Inquiry): Assessment[] {
  let open = others;
  return OMISSIONS.flatMap((omitted) => {
    const mended = open.filter((claim) => holdsWithout(modelFor(paper, claim), claim, omitted));
    // Any stability statement holds without transmission, so only a formula is evidence for that.
    if (!mended.some(({ kind }) => kind === "formula")) return [];
    open = open.filter((claim) => !mended.includes(claim));
    return [
      {
        hypothesis: { cause: "simplification", summary: summaryOf(paper, omitted), free: Math.log10(OMISSIONS.length) },
        revised: [],
        mended,
      },
    ];
  });
}
