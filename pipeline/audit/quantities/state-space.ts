/** Random states around an equilibrium, which keep whatever totals the model conserves. */
import type { DerivedModel } from "../../network/derived-model.ts";
import { compileSystem } from "../../network/system.ts";
import { nullSpace } from "../../numerics/linear.ts";
import { seededRandom } from "../../numerics/random.ts";

const totals = new WeakMap<Float64Array, Float64Array[]>();

/** Weights w with w·f(x) = 0 at every state: a closed population has one, of ones. */
export function conservedTotals(model: DerivedModel, p: Float64Array): Float64Array[] {
  if (!totals.has(p)) {
    const n = model.states.length;
    const random = seededRandom(1);
    const rates = new Float64Array((n + 2) * n);
    for (let row = 0; row < n + 2; row++) {
      const x = Float64Array.from(model.states, () => 0.1 + random());
      compileSystem(model).rates(0, x, p, rates.subarray(row * n, (row + 1) * n));
    }
    const laws = rates.every(Number.isFinite) ? nullSpace(rates, n + 2, n) : [];
    totals.set(
      p,
      laws.filter((weights) => weights.every((w) => w >= 0) || weights.every((w) => w <= 0)),
    );
  }
  return totals.get(p) as Float64Array[];
}

/** Each state lies within `decades` of its value, and a state that is zero there within the population's size. */
export function stateNear(
  model: DerivedModel,
  p: Float64Array,
  centre: Float64Array,
  random: () => number,
  decades: number,
): Float64Array {
  const size = Math.max(...centre) || 1;
  const x = centre.map((value) =>
    value > 0 ? value * 10 ** (decades * (2 * random() - 1)) : size * Math.min(1, decades) * 10 ** (-3 * random()),
  );
  for (const weights of conservedTotals(model, p)) {
    const total = (state: Float64Array): number => weights.reduce((all, w, i) => all + w * state[i], 0);
    const factor = total(centre) / total(x);
    for (const [i, w] of weights.entries()) if (w !== 0) x[i] *= factor;
  }
  return x;
}
