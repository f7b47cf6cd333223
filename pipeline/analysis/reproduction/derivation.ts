/** R0 at a model's own values: the state that it is taken at, its number, and its formula checked against the number. */

import { evaluate } from "../../algebra/evaluate.ts";
import { call, type Expr, isZero, num, sub, ZERO } from "../../algebra/expr.ts";
import { toText } from "../../algebra/print.ts";
import { evidentSign, ifTractable, simplify, symbolCount } from "../../algebra/simplify.ts";
import { mapChildren, memoised, namesIn, substitution } from "../../algebra/tree.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { NotApplicable } from "../../network/outcome.ts";
import { type Study, studyOf } from "../equilibria/baseline.ts";
import { closedFormOf, isOverParameters, MAX_SYMBOLIC_STATES, matches } from "../equilibria/closed-form.ts";
import { inputsOfBaseline, noDiseaseFreeState, offTheFace } from "../equilibria/disease-free.ts";
import { blanksIn, listed, noValueFor, requireInfected, type Setting } from "../equilibria/setting.ts";
import type { Structure } from "../equilibria/structure.ts";
import { arbitraryValue } from "../equilibria/terms.ts";
import { blockRadii } from "./formula.ts";
import { linearise, type Matrices, radiusOf, violation } from "./next-generation.ts";

/** F and V at the disease-free state and the radius of each block, as far as the algebra reaches. */
export interface Symbolic {
  F: Expr[][];
  V: Expr[][];
  blocks: { entries: number[]; radius: Expr }[];
  radius: Expr | "too-large" | "no-closed-form";
}

export interface Derivation extends Study {
  /** Where F and V are taken: the disease-free equilibrium, or the start if that has no susceptibles or there is none. */
  state: Float64Array;
  atStart: boolean;
  matrices: Matrices;
  /** With stand-ins for any blanks. */
  value: number;
  missing: string[];
  symbolic: Symbolic | null;
  /** Over the parameters, and equal to `value` at the model's own. */
  formula: Expr | null;
  /** Parameters that the formula takes as zero. */
  zeros: string[];
}

/** A longer formula would fill half a page. */
const MAX_SYMBOLS = 300;
/** F and V with more symbols than this in all are neither shown nor used for a formula. */
const MAX_MATRIX_SYMBOLS = 1200;

const derivations = new WeakMap<DerivedModel, Derivation>();

export function derivationOf(model: DerivedModel): Derivation {
  if (!derivations.has(model)) derivations.set(model, derive(studyOf(model)));
  return derivations.get(model) as Derivation;
}

function derive(study: Study): Derivation {
  const { setting, baseline } = study;
  const { structure, p } = setting;
  requireInfected(setting);
  if (baseline.kind === "imported") throw noDiseaseFreeState(study);
  if (structure.newInfections.every((terms) => terms.length === 0)) {
    const infected = listed(setting, structure.infected);
    throw new NotApplicable(`No gain of ${infected} involves an uninfected state; give "newInfections" in model.yaml.`);
  }
  const linear = linearise(setting);
  const atStart = baseline.kind !== "equilibrium";
  const state = atStart ? baseline.start : baseline.state;
  const matrices = linear.at(state, p);
  const value = radiusOf(matrices);

  const form = closedFormOf(study);
  const zeros = form?.zeros ?? structure.frozen;
  const symbolic = symbolicOf(setting, form?.state ?? stateWithoutFormulas(study), zeros);
  const radius = typeof symbolic?.radius === "object" ? symbolic.radius : null;
  // Stand-ins may break the method's conditions where the true values would not; the determinant still tests the formula.
  const holds =
    radius !== null &&
    (Number.isNaN(value) ? setting.blanks.size > 0 : matches(evaluate(radius, setting.lookUp(p, state)), value));
  const formula = holds && isOverParameters(setting, radius) ? radius : null;

  const everyInput = (): Expr[] => [
    ...(baseline.kind === "drained" ? setting.start : inputsOfBaseline(study)),
    ...[...linear.F.flat(), ...linear.V.flat()].map(offTheFace(study)),
  ];
  const missing = setting.blanks.size === 0 ? [] : blanksIn(setting, formula ? [formula] : everyInput());
  const hasNoEquilibrium = baseline.kind === "unsettled" || baseline.kind === "extinct";
  const isMeaningful = !hasNoEquilibrium || ignoresPopulation(setting, state, value);
  if (!isMeaningful) throw missing.length > 0 ? noValueFor(setting.model, missing) : noDiseaseFreeState(study);
  if (Number.isNaN(value) && missing.length === 0) throw new NotApplicable(whyNot(setting, matrices));
  return { ...study, state, atStart, matrices, value, missing, symbolic, formula, zeros };
}

