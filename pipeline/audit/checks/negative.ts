/**
 * States that can turn negative. The non-negative states are invariant exactly when no rate is negative where its own
 * state is zero (Nagumo's condition), so one such point is a proof.
 */

import { evaluate } from "../../algebra/evaluate.ts";
import { type Expr, num, splitSign, termsOf, ZERO } from "../../algebra/expr.ts";
import { evidentSign } from "../../algebra/simplify.ts";
import { children, mapChildren, memoised, namesIn, nodesWhere, substitute } from "../../algebra/tree.ts";
import { initialState } from "../../model/values.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { networkOf } from "../../network/network.ts";
import { inWords } from "../../network/outcome.ts";
import { seededRandom } from "../../numerics/random.ts";
import { roundTo } from "../../numerics/scalars.ts";
import type { Finding } from "../types.ts";
import { type CheckedSystem, figure, inSystem, readable } from "./system.ts";

const RANDOM_POINTS = 40;
const SEED = 1;
/** A rate is negative only beyond this share of the size of its terms, which rounding cannot reach. */
const ROUNDING = 1e-9;
/** A year in days: the span over which forcing is tried when the model names none. */
const DEFAULT_SPAN = 365;

type Point = Map<string, number>;

export interface Witness {
  state: string;
  /** The state's rate where the state is zero. */
  boundary: Expr;
  /** The states, controls and time that `boundary` mentions. */
  point: Point;
  /** NaN where a parameter is blank; the rate is then negative whatever its value. */
  rate: number;
}

export function negativeWitnesses(system: CheckedSystem): Witness[] {
  const { model, rates, values } = system;
  const cannotBeNegative = signTest(system);
  const totals = totalsAmong(model);
  const divisors = divisorsIn(rates);
  const remainders = remaindersIn(system, totals);
  return model.states.flatMap((state, i) => {
    if (totals.has(state) || divisors.has(state)) return [];
    const boundary = substitute(rates[i], new Map([[state, ZERO]]));
    if (cannotBeNegative(boundary)) return [];
    for (const point of trialPoints(system, state, namesIn(boundary), totals)) {
      const at = (name: string): number => point.get(name) ?? values.get(name) ?? 0;
      if (!isNegativeAt(boundary, point, at) || remainders.some((remainder) => evaluate(remainder, at) < 0)) continue;
      const shown = [...point].filter(([name]) => namesIn(boundary).has(name));
      return [{ state, boundary, point: new Map(shown), rate: evaluate(boundary, at) }];
    }
    return [];
  });
}

/** States that stand for a whole population, with their starts. One is never smaller than the classes within it. */
function totalsAmong(model: DerivedModel): Map<string, number> {
  const start = initialState(model);
  const everyone = start.reduce((all, value) => all + value, 0);
  const wholes = wholesIn(model);
  const isTotal = (state: string, i: number): boolean =>
    networkOf(model).totals.some((total) => total.state === i) ||
    wholes.has(state) ||
    /total/i.test(`${state} ${model.descriptions.get(state) ?? ""}`) ||
    (start.filter(Boolean).length > 2 && start[i] === everyone / 2 && !/^s/i.test(state));
  return new Map(model.states.flatMap((state, i) => (isTotal(state, i) ? [[state, start[i] || 1] as const] : [])));
}

/** The `P` of each `(P - I)`: a total from which some classes are taken. */
function wholesIn({ states, rates }: DerivedModel): Set<string> {
  const stateIn = (e: Expr): string[] => (e.kind === "name" && states.includes(e.name) ? [e.name] : []);
  const wholes = partsWhere(rates, (e) => e.kind === "add").flatMap((bracket) => {
    const [first, ...rest] = termsOf(bracket);
    const isRest = (term: Expr): boolean => splitSign(term).sign < 0 && stateIn(splitSign(term).magnitude).length > 0;
    return rest.every(isRest) ? stateIn(first) : [];
  });
  return new Set(wholes);
}

/** A quick and safe test by form, which spares nearly every state the search. */
function signTest({ model, values }: CheckedSystem): (e: Expr) => boolean {
  const states = new Set(model.states);
  return memoised<boolean>((e, recurse) => {
    if (e.kind === "name" && states.has(e.name)) return true;
    const parts = e.kind === "pow" ? [e.base] : e.kind === "call" ? [] : children(e);
    if (parts.length > 0 && parts.every(recurse)) return true;
    return [...namesIn(e)].every((name) => values.has(name)) && evaluate(e, (name) => values.get(name) ?? 0) >= 0;
  });
}

