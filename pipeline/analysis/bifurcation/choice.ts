/** Which parameter to follow, over what range, and which states to draw. */

import { coefficientOf, termsToExpr } from "../../algebra/terms/terms.ts";
import { namesIn } from "../../algebra/tree.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { validRange } from "../../network/domain.ts";
import { vectorStates } from "../../network/hosts.ts";
import type { Split } from "../../network/infection/split.ts";
import { NotApplicable, type Prose } from "../../network/outcome.ts";
import type { SteadyProblem } from "../equilibria/steady-problem.ts";
import { influences, thresholdOf } from "./thresholds.ts";

/** Each trial of a large model's parameter costs dozens of values of R0. */
const MAX_TRIED = 12;

/** The main transmission parameter; if none of them can bring R0 to 1, the most influential parameter that can. */
export function defaultParameter(setting: SteadyProblem, hasR0: boolean): { parameter: string; notes: Prose[] } {
  const { model, network, sizes } = setting;
  const { split, equations, infected } = network;
  const namesOf = (terms: Split["terms"]): Set<string> =>
    new Set(terms.flatMap(({ term }) => [...namesIn(coefficientOf([term]))]));
  const fresh = split.terms.filter(({ isNew }) => isNew);
  const inNew = new Set(fresh.flatMap(({ term }) => [...namesIn(termsToExpr([term]))]));
  // Superinfection, and a virus that is used up, put the transmission parameter in a transition too.
  const inOthers = namesOf(split.terms.filter(({ term, isNew }) => !isNew && equations.driversOf(term).length < 2));
  const isTransmission = (name: string): boolean => inNew.has(name) && !inOthers.has(name) && !sizes.includes(name);
  const ranked = hasR0 ? influences(model) : [];
  const factors = [...namesOf(fresh.filter(({ term }) => equations.driversOf(term).some((i) => infected.includes(i))))];
  const rising = ranked.filter(({ index }) => index >= 0).map(({ name }) => name);
  const candidates = (rising.length > 0 ? rising : factors).filter(isTransmission);
  // Where several serve, beta is the one that a reader expects.
  const transmission = [...new Set([...candidates.filter((name) => name.startsWith("beta")), ...candidates])];
  const reachesOne = (name: string): boolean => hasR0 && thresholdOf(model, name) !== null;

  const main = transmission.slice(0, MAX_TRIED).find(reachesOne);
  if (main !== undefined) return { parameter: main, notes: [] };
  const other = [...new Set([...rising, ...ranked.map(({ name }) => name)])].slice(0, MAX_TRIED).find(reachesOne);
  if (other !== undefined) {
    return {
      parameter: other,
      notes: [`No transmission parameter alone brings R0 to 1, so \`${other}\` is followed.`],
    };
  }
  if (transmission.length > 0) return { parameter: transmission[0], notes: [] };
  throw new NotApplicable('No transmission parameter stands out; name one under "bifurcation" in model.yaml.');
}

/** The declared ends, or else a range that holds the given values with room on both sides. */
export function rangeAround(
  model: DerivedModel,
  parameter: string,
  values: number[],
  below = 4,
): { from: number; to: number } {
  const { min, max } = validRange(model, parameter);
  const sizes = values.filter((value) => value !== 0 && Number.isFinite(value)).map(Math.abs);
  const [near, far] = sizes.length > 0 ? [Math.min(...sizes) / below, 1.5 * Math.max(...sizes)] : [0, 1];
  const [low, high] = min < 0 ? [-far, -near] : [near, Math.min(max, far)];
  const { from, to } = model.bifurcation ?? {};
  if (from !== undefined && to !== undefined) return { from, to };
  if (from !== undefined) return { from, to: high > from ? high : from + (Math.abs(from) || 1) };
  if (to !== undefined) return { from: low < to ? low : to - 0.9 * (Math.abs(to) || 1), to };
  return { from: low, to: high };
}

/** Infected hosts: not a pathogen's concentration, and not the vectors, which are counted in other units. */
export function shownStates({ network, donors }: SteadyProblem): number[] {
  const { infected, core, split } = network;
  if (infected.length === 0) return core.slice(0, 1);
  const vectors = vectorStates(network);
  const isCaught = (i: number): boolean => split.terms.some(({ state, isNew }) => isNew && state === i);
  const hosts = infected.filter((i) => !vectors.includes(i) && (isCaught(i) || donors[i].length > 0));
  return hosts.length > 0 ? hosts : infected;
}
