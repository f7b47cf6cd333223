/** A face of the state space, on which some states are positive and the rest stay zero, and the totals it conserves. */
import { evaluate } from "../../algebra/evaluate.ts";
import { type Expr, factorsOf } from "../../algebra/expr.ts";
import { namesIn } from "../../algebra/tree.ts";
import { nullSpace } from "../../numerics/linear.ts";
import { seededRandom } from "../../numerics/random.ts";
import { roundTo } from "../../numerics/scalars.ts";
import type { Setting } from "./setting.ts";
import { arbitraryValue, type Term } from "./terms.ts";

/** A weighted sum of a face's members that never changes. It takes the place of one member's redundant equation. */
export interface Law {
  weights: Float64Array;
  row: number;
  /** The states off the face that belong to the same total, with their weights. */
  outside: [state: number, weight: number][];
}

export interface Face {
  members: number[];
  laws: Law[];
}

/** A rate or slope below this share of the flows through its state is what rounding leaves of a cancellation. */
const CANCELLED = 1e-14;
/** A law must hold at states of these sizes; the large one reaches the far side of a threshold or a saturation. */
const SAMPLE_SIZES = [1, 1, 1000];

export const positiveStates = (x: Float64Array): number[] => [...x.keys()].filter((i) => x[i] > 0);

/** The seeds, and every state among `allowed` that leaves zero once they are present. */
export function closure(
  setting: Setting,
  p: Float64Array,
  seeds: readonly number[],
  allowed: readonly number[] = setting.structure.core,
): number[] {
  const x = new Float64Array(setting.size);
  for (let fresh = seeds, first = true; first || fresh.length > 0; first = false) {
    for (const i of fresh) x[i] = 0.3 + 0.4 / (i + Math.SQRT2);
    const rates = setting.rates(x, p);
    fresh = allowed.filter((i) => x[i] === 0 && rates[i] !== 0);
  }
  return positiveStates(x);
}

/** Each state's terms, less those that a parameter at zero switches off. */
export function activeTerms(setting: Setting, p: Float64Array): Term[][] {
  const { structure, model } = setting;
  const zeros = new Set(model.parameters.filter((_, k) => p[k] === 0).map(({ name }) => name));
  if (zeros.size === 0) return structure.terms;
  const lookUp = setting.lookUp(p);
  const isOff = (factor: Expr): boolean =>
    [...namesIn(factor)].every((name) => zeros.has(name)) && evaluate(factor, lookUp) === 0;
  return structure.terms.map((own) => own.filter(({ expr }) => !factorsOf(expr).some(isOff)));
}

/**
 * The closure of `residents` and a group. Members of the group that nothing there feeds are left out, such as the
 * second infections by one strain while the other is absent.
 */
export function faceWith(
  setting: Setting,
  p: Float64Array,
  residents: readonly number[],
  group: readonly number[],
): number[] {
  const terms = activeTerms(setting, p);
  for (let seeds = group; ; ) {
    const members = closure(setting, p, [...residents, ...seeds]);
    const present = new Set(members);
    const fed = seeds.filter((i) =>
      terms[i].some(({ coefficient, needs }) => coefficient > 0 && needs.every((j) => present.has(j))),
    );
    if (fed.length === seeds.length || fed.length === 0) return members;
    seeds = fed;
  }
}

const faces = new WeakMap<Setting, Map<string, Face>>();

/** The laws are those at the model's own values, or at arbitrary ones where `p` switches a parameter on or off. */
export function faceOf(setting: Setting, members: number[], p: Float64Array): Face {
  const switched = [...p.keys()].filter((k) => (p[k] === 0) !== (setting.p[k] === 0));
  const known = faces.get(setting) ?? new Map<string, Face>();
  faces.set(setting, known);
  const key = `${members}|${switched}`;
  if (!known.has(key)) {
    const values = setting.p.slice();
    for (const k of switched) values[k] = p[k] === 0 ? 0 : arbitraryValue(setting.model.parameters[k].name);
    const laws = conservationLaws(setting, members, values);
    const { core } = setting.structure;
    const whole = laws.length > 0 && members.length < core.length ? faceOf(setting, core, p) : undefined;
    known.set(key, {
      members,
      laws: laws.map((law) => ({ ...law, outside: whole ? restOf(whole, members, law) : [] })),
    });
  }
  return known.get(key) as Face;
}

/** When a closed population's susceptibles are used up, the others hold the total that they had. */
function restOf(whole: Face, members: number[], law: Law): Law["outside"] {
  const same = whole.laws.find(({ weights }) =>
    members.every((i, k) => weights[whole.members.indexOf(i)] === law.weights[k]),
  );
  return whole.members.flatMap((i, k): Law["outside"] =>
    same?.weights[k] && !members.includes(i) ? [[i, same.weights[k]]] : [],
  );
}

/** The vectors c with c·f = 0 everywhere on the face, from the rates and the Jacobian at a few arbitrary states. */
function conservationLaws(setting: Setting, members: number[], p: Float64Array): Law[] {
  const { size, structure } = setting;
  // A law replaces the equation of its last state, which should be a susceptible class.
  const rank = (i: number): number => (structure.infected.includes(i) ? 0 : setting.homes.includes(i) ? 2 : 1);
  const order = members.toReversed().sort((a, b) => rank(a) - rank(b));
  const random = seededRandom(1);
  const rows: number[][] = [];
  for (const scale of SAMPLE_SIZES) {
    const x = new Float64Array(size);
    for (const i of members) x[i] = scale * (0.5 + random());
    const [rates, jacobian, lookUp] = [setting.rates(x, p), setting.jacobian(x, p), setting.lookUp(p, x)];
    const flows = order.map((i) =>
      structure.terms[i].reduce(
        (all, term) => all + (term.involves.length > 0 ? Math.abs(evaluate(term.expr, lookUp)) : 0),
        0,
      ),
    );
    const cleaned = (value: number, k: number): number => (Math.abs(value) <= CANCELLED * flows[k] ? 0 : value);
    rows.push(order.map((i, k) => cleaned(rates[i], k)));
    for (const j of members) rows.push(order.map((i, k) => cleaned(jacobian[i * size + j] * x[j], k)));
  }
  const usable = rows.filter((row) => row.every(Number.isFinite));
  if (usable.length === 0) return [];
  return nullSpace(usable.flat(), usable.length, order.length).map((vector) => ({
    // Weights are nearly always 1, and formulas should not show their rounding.
    weights: Float64Array.from(members, (i) => roundTo(vector[order.indexOf(i)], 11)),
    row: members.indexOf(order[vector.findLastIndex((weight) => weight !== 0)]),
    outside: [],
  }));
}

export const totalOf = ({ members }: Face, { weights, outside }: Law, x: Float64Array): number =>
  members.reduce((total, i, k) => total + weights[k] * x[i], 0) +
  outside.reduce((total, [i, weight]) => total + weight * x[i], 0);

/** The rows and columns of a full matrix that belong to the given states. */
export function blockOf(matrix: Float64Array, size: number, states: readonly number[]): Float64Array {
  const n = states.length;
  const block = new Float64Array(n * n);
  for (let a = 0; a < n; a++) for (let b = 0; b < n; b++) block[a * n + b] = matrix[states[a] * size + states[b]];
  return block;
}

/** The Jacobian of the face's equations, in which each law stands in its row. */
export function faceJacobian(setting: Setting, face: Face, x: Float64Array, p: Float64Array): Float64Array {
  const block = blockOf(setting.jacobian(x, p), setting.size, face.members);
  for (const { weights, row } of face.laws) block.set(weights, row * face.members.length);
  return block;
}