/** Sums such as `N - S - I`, which stand for a class that the model leaves out. A witness must keep them non-negative. */
function remaindersIn({ model, rates }: CheckedSystem, totals: Map<string, number>): Expr[] {
  const states = new Set(model.states.filter((state) => !totals.has(state)));
  const hasState = (e: Expr): boolean => [...namesIn(e)].some((name) => states.has(name));
  const isRemainder = (e: Expr): boolean =>
    e.kind === "add" &&
    e.terms.some((term) => splitSign(term).sign < 0 && hasState(term)) &&
    e.terms.some((term) => splitSign(term).sign > 0 && !hasState(term));
  return partsWhere(rates, isRemainder);
}

/** The system is not defined where one of these is zero, as a pair approximation is not without susceptibles. */
function divisorsIn(rates: readonly Expr[]): Set<string> {
  const divisions = partsWhere(
    rates,
    (e) => e.kind === "pow" && e.base.kind === "name" && splitSign(e.exponent).sign < 0,
  );
  return new Set(divisions.flatMap((division) => [...namesIn(division)]));
}

/** Searches the terms of all rates as one tree, so that a shared definition is walked once. */
const partsWhere = (rates: readonly Expr[], test: (e: Expr) => boolean): Expr[] =>
  nodesWhere({ kind: "call", fn: "max", args: rates.flatMap((rate) => [...termsOf(rate)]) }, test);

const withoutSigns = memoised<Expr>((e, recurse) => {
  if (e.kind === "num") return num(Math.abs(e.value));
  return e.kind === "add" || e.kind === "mul" ? mapChildren(e, recurse) : e;
});

function isNegativeAt(boundary: Expr, point: Point, at: (name: string) => number): boolean {
  if ([...namesIn(boundary)].some((name) => Number.isNaN(at(name)))) {
    const zeros = [...point].filter(([, value]) => value === 0).map(([name]) => [name, ZERO] as const);
    return evidentSign(substitute(boundary, new Map(zeros))) === -1;
  }
  const rate = evaluate(boundary, at);
  return Number.isFinite(rate) && rate < -ROUNDING * Math.abs(evaluate(withoutSigns(boundary), at));
}

/**
 * The paper's own start, then everyone in one class, then random points. None holds more people than the start does,
 * since a model in proportions, or with a class left out, means nothing beyond that total.
 */
function* trialPoints(
  { model, controls }: CheckedSystem,
  empty: string,
  used: ReadonlySet<string>,
  totals: Map<string, number>,
): Generator<Point> {
  const start = initialState(model);
  const total = start.reduce((all, value, i) => all + (totals.has(model.states[i]) ? 0 : value || 0), 0) || 1;
  const others = model.states.filter((state) => state !== empty && used.has(state));
  const random = seededRandom(SEED);
  const span = (controls.length > 0 ? model.control?.horizon : model.until) ?? DEFAULT_SPAN;
  const rounded = (value: number): number => roundTo(value, 2);
  const pointOf = (states: [string, number][], atMost: () => boolean, time = 0): Point =>
    new Map([
      ...states,
      ...totals,
      ...controls.map(({ name, min, max }) => [name, atMost() ? max : min] as const),
      ["t", time],
      [empty, 0],
    ]);

  const shapes = [
    model.states.map((state, i): [string, number] => [state, start[i] || 0]),
    ...others.slice(0, RANDOM_POINTS).map((state): [string, number][] => [[state, roundTo(total, 12)]]),
  ];
  for (const states of shapes)
    for (const atMost of controls.length > 0 ? [true, false] : [true]) yield pointOf(states, () => atMost);
  for (let count = 0; count < RANDOM_POINTS; count++) {
    const size = (): number => (random() < 0.3 ? 0 : rounded((0.9 * total * 1e-4 ** random()) / others.length));
    yield pointOf(
      others.map((state) => [state, size()]),
      () => random() < 0.5,
      rounded(span * random()),
    );
  }
}

export function negativeFinding({ state, boundary, point, rate }: Witness, system: CheckedSystem): Finding {
  const formula = readable(boundary);
  const settings = [...point].map(([name, value]) => `${name} = ${value}`);
  const place = settings.length > 0 ? `at ${inWords(settings)} it` : "it";
  const value = Number.isNaN(rate) ? "negative whatever the missing values are" : `\`${figure(rate)}\``;
  const shown =
    formula === value ? `is ${value}` : `${formula ? `is ${formula}` : "need not be zero"}, and ${place} is ${value}`;
  return {
    id: `negative.${state}`,
    kind: "negative",
    severity: "error",
    summary: `\`${state}\` can turn negative${inSystem(system)}.`,
    evidence: `Where \`${state} = 0\` its rate ${shown}. People are taken from a class that is empty.`,
  };
}
