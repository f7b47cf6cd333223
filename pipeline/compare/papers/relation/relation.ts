/**
 * Whether two models are the same, or one is a special case of the other.
 *
 * A is a special case of B if A's states can stand for some of B's, and B's parameters can be given values that are not
 * negative, so that B's equations become A's and B's other states stay empty. They are equivalent if that works both ways.
 */

import { sym } from "../../../algebra/expr.ts";
import { toText } from "../../../algebra/print.ts";
import { sameTree } from "../../../algebra/tree.ts";
import { requireDynamics } from "../../../analysis/dynamics.ts";
import type { DerivedModel } from "../../../network/derived-model.ts";
import { embeddings } from "./embeddings.ts";
import { createReducer, type Reduction, verified } from "./reduction.ts";
import { type Renaming, renamings } from "./renamings.ts";
import { INFINITE } from "./roots.ts";
import { type ComparedSystem, type SearchBudget, type StateMapping, systemOf } from "./system.ts";

/** How the general model becomes the special one. Names are the general model's and values are the special model's. */
export interface Substitution {
  states: Record<string, string>;
  /** The states that stay empty once they start so. */
  empty: string[];
  /** Expressions, or `infinity` for a duration whose rate is 0. */
  parameters: Record<string, string>;
  /** The parameters that no longer matter. */
  free: string[];
  /** Expressions that must not be negative. Only one direction of an equivalence can have any. */
  conditions: string[];
}

export interface Relation {
  relation: "equivalent" | "special-case" | "different";
  /** How B becomes A; null unless A is a special case of B or equivalent to it. */
  bToA: Substitution | null;
  aToB: Substitution | null;
  /** False if the search was cut short, so that a closer relation than this may hold. */
  complete: boolean;
}

/** The steps that each search may take: about a second's work. */
const SEARCH_STEPS = 200_000;

/** Further steps for each term, so that a large model's own size does not use up the search. */
const STEPS_PER_TERM = 50;

/** Once one substitution is verified, this many more mappings are tried for a simpler one. */
const SECOND_OPINIONS = 6;

function simplest(
  special: ComparedSystem,
  general: ComparedSystem,
  mappings: Iterable<StateMapping>,
  effort: SearchBudget,
): Reduction | undefined {
  const reduce = createReducer(special, general, effort);
  let best: Reduction | undefined;
  let opinions = 0;
  for (const mapping of mappings) {
    const found = reduce(mapping);
    if (found && found.cost < (best?.cost ?? Infinity)) best = found;
    if (effort.left < 0 || best?.cost === 0 || (isFirm(best) && ++opinions > SECOND_OPINIONS)) break;
  }
  return best;
}

/** Whether it holds for all the special model's parameters. */
const isFirm = (found: Reduction | undefined): boolean => found?.conditions.length === 0;

const inverse = (mapping: StateMapping): StateMapping => mapping.map((_, j) => mapping.indexOf(j));

function describe(
  special: ComparedSystem,
  general: ComparedSystem,
  { mapping, values, conditions }: Reduction,
): Substitution {
  const { states } = general.model;
  const placed = states.flatMap((state, j) =>
    mapping.includes(j) ? [[state, special.model.states[mapping.indexOf(j)]]] : [],
  );
  const texts = general.parameters.flatMap((name) => {
    const value = values.get(name);
    return value ? [[name, sameTree(value, INFINITE) ? "infinity" : toText(value)]] : [];
  });
  return {
    states: Object.fromEntries(placed),
    empty: states.filter((_, j) => !mapping.includes(j)),
    parameters: Object.fromEntries(texts),
    free: general.parameters.filter((name) => !values.has(name)),
    conditions: [...new Set(conditions.map(toText))],
  };
}

/** Most equivalent models are one model renamed, and need no algebra. Both directions, if that is verified. */
function plainRenaming(
  a: ComparedSystem,
  b: ComparedSystem,
  { mapping, parameters }: Renaming,
): Reduction[] | undefined {
  const [aInB, bInA] = [parameters.map((pair) => pair.toReversed()), parameters].map((pairs, side): Reduction => {
    const values = new Map(pairs.map(([name, other]) => [name, sym(other)]));
    return { mapping: side === 0 ? mapping : inverse(mapping), values, conditions: [], cost: 0 };
  });
  return verified(a, b, mapping, aInB.values) ? [aInB, bInA] : undefined;
}

export function relationBetween(modelA: DerivedModel, modelB: DerivedModel, steps = SEARCH_STEPS): Relation {
  for (const model of [modelA, modelB]) requireDynamics(model, "comparison");
  const [a, b] = [modelA, modelB].map(systemOf);
  const size = [a, b].flatMap(({ terms }) => terms.flat()).length;
  const fresh = (): SearchBudget => ({ left: steps + STEPS_PER_TERM * size, cutShort: false });
  const sameSize = a.index.size === b.index.size;
  let complete = true;

  /** `likely` is tried before the search. */
  function search(
    special: ComparedSystem,
    general: ComparedSystem,
    likely: StateMapping | undefined,
  ): Reduction | undefined {
    if (special.index.size > general.index.size) return undefined;
    const effort = fresh();
    const found =
      (likely && simplest(special, general, [likely], effort)) ??
      simplest(special, general, embeddings(special, general, effort), effort);
    if (effort.cutShort && !isFirm(found)) complete = false;
    return found;
  }

  const [renaming] = sameSize ? renamings(a, b, fresh()) : [];
  const renamed = renaming && plainRenaming(a, b, renaming);
  const aInB = renamed?.[0] ?? search(a, b, renaming?.mapping);
  const bInA = renamed?.[1] ?? search(b, a, sameSize && aInB ? inverse(aInB.mapping) : undefined);
  const relation =
    aInB && bInA && (isFirm(aInB) || isFirm(bInA))
      ? "equivalent"
      : isFirm(aInB) || isFirm(bInA)
        ? "special-case"
        : "different";
  const holds = (found: Reduction | undefined): found is Reduction => relation === "equivalent" || isFirm(found);
  return {
    relation,
    bToA: holds(aInB) ? describe(a, b, aInB) : null,
    aToB: holds(bInA) ? describe(b, a, bInA) : null,
    complete: complete || relation === "equivalent",
  };
}
