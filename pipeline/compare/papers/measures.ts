/** Results of one paper in terms that any other paper can be held against. */

import type { PaperResults } from "../../audit/results.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { valueIn } from "../../network/outcome.ts";
import { solveLinear } from "../../numerics/linear.ts";
import { INDEX_NOISE } from "../versions/noise.ts";
import { PARAMETER_ROLES, type ParameterRole, parameterUses } from "./parameter-roles.ts";
import { isCase, rolesOf, statesByPopulation } from "./roles.ts";

export interface ComparedPaper {
  model: DerivedModel;
  results: PaperResults;
}

/** A number about some states of one population. */
export interface ComparedMeasure {
  states: string[];
  value: number;
  /** States of the population that grow without end, and so are in no total. */
  without?: string[];
}

/** Those that hold cases: hosts and vectors are two. */
const populations = (model: DerivedModel): string[][] =>
  statesByPopulation(model).filter((group) => group.some((state) => isCase(rolesOf(model).states.get(state))));

/** Enough for the mix of new cases to settle to the digits shown. */
const GENERATIONS = 200;

/**
 * The mean time that a case spends in infectious states once it reaches one, early in an outbreak: their occupancy
 * V^-1 f over their inflow, where f is the settled mix of new infections.
 */
export function infectiousPeriods({ model, results }: ComparedPaper): ComparedMeasure[] {
  const { numeric, infected = [] } = valueIn(results.reproduction) ?? {};
  if (!numeric) return [];
  const times = (matrix: number[][], x: ArrayLike<number>): number[] =>
    matrix.map((row) => row.reduce((total, entry, j) => total + entry * x[j], 0));
  const occupancy = (f: number[]): ArrayLike<number> =>
    solveLinear(Float64Array.from(numeric.V.flat()), Float64Array.from(f)) ?? f.map(() => Number.NaN);
  const normalised = (f: number[]): number[] => f.map((entry) => entry / (Math.max(...f) || 1));
  let mix = infected.map(() => 1);
  for (let k = 0; k < GENERATIONS; k++) {
    // Averaging with the last generation stops a host and its vector from alternating for ever.
    const last = mix;
    mix = normalised(times(numeric.F, occupancy(last))).map((entry, i) => (entry + last[i]) / 2);
  }
  const f = times(numeric.F, occupancy(mix));
  const x = occupancy(f);
  const roles = rolesOf(model).states;
  return populations(model).flatMap((group) => {
    const states = group.filter((state) => roles.get(state) === "infectious" && infected.includes(state));
    const inside = states.map((state) => infected.indexOf(state));
    const fromOutside = times(
      numeric.V,
      infected.map((_, j) => (inside.includes(j) ? 0 : -x[j])),
    );
    const sum = (values: ArrayLike<number>): number => inside.reduce((total, k) => total + values[k], 0);
    const value = sum(x) / (sum(f) + sum(fromOutside));
    return value > 0 && value < Infinity ? [{ states, value }] : [];
  });
}

/** The infectious share of each population at the stable endemic equilibrium. */
export function endemicPrevalences({ model, results }: ComparedPaper): ComparedMeasure[] {
  const equilibrium = valueIn(results.endemic)?.equilibria.find(({ stable }) => stable);
  if (!equilibrium) return [];
  const levels = new Map(Object.entries(equilibrium.state));
  const total = (states: string[]): number => states.reduce((sum, state) => sum + (levels.get(state) ?? 0), 0);
  const roles = rolesOf(model).states;
  return populations(model).flatMap((group) => {
    // Without its susceptibles among the states, a population has no total.
    if (!group.some((state) => roles.get(state) === "susceptible")) return [];
    const states = group.filter((state) => roles.get(state) === "infectious");
    const without = group.filter((state) => !levels.has(state));
    return total(group) > 0 ? [{ states, value: total(states) / total(group), without }] : [];
  });
}

export interface RoleIndex {
  role: ParameterRole;
  parameters: string[];
  value: number;
}

/**
 * The sensitivity of R0 to all rates of one role at once: the sum of their indices, a duration's with its sign turned.
 * Of parameters that multiply one term, such as contacts and the chance of infection, only one is counted.
 */
export function indicesByRole({ model, results }: ComparedPaper): RoleIndex[] {
  const indices = new Map(valueIn(results.sensitivity)?.indices.map(({ parameter, value }) => [parameter, value]));
  const uses = parameterUses(model).filter(
    ({ parameter, terms }) => terms.size > 0 && (indices.get(parameter.name) ?? null) !== null,
  );
  return PARAMETER_ROLES.flatMap((role) => {
    const covered = new Set<string>();
    const index: RoleIndex = { role, parameters: [], value: 0 };
    for (const { parameter, terms, inverse } of uses
      .filter((use) => use.role === role)
      .sort((x, y) => y.terms.size - x.terms.size)) {
      if ([...terms].some((term) => covered.has(term))) continue;
      for (const term of terms) covered.add(term);
      index.parameters.push(parameter.name);
      index.value += (inverse ? -1 : 1) * (indices.get(parameter.name) ?? 0);
    }
    if (Math.abs(index.value) < INDEX_NOISE) index.value = 0;
    return index.parameters.length > 0 ? [index] : [];
  });
}