/** States without a formula keep their own names. */
function stateWithoutFormulas({ setting, baseline }: Study): Map<string, Expr> {
  const { states } = setting.model;
  if (baseline.kind === "drained") return new Map(states.map((name, i) => [name, simplify(setting.start[i])]));
  return new Map(states.filter((_, i) => !baseline.face.members.includes(i)).map((name) => [name, ZERO]));
}

/** With standard incidence R0 is the same whatever the population's size and make-up. */
function ignoresPopulation(setting: Setting, start: Float64Array, value: number): boolean {
  const rates = setting.rates(start, setting.p);
  const other = start.map((size, i) => (size > 0 || rates[i] > 0 ? 100 * (size + 1) * arbitraryValue(`${i}`) : 0));
  return matches(radiusOf(linearise(setting).at(other, setting.p)), value);
}

function whyNot(setting: Setting, matrices: Matrices): string {
  const infected = listed(setting, setting.structure.infected);
  const advice = 'Another split, given as "newInfections" in model.yaml, may serve.';
  switch (violation(matrices)) {
    case "negative":
      return `F has a negative entry at the disease-free state, so the next-generation method does not apply. ${advice}`;
    case "transfer":
      return `V has a positive entry off its diagonal, so the next-generation method does not apply. ${advice}`;
    case "persistent":
      return `Even without new infections, the total of ${infected} does not fall to zero, so R0 is not finite. ${advice}`;
    default:
      return `The rates of ${infected} have no derivative at the disease-free state, as with \`sqrt(I)\`, so there is no R0.`;
  }
}

const symbolics = new WeakMap<Structure, Map<string, Symbolic>>();

function symbolicOf(setting: Setting, state: Map<string, Expr>, zeros: string[]): Symbolic | null {
  const { structure } = setting;
  if (structure.infected.length > MAX_SYMBOLIC_STATES) return null;
  const known = symbolics.get(structure) ?? new Map<string, Symbolic>();
  symbolics.set(structure, known);
  const key = `${zeros}|${[...state].map(([name, e]) => `${name}=${toText(e)}`)}`;
  if (!known.has(key)) {
    const atState = substitution(new Map([...state, ...zeros.map((name): [string, Expr] => [name, ZERO])]));
    const linear = linearise(setting);
    const raw = [linear.F, linear.V].map((matrix) => matrix.map((row) => row.map(atState)));
    if (raw.flat(2).reduce((count, e) => count + (isZero(e) ? 0 : symbolCount(e)), 0) > MAX_MATRIX_SYMBOLS) return null;
    const [F, V] = raw.map((matrix) => matrix.map((row) => row.map((e) => simplify(withBranchesTaken(e)))));
    const blocks = ifTractable(() => blockRadii(F, V));
    known.set(key, { F, V, blocks: blocks ?? [], radius: largestOf(blocks) });
  }
  return known.get(key) as Symbolic;
}

/** The slope of `min(r*I, k)` at I = 0 is `r` for every positive `k`. */
const withBranchesTaken = memoised<Expr>((e, recurse) => {
  const inner = mapChildren(e, recurse);
  if (inner.kind !== "call" || inner.fn !== "piecewise" || inner.args.length !== 3) return inner;
  const [taken, condition, otherwise] = inner.args;
  if (condition.kind !== "call" || !["lt", "le", "gt", "ge"].includes(condition.fn)) return inner;
  const sign = evidentSign(sub(condition.args[0], condition.args[1]));
  if (sign === null) return inner;
  return evaluate(call(condition.fn, num(sign), ZERO), () => Number.NaN) ? taken : otherwise;
});

function largestOf(blocks: Symbolic["blocks"] | null | undefined): Symbolic["radius"] {
  if (!blocks) return blocks === null ? "no-closed-form" : "too-large";
  const radii = [...new Map(blocks.map(({ radius }) => [toText(radius), radius])).values()];
  const radius = radii.length > 1 ? call("max", ...radii) : (radii[0] ?? ZERO);
  return symbolCount(radius) > MAX_SYMBOLS && namesIn(radius).size > 0 ? "too-large" : radius;
}
