import { describe, expect, test } from "vitest";
import { parse } from "../../../pipeline/algebra/parse.ts";
import { solveTrajectory } from "../../../pipeline/analysis/trajectory/simulate.ts";
import { derive } from "../../../pipeline/network/derived-model.ts";
import { NotApplicable } from "../../../pipeline/network/outcome.ts";
import { ComputationError } from "../../../pipeline/numerics/failure.ts";
import { curveOf, modelOf, relativeError, worstError } from "./inline-model.ts";

const ACCURACY = 1e-7;

describe("accuracy", () => {
  test.each([1, 1e-5, 1e-40])("a seed of %d in ten million follows the logistic curve", (seed) => {
    const model = modelOf({ S: "-b*S*I", I: "b*S*I" }, { S: 1e7, I: seed }, { b: 5e-8 });
    const total = 1e7 + seed;
    const odds = (t: number): number => (seed / 1e7) * Math.exp(5e-8 * total * t);
    const run = solveTrajectory(model, { until: 300 });
    expect(worstError(run, "I", (t) => (total * odds(t)) / (1 + odds(t)))).toBeLessThan(ACCURACY);
    expect(worstError(run, "S", (t) => total / (1 + odds(t)))).toBeLessThan(ACCURACY);
  });

  test("a state comes back exactly from a trough of 1e-52", () => {
    const run = solveTrajectory(modelOf({ I: "-60*sin(t)*I", S: "1e7 - S" }, { I: 1, S: 1e7 }), { until: 2 * Math.PI });
    expect(worstError(run, "I", (t) => Math.exp(60 * (Math.cos(t) - 1)))).toBeLessThan(ACCURACY);
  });

  test("a chain of 30 empty compartments fills as the Poisson distribution", () => {
    const names = Array.from({ length: 30 }, (_, k) => `x${k}`);
    const equations = Object.fromEntries(names.map((x, k) => [x, k === 0 ? "-x0" : `x${k - 1} - ${x}`]));
    const run = solveTrajectory(modelOf(equations, Object.fromEntries(names.map((x, k) => [x, k === 0 ? 1 : 0]))), {
      until: 60,
    });
    for (const t of [2, 20, 60]) {
      let exact = Math.exp(-t);
      run.state(t).forEach((value, k) => {
        expect(relativeError(value, exact)).toBeLessThan(ACCURACY);
        exact *= t / (k + 1);
      });
    }
  });

  test("Robertson's stiff problem reaches the published state at t = 1e11", () => {
    const equations = { a: "-0.04*a + 1e4*b*c", b: "0.04*a - 1e4*b*c - 3e7*b^2", c: "3e7*b^2" };
    const run = solveTrajectory(modelOf(equations, { a: 1, b: 0, c: 0 }), { until: 1e11 });
    const published = [0.2083340149701255e-7, 0.8333360770334713e-13, 0.999999979166505];
    for (const [i, value] of run.state(1e11).entries())
      expect(relativeError(value, published[i])).toBeLessThan(ACCURACY);
    expect(run.times.length).toBeLessThan(3000);
  });

  test.each([1e2, 1e4, 1e9])("a state that follows an input at rate %d is right between steps too", (k) => {
    const run = solveTrajectory(modelOf({ x: "-k*(x - 2 - sin(t)) + cos(t)" }, { x: 2 }, { k }), { until: 20 });
    expect(worstError(run, "x", (t) => 2 + Math.sin(t))).toBeLessThan(ACCURACY);
    expect(run.times.length).toBeLessThan(3000);
  });

  test("a disease-free start stays exactly so in a stiff model", () => {
    const model = modelOf({ I: "3*S*I - I", S: "1e6*(2 + sin(t) - S) - 3e9*S*I" }, { I: 0, S: 1 });
    expect(solveTrajectory(model, { until: 100 }).state(100)[0]).toBe(0);
  });

  test.each([
    ["a difference of totals", { S: "-b*S*(N - S - E - R)/N", E: "b*S*(N - S - E - R)/N - E", R: "N - S - E - R" }],
    ["1 - exp(-x)", { S: "-S*(1 - exp(-b*E/N))", E: "S*(1 - exp(-b*E/N)) - E", R: "E" }],
  ])("a state that sinks into the rounding error of %s does not stall the solver", (_, equations) => {
    const run = solveTrajectory(modelOf(equations, { S: 999, E: 1, R: 0 }, { b: 2, N: 1000 }), { until: 2000 });
    expect(Math.abs(run.state(2000)[1])).toBeLessThan(1e-9);
    expect(run.times.length).toBeLessThan(2000);
  });

  test("an infinite Jacobian at an empty state does not stop a stiff model", () => {
    const model = modelOf({ S: "100*(2 - S) - S*I^0.5", I: "S*I^0.5 - I" }, { S: 1, I: 0 });
    expect([...solveTrajectory(model, { until: 50 }).state(50)]).toEqual([expect.closeTo(2, 7), 0]);
  });

  test("states that feed one another die out together, though one reaches 0 first", () => {
    const model = modelOf({ S: "1 - S", I: "-I", Q: "1e-5*I - 50*Q", R: "50*Q - 2*R" }, { S: 1, I: 1, Q: 0, R: 0 });
    expect([...solveTrajectory(model, { until: 1000, maxSteps: 20_000 }).state(1000)]).toEqual([1, 0, 0, 0]);
  });

  test("a fast decay ends at 0 and costs a bounded number of steps", () => {
    const run = solveTrajectory(modelOf({ x: "-1e4*x", y: "-y/1000" }, { x: 1, y: 1 }), { until: 1000 });
    expect([...run.state(1000)]).toEqual([0, expect.closeTo(Math.exp(-1), 8)]);
    expect(run.times.length).toBeLessThan(3000);
  });
});

