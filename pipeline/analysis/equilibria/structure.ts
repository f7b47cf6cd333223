/** The roles of a model's states and terms, worked out from its equations, with or without their values. */

import { evaluate } from "../../algebra/evaluate.ts";
import { type Expr, neg, sum, ZERO } from "../../algebra/expr.ts";
import { TooLarge } from "../../algebra/polynomial.ts";
import { toText } from "../../algebra/print.ts";
import { dependsOn, namesIn, nodesWhere, substitution } from "../../algebra/tree.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { NotApplicable } from "../../network/outcome.ts";
import { type Gain, gainsOf } from "./gains.ts";
import { type Cycle, completeInfected, contactCycles, infectionCycles } from "./infected.ts";
import { type Brackets, isLessOne, type Reader, sameSize, type Term, termReader } from "./terms.ts";

/** States are numbered in the model's order. */
export interface Structure {
  /** The model's rates with the `frozen` parameters at zero. */
  rates: Expr[];
  /** Parameters that are zero and must stay so: they switch off a seasonal term or an import. */
  frozen: string[];
  /** All states but the accumulators, which no rate of these depends on. */
  core: number[];
  infected: number[];
  /** Uninfected states that lose individuals to infection. */
  susceptible: number[];
  /** The groups of infected states that can spread without the others. */
  strains: Cycle[];
  /** Groups that grow by contact and are not counted as infected, such as a predator. */
  ignored: Cycle[];
  /** Gains of infected states that go on when nobody is infected. */
  imports: Gain[];
  terms: Term[][];
  gains: Gain[];
  /** For each infected state, the terms of its rate in two parts. */
  newInfections: Term[][];
  transitions: Term[][];
  timeDependent: boolean;
}

/** The same by name. `infected` is empty for a system that is no epidemic. */
export interface InfectionStructure {
  infected: string[];
  susceptible: string[];
  accumulators: string[];
  /** The rate of new infections into each infected state that has any. */
  newInfections: Map<string, Expr>;
}

/** A rate counts as zero when it is below this share of its terms' sizes. */
const CANCELLED = 1e-12;

/** It needs no value and no disease-free state, so it also serves seasonal and controlled systems. */
export function infectionStructure(model: DerivedModel): InfectionStructure {
  const { core, infected, susceptible, newInfections } = structureOf(model);
  const names = (states: number[]): string[] => states.map((i) => model.states[i]);
  const rates = infected.map((state, k): [string, Expr] => [
    model.states[state],
    model.newInfections?.get(model.states[state]) ?? sum(newInfections[k].map((term) => term.expr)),
  ]);
  return {
    infected: names(infected),
    susceptible: names(susceptible),
    accumulators: model.states.filter((_, i) => !core.includes(i)),
    newInfections: new Map(rates.filter((_, k) => newInfections[k].length > 0)),
  };
}

export function structureOf(model: DerivedModel): Structure {
  const general = cachedStructure(model, []);
  const zeros = model.parameters.filter(({ value }) => value === 0).map(({ name }) => name);
  if (zeros.length === 0 || (!general.timeDependent && general.imports.length === 0)) return general;
  const obstacles = [
    ...general.imports.map((gain) => gain.term),
    ...general.terms.flat().filter((term) => general.timeDependent && dependsOn(term.expr, "t")),
  ];
  const frozen = zeros.filter((name) => obstacles.some((term) => dependsOn(term.expr, name)));
  return cachedStructure(model, frozen);
}

const bracketsByRates = new WeakMap<Expr[], Expr[]>();

/** `(p - 1)` is negative for a proportion, and positive for a rate in scaled time. Only the value can tell. */
function positiveBrackets({ rates, parameters }: DerivedModel): Expr[] {
  const brackets = bracketsByRates.get(rates) ?? nodesWhere({ kind: "add", terms: rates }, isLessOne);
  bracketsByRates.set(rates, brackets);
  const lookUp = (name: string): number => parameters.find((each) => each.name === name)?.value ?? Number.NaN;
  return brackets.filter((bracket) => evaluate(bracket, lookUp) > 0);
}

const NO_SPLIT = {};
const structures = new WeakMap<Expr[], WeakMap<object, Map<string, Structure>>>();

function cachedStructure(model: DerivedModel, frozen: string[]): Structure {
  const bySplit = structures.get(model.rates) ?? new WeakMap<object, Map<string, Structure>>();
  const known = bySplit.get(model.newInfections ?? NO_SPLIT) ?? new Map<string, Structure>();
  structures.set(model.rates, bySplit.set(model.newInfections ?? NO_SPLIT, known));
  const positive = positiveBrackets(model);
  const key = `${model.infected}|${frozen}|${positive.map(toText)}`;
  try {
    if (!known.has(key)) {
      const read = (opened: boolean): Structure => buildStructure(model, frozen, { positive, opened });
      const first = read(false);
      // In `(beta*N - gamma)*I - beta*I^2` the infection shows only once the bracket is opened.
      const second = first.infected.length === 0 ? read(true) : first;
      known.set(key, second.infected.length > 0 ? second : first);
    }
  } catch (error) {
    if (error instanceof TooLarge) throw new NotApplicable("The equations have too many terms to tell their roles.");
    throw error;
  }
  return known.get(key) as Structure;
}

