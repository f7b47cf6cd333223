/** Whether the controlled system with its controls off is the base system, which "without control" takes for granted. */

import { evaluate } from "../../algebra/evaluate.ts";
import { type Expr, num, sub, termsOf } from "../../algebra/expr.ts";
import { substitution } from "../../algebra/tree.ts";
import { neutralControls } from "../../analysis/control/baseline.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { inWords } from "../../network/outcome.ts";
import { seededRandom } from "../../numerics/random.ts";
import type { Finding } from "../types.ts";
import { figure, readable } from "./system.ts";

/** Two analytic rates that agree at a few random points agree everywhere. */
const POINTS = 6;
const SEED = 2;
/** Two rates differ only beyond this share of the size of their terms, which rounding cannot reach. */
const ROUNDING = 1e-10;
const SHOWN_EQUATIONS = 3;

export function baselineFindings(model: DerivedModel): Finding[] {
  if (!model.control) return [];
  const { controls, rates } = model.control;
  const switchOff = substitution(new Map(controls.map(({ name, off, formulas }) => [name, formulas?.off ?? num(off)])));
  const points = randomPoints(model);
  const differences = model.states
    .map((state, i) => ({ state, base: model.rates[i], off: switchOff(rates[i]) }))
    .filter(({ base, off }) => points.some((at) => differsAt(base, off, at)));
  if (differences.length === 0) return [];

  const neutral = neutralControls(model);
  const off = inWords(controls.map(({ name, off: value }) => `${name} = ${figure(value, 6)}`));
  const changes = differences.slice(0, SHOWN_EQUATIONS).flatMap(({ state, base, off: rate }) => {
    const change = readable(sub(rate, base));
    return change ? [`${change} for \`${state}\``] : [];
  });
  const states = inWords(differences.map(({ state }) => state));
  const sizes = changes.length > 0 ? ` The controlled rate less the base rate is ${changes.join("; ")}.` : "";
  const remedy = neutral
    ? `it is the base model at ${inWords(Object.entries(neutral).map(([name, value]) => `${name} = ${figure(value, 6)}`))}`
    : "no constant controls were found at which it is";
  return [
    {
      id: "baseline",
      kind: "baseline",
      // With neutral values the system is sound, and only the name "without control" misleads.
      severity: neutral ? "note" : "error",
      summary: `With the controls off, at ${off}, the controlled system is not the base model; ${remedy}.`,
      evidence: `The equation${differences.length > 1 ? `s of ${states} differ` : ` of ${states} differs`}.${sizes} A gain measured against this baseline is not a gain over the base model.`,
    },
  ];
}

/** The paper's own parameter values, since a term that only one system has is no fault if its parameter is zero. */
function randomPoints(model: DerivedModel): ((name: string) => number)[] {
  const random = seededRandom(SEED);
  return Array.from({ length: POINTS }, (_, k) => {
    const values = new Map(model.parameters.map(({ name, value }) => [name, Number.isNaN(value) ? random() : value]));
    for (const state of model.states) values.set(state, random() * 10 ** (k - 1));
    values.set("t", random() * (model.control?.horizon ?? 1));
    return (name) => values.get(name) ?? Number.NaN;
  });
}

function differsAt(a: Expr, b: Expr, at: (name: string) => number): boolean {
  const size = [...termsOf(a), ...termsOf(b)].reduce((all, term) => all + Math.abs(evaluate(term, at)), 0);
  return Math.abs(evaluate(a, at) - evaluate(b, at)) > ROUNDING * size;
}
