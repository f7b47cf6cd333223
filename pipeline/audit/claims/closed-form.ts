/** Results as formulas, where they have one, for proofs and for showing a difference. */

import { differentiate } from "../../algebra/differentiate.ts";
import { add, div, type Expr, mul, neg, sym, ZERO } from "../../algebra/expr.ts";
import { characteristicPolynomial, coefficientsOf } from "../../algebra/matrix.ts";
import { ifTractable, simplify } from "../../algebra/simplify.ts";
import { mapChildren, memoised, sameTree, substitute } from "../../algebra/tree.ts";
import { symbolicDiseaseFree } from "../../analysis/equilibria/disease-free.ts";
import { symbolicR0 } from "../../analysis/reproduction/reproduction.ts";
import { mentionOf } from "../../model/claims/references.ts";
import { inline } from "../../model/values.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { attempt, valueIn } from "../../network/outcome.ts";
import { compileSystem } from "../../network/system.ts";
import { isAlgebraic, unfold } from "../quantities/unfold.ts";

/** A characteristic polynomial of more states is never printed, and costs too much to expand. */
const MAX_POLYNOMIAL_STATES = 9;

export const elasticityOf = (r0: Expr, parameter: string): Expr =>
  div(mul(differentiate(r0, parameter), sym(parameter)), r0);

/** A result without a closed form stays as its name. */
export function closedForm(model: DerivedModel, e: Expr): Expr {
  const write = (node: Expr): Expr => {
    const inner = mapChildren(node, write);
    return valueIn(attempt(() => ifTractable(() => formulaFor(model, inner)))) ?? inner;
  };
  return write(unfold(model, e));
}

function formulaFor(model: DerivedModel, e: Expr): Expr | undefined | null {
  const reference = mentionOf(model, e);
  if (reference?.kind === "coefficient" && reference.at === "diseaseFree")
    return coefficientFormula(model, reference.args);
  if (reference?.kind === "equilibrium" && reference.at === "diseaseFree")
    return symbolicDiseaseFree(model)?.get(reference.name);
  const r0 = reference?.kind === "R0" || reference?.kind === "sensitivity" ? symbolicR0(model) : null;
  return r0 && reference?.kind === "sensitivity" ? simplify(elasticityOf(r0, reference.parameter)) : r0;
}

function coefficientFormula(model: DerivedModel, [k, ...roots]: readonly Expr[]): Expr | undefined {
  const state = symbolicDiseaseFree(model);
  if (!state || !roots.every(isAlgebraic) || k.kind !== "num" || model.states.length > MAX_POLYNOMIAL_STATES)
    return undefined;
  const coefficients = characteristicPolynomial(
    compileSystem(model).symbolicJacobian.map((row) => row.map((e) => substitute(e, state))),
  );
  for (const root of roots) {
    for (let i = 1; i <= k.value; i++) coefficients[i] = add(coefficients[i], mul(root, coefficients[i - 1]));
  }
  return simplify(coefficients[k.value] ?? ZERO);
}

/** A state's own equation solved for it at an endemic equilibrium, in terms of the other states there. */
export function solvedForState(model: DerivedModel, state: string): Expr | undefined {
  const equation = refold(model, model.rates[model.states.indexOf(state)]);
  const parts = ifTractable(() => coefficientsOf(equation, state));
  if (parts?.length !== 2 || sameTree(parts[0], ZERO)) return undefined;
  const names = [...model.states, ...model.definitions.keys()];
  return substitute(
    simplify(div(neg(parts[0]), parts[1])),
    new Map(names.map((name) => [name, sym(`endemic.${name}`)])),
  );
}

/** Puts back the definitions that name a total, such as N, which a reader expects to see. */
export function refold(model: DerivedModel, e: Expr): Expr {
  const totals = [...model.definitions.keys()]
    .map((name) => ({ name, tree: inline(model, sym(name)) }))
    .filter(({ tree }) => tree.kind === "add" && tree.terms.every((term) => term.kind === "name"))
    .flatMap(({ name, tree }) => [
      { name, tree },
      { name: `endemic.${name}`, tree: unfold(model, sym(`endemic.${name}`)) },
    ]);
  return memoised<Expr>((node, recurse) => {
    const total = node.kind === "add" && totals.find(({ tree }) => sameTree(tree, node));
    return total ? sym(total.name) : mapChildren(node, recurse);
  })(e);
}