describe("what a trajectory offers", () => {
  test("definitions, parameters and time can be observed", () => {
    const model = modelOf({ x: "-loss" }, { x: "2*k" }, { k: 0.5 }, { definitions: { loss: "k*x" } });
    const run = solveTrajectory(model, { until: 4, p: Float64Array.of(1.5) });
    expect(worstError(run, "loss + t", (t) => 4.5 * Math.exp(-1.5 * t) + t)).toBeLessThan(ACCURACY);
    expect(() => run.state(4.1)).toThrow(/outside the simulation/);
  });

  test("a model with no states follows its definitions and its schedule", () => {
    const rest = { definitions: { y: "k*t" }, schedule: [{ at: 1, set: { k: 5 } }] };
    const model = derive({ ...modelOf({ x: "0" }, { x: 0 }, { k: 2 }, rest), states: [], equations: [], rates: [] });
    const y = curveOf(solveTrajectory(model, { until: 3, initial: [] }), "y");
    expect([y(0.5), y(3)]).toEqual([1, 15]);
  });

  test("inputs are read on the right side of each breakpoint", () => {
    const inputs = {
      names: ["u"],
      breakpoints: [1, 1.001],
      at: (t: number, out: Float64Array) => out.fill(t > 1 && t <= 1.001 ? 1000 : 0),
    };
    const run = solveTrajectory(modelOf({ x: "-x" }, { x: 1 }), { until: 50, rates: [parse("-u*x")], inputs });
    expect(relativeError(run.state(50)[0], Math.exp(-1))).toBeLessThan(ACCURACY);
    expect(curveOf(run, "2*u")(1.0005)).toBe(2000);
  });

  test("a blank input is named, and only if it is needed", () => {
    const blank = (k: number | null, x: number | null) => modelOf({ x: "-k*x" }, { x }, { k, unused: null });
    expect(() => solveTrajectory(blank(null, 1), { until: 1 })).toThrow(
      new NotApplicable("no value is given for `k`", ["k"]),
    );
    expect(() => solveTrajectory(blank(1, null), { until: 1 })).toThrow("no initial value is given for `x`");
    expect(solveTrajectory(blank(1, 1), { until: 1 }).state(1)[0]).toBeCloseTo(Math.exp(-1), 8);
  });
});

describe("failures give the time, the state and the cause", () => {
  test.each([
    ["x^2", /t = 1 \(x = .*y = .*x grows without bound/],
    ["exp(x - 1)", /t = 1 \(x = .*x grows without bound/],
    ["50*x", /t = 14\.\d+ .*x grows without bound/],
    ["sqrt(2 - t)", /t = 2 .*the rate of x has no finite value/],
    ["log(y - 1)", /t = 0 .*the rate of x has no finite value/],
    ["1/t", /t = 0 .*the rate of x has no finite value/],
    ["1/(t - 5)", /t = 5 .*x .*denominator/],
    ["-1/x", /t = 0.5 .*x .*denominator/],
    ["cos(1e7*t)", /turns more than 100000 times/],
  ])("dx/dt = %s", (rate, message) => {
    const run = () => solveTrajectory(modelOf({ y: "-y", x: rate }, { y: 1, x: 1 }), { until: 20 });
    expect(run).toThrow(ComputationError);
    expect(run).toThrow(message);
  });

  test("the number of steps is limited", () => {
    const model = modelOf({ x: "1e6*y", y: "-1e6*x" }, { x: 1, y: 0 });
    expect(() => solveTrajectory(model, { until: 20, maxSteps: 1000 })).toThrow(/1000 steps did not reach t = 20/);
  });
});
