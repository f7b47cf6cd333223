/** A face of the state space, on which some states are positive and the rest stay zero, and the totals it conserves. */

import { evaluate } from "../../algebra/evaluate.ts";
import { invariantPlanes } from "../../network/network.ts";
import { arbitraryValue } from "../../network/typical-values.ts";
import { closure } from "../../network/vector-field.ts";
import { nullSpace } from "../../numerics/linear.ts";
import { seededRandom } from "../../numerics/random.ts";
import { roundTo } from "../../numerics/scalars.ts";
import type { ActiveFlow, Face, Law, SteadyProblem } from "./steady-problem.ts";

/** A rate or slope below this share of the flows through its state is what rounding leaves of a cancellation. */
const CANCELLED = 1e-14;
/** A law must hold at states of these sizes; the large one reaches the far side of a threshold or a saturation. */
const SAMPLE_SIZES = [1, 1, 1000];

export const positiveStates = (x: Float64Array): number[] => [...x.keys()].filter((i) => x[i] > 0);

/**
 * The closure of `residents` and a group. Members of the group that nothing there feeds are left out, such as the
 * second infections by one strain while the other is absent.
 */
export function faceWith(
  setting: SteadyProblem,
  p: Float64Array,
  residents: readonly number[],
  group: readonly number[],
): number[] {
  const flows = setting.activeFlows(p);
  const there = new Set(closure(setting, p, residents, setting.network.core));
  for (let seeds = group; ; ) {
    // A flow that needs two of the group at once, as co-infection does, feeds nobody while the group is rare.
    const acts = ({ needs }: ActiveFlow): boolean => {
      const rare = needs.filter((i) => !there.has(i));
      return rare.length <= 1 && rare.every((i) => seeds.includes(i));
    };
    const entered = new Set(flows.filter(acts).map(({ to }) => to));
    const fed = seeds.filter((i) => entered.has(i));
    if (fed.length === seeds.length || fed.length === 0)
      return closure(setting, p, [...residents, ...seeds], setting.network.core);
    seeds = fed;
  }
}

/** The laws are those at the model's own values, or at arbitrary ones where `p` switches a parameter on or off. */
export function faceOf(setting: SteadyProblem, members: number[], p: Float64Array): Face {
  const switched = [...p.keys()].filter((k) => (p[k] === 0) !== (setting.p[k] === 0));
  const known = setting.faces;
  const key = `${members}|${switched}`;
  if (!known.has(key)) {
    const values = setting.p.slice();
    for (const k of switched) values[k] = p[k] === 0 ? 0 : arbitraryValue(setting.model.parameters[k].name);
    const laws = conservationLaws(setting, members, values);
    const { core } = setting.network;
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

/** The vectors c with c·f = 0 on the face and its invariant planes, from the rates and slopes at a few arbitrary states. */
function conservationLaws(setting: SteadyProblem, members: number[], p: Float64Array): Law[] {
  const { size, network } = setting;
  const planes = invariantPlanes(network).filter(({ parts }) => parts.some((i) => members.includes(i)));
  // A law replaces the equation of its last state, which should be a susceptible class.
  const rank = (i: number): number => (network.infected.includes(i) ? 0 : setting.homes.includes(i) ? 2 : 1);
  const order = members.toReversed().sort((a, b) => rank(a) - rank(b));
  const random = seededRandom(1);
  const rows: number[][] = [];
  for (const scale of SAMPLE_SIZES) {
    const x = new Float64Array(size);
    for (const i of members) x[i] = scale * (0.5 + random());
    for (const { parts, total } of planes) {
      const factor = evaluate(total, setting.lookUp(p, x)) / parts.reduce((all, i) => all + x[i], 0);
      for (const i of parts) x[i] *= factor;
    }
    const [rates, jacobian, turnover] = [setting.rates(x, p), setting.jacobian(x, p), setting.turnover(x, p)];
    const flows = order.map((i) => turnover[i]);
    // To stay on a plane, a step in one state is made up for in another.
    const slope = (i: number, j: number): number => {
      const plane = planes.find(({ parts, whole }) => parts.includes(j) || whole === j);
      const other = plane?.parts.find((part) => members.includes(part));
      return (
        jacobian[i * size + j] + (other === undefined ? 0 : (plane?.whole === j ? 1 : -1) * jacobian[i * size + other])
      );
    };
    const cleaned = (value: number, k: number): number => (Math.abs(value) <= CANCELLED * flows[k] ? 0 : value);
    rows.push(order.map((i, k) => cleaned(rates[i], k)));
    for (const j of members) rows.push(order.map((i, k) => cleaned(slope(i, j) * x[j], k)));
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
export function faceJacobian(setting: SteadyProblem, face: Face, x: Float64Array, p: Float64Array): Float64Array {
  const block = blockOf(setting.jacobian(x, p), setting.size, face.members);
  for (const { weights, row } of face.laws) block.set(weights, row * face.members.length);
  return block;
}