function buildStructure(model: DerivedModel, frozen: string[], brackets: Brackets): Structure {
  const { states } = model;
  const freeze = substitution(new Map(frozen.map((name) => [name, ZERO])));
  const rates = frozen.length > 0 ? model.rates.map(freeze) : model.rates;
  const reader = termReader(states, brackets);
  const terms = rates.map(reader.termsIn);
  const core = coreStates(states, rates);
  const inCore = new Set(core);
  const gains = gainsOf(terms, inCore);
  const coreGains = gains.filter((gain) => inCore.has(gain.term.state));

  const cycles = infectionCycles(states, coreGains);
  const declared = model.infected ?? (model.newInfections && [...model.newInfections.keys()]);
  const start = declared?.map((name) => states.indexOf(name)) ?? cycles.kept.flatMap((cycle) => cycle.members);
  const { infected, imports } = completeInfected(
    start.filter((i) => inCore.has(i)),
    coreGains,
    (state, absent) => isQuiet(reader, terms[state], absent),
  );
  const isInfected = new Set(infected);
  const infectedAmong = (list: number[]): number[] => list.filter((i) => isInfected.has(i));
  const entering = coreGains.filter((gain) => isInfected.has(gain.term.state));
  // Terms that need two infected states, as in co-infection, cannot help either of them to start.
  const firstOrder = entering
    .filter((gain) => infectedAmong(gain.term.needs).length <= 1)
    .map((gain) => ({ ...gain, causes: infectedAmong(gain.term.drivers) }));
  const strains = contactCycles(states.length, firstOrder);

  const fresh = new Set(entering.filter((gain) => isNewInfection(gain, isInfected, strains)).flatMap(termsOfGain));
  const splits = infected.map((i) => {
    if (!model.newInfections) return [terms[i].filter((t) => fresh.has(t)), terms[i].filter((t) => !fresh.has(t))];
    const given = reader.termsIn(freeze(model.newInfections.get(states[i]) ?? ZERO), i);
    return [given, without(terms[i], given)];
  });
  const exposed = new Set(entering.filter((gain) => gain.contact).map((gain) => gain.donor));
  const declaresTime = states.includes("t") || model.parameters.some(({ name }) => name === "t");
  return {
    rates,
    frozen,
    core,
    infected,
    susceptible: core.filter((i) => exposed.has(i) && !isInfected.has(i)),
    strains: strains.length > 0 || !declared ? strains : [{ members: infected, contact: "transfer", gains: [] }],
    ignored: declared ? [] : cycles.ignored.filter((cycle) => infectedAmong(cycle.members).length === 0),
    imports,
    terms,
    gains,
    newInfections: splits.map(([part]) => part),
    transitions: splits.map(([, part]) => part),
    timeDependent: !declaresTime && core.some((i) => dependsOn(rates[i], "t")),
  };
}

/** Drops, again and again, the states that no remaining rate mentions. */
function coreStates(states: readonly string[], rates: readonly Expr[]): number[] {
  let core = states.map((_, i) => i);
  for (let count = -1; core.length !== count; ) {
    count = core.length;
    const used = new Set(core.flatMap((i) => [...namesIn(rates[i])]));
    core = core.filter((i) => used.has(states[i]));
  }
  return core;
}

function isQuiet(reader: Reader, terms: readonly Term[], absent: ReadonlySet<number>): boolean {
  const values = terms
    .filter((term) => !term.needs.some((i) => absent.has(i)))
    .map((term) => reader.valueWithout(term.expr, (i) => absent.has(i)));
  const net = values.reduce((a, b) => a + b, 0);
  return net <= CANCELLED * values.reduce((a, b) => a + Math.abs(b), 0);
}

/** A gain that involves an uninfected state, or one that is written as a remainder, and that no infected state loses. */
function isNewInfection(gain: Gain, infected: ReadonlySet<number>, strains: readonly Cycle[]): boolean {
  const { term, donor, contact } = gain;
  if (infected.has(donor)) return false;
  if (term.involves.some((i) => !infected.has(i))) return true;
  if (contact !== "remainder") return false;
  // The logistic growth of a pathogen in water has this form too, in a cycle that has a true infection.
  const strain = strains.find(({ members }) => members.includes(term.state));
  return !term.needs.includes(term.state) || strain?.contact === "remainder";
}

const termsOfGain = (gain: Gain): Term[] => [gain.term, ...gain.depletion];

/** `terms` less `taken`. Equal terms are struck out, so that V is not left to cancel F in floating point. */
function without(terms: readonly Term[], taken: readonly Term[]): Term[] {
  const rest = [...terms];
  for (const term of taken) {
    const same = (other: Term): boolean =>
      other.shape === term.shape &&
      other.coefficient * term.coefficient > 0 &&
      sameSize(other.coefficient, term.coefficient);
    const at = rest.findIndex(same);
    if (at >= 0) rest.splice(at, 1);
    else rest.push({ ...term, expr: neg(term.expr), coefficient: -term.coefficient });
  }
  return rest;
}
