import { expect, test } from "vitest";
import { firstMesh, split } from "../../../pipeline/analysis/control/discrete/mesh.ts";
import { freshPlan } from "../../../pipeline/analysis/control/discrete/plan.ts";
import { problemOf } from "../../../pipeline/analysis/control/discrete/problem.ts";
import { transcribe } from "../../../pipeline/analysis/control/discrete/transcription.ts";
import { seededRandom } from "../../../pipeline/numerics/random.ts";
import { derivedFromYaml } from "../../support/model.ts";

/** Everything that enters the gradient: a jump, a limit, a budget, a discount and a terminal cost. */
const model = derivedFromYaml(`
equations: {S: -(1 - v)*beta*S*I - u*S, I: (1 - v)*beta*S*I - gamma*I*(1 + sin(t)/2), R: gamma*I + u*S}
parameters: {beta: 1.5, gamma: 0.4}
initial: {S: 0.9, I: 0.1, R: 0}
schedule: [{at: 1.3, set: {I: I + S*I, beta: 1}}]
control:
  controls: {u: {budget: 0.5}, v: {}}
  minimize: I + u^2 + v^3
  terminal: I^2
  discount: 0.1
  limits: [I <= 0.11]
  horizon: 4
`);
const problem = problemOf(model, ["u", "v"]);

function slopeAndDifference(stiff: boolean, method: "direct" | "sweep", pieces: number): [number, number] {
  const mesh = { ...split(firstMesh(problem), () => pieces), stiff };
  const plan = freshPlan(problem, mesh, (j, t) => 0.3 + 0.1 * Math.cos(t + j));
  const { value, gradient, start, reading } = transcribe(problem, plan, method, "optimum");
  const random = seededRandom(3);
  const direction = start.map(() => (method === "direct" ? random() : 1));
  const along = (length: number): number => value(start.map((x, i) => x + length * direction[i]));
  const difference = (along(1e-6) - along(-1e-6)) / 2e-6;
  const slopes = new Float64Array(start.length);
  along(0);
  gradient(slopes);
  expect(reading.penalty).toBeGreaterThan(0);
  return [slopes.reduce((sum, slope, i) => sum + slope * direction[i], 0), difference];
}

test("a state that nothing depends on is not carried, and a scheduled parameter is", () => {
  expect(problem.kernels.carried).toEqual(["S", "I", "beta"]);
});

test.each([false, true])("the adjoint is the exact gradient on a coarse mesh (implicit: %s)", (stiff) => {
  const [slope, difference] = slopeAndDifference(stiff, "direct", 1);
  expect(slope / difference).toBeCloseTo(1, 7);
});

test.each([false, true])("the sweep's costates give the gradient on a fine mesh (implicit: %s)", (stiff) => {
  const [slope, difference] = slopeAndDifference(stiff, "sweep", 8);
  expect(slope / difference).toBeCloseTo(1, 4);
});
