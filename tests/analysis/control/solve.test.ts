import { describe, expect, test } from "vitest";
import { parse } from "../../../pipeline/algebra/parse.ts";
import { scenarioTrajectory } from "../../../pipeline/analysis/control/path.ts";
import { quickSolve, solveScenario } from "../../../pipeline/analysis/control/solve.ts";
import type { ScenarioSolution } from "../../../pipeline/analysis/control/types.ts";
import { peak } from "../../../pipeline/analysis/trajectory/features.ts";
import type { Model } from "../../../pipeline/model/types.ts";
import { withValues } from "../../../pipeline/network/derived-model.ts";
import { NO_SERVICES, NotApplicable } from "../../../pipeline/network/outcome.ts";
import { derivedFromYaml } from "../../support/model.ts";
import { lockdown, scalar } from "./problems.ts";

const WIDE = "{min: -10, max: 10, off: 0}";

/** Solves, and holds J against its closed form. */
function expectOptimum(model: Model, J: number): ScenarioSolution & { u(t: number): number } {
  const solution = solveScenario(model, "u");
  expect(solution.status).toBe("optimal");
  expect((solution.J ?? 0) / J).toBeCloseTo(1, 5);
  return { ...solution, u: scenarioTrajectory(model, solution).observe(parse("u")) };
}

const kinds = ({ controls }: ScenarioSolution): string[] => controls[0].arcs.map(({ kind }) => kind);

describe("closed forms", () => {
  test("a linear-quadratic optimum, pointwise and at both ends", () => {
    const model = scalar("u", 1, WIDE, "minimize: x^2 + u^2, horizon: 2");
    const { u, checks, residual } = expectOptimum(model, Math.tanh(2));
    for (const t of [0, 0.013, 0.7, 1.99, 2]) expect(u(t)).toBeCloseTo(-Math.sinh(2 - t) / Math.cosh(2), 5);
    expect(residual).toBeLessThan(1e-6);
    expect(checks?.disagreement).toBeLessThan(1e-6);
    expect(quickSolve(model, "u").J).toBeCloseTo(Math.tanh(2), 5);
  });

  test("a bang-bang switch one unit before the horizon, in a maximisation", () => {
    const solution = expectOptimum(scalar("u*x", 1, "{}", "maximize: (1 - u)*x, horizon: 3.3"), Math.exp(2.3));
    expect(kinds(solution)).toEqual(["max", "min"]);
    expect(solution.controls[0].arcs[0].to).toBeCloseTo(2.3, 5);
  });

  test("a singular arc is flagged", () => {
    const solution = expectOptimum(scalar("u", 1, "{min: -1, max: 1, off: 0}", "minimize: x^2, horizon: 2.3"), 1 / 3);
    expect(kinds(solution)).toEqual(["min", "singular"]);
    expect(solution.controls[0].arcs[1].from).toBeCloseTo(1, 1);
    expect(solution.notes.join()).toMatch(/`u` is singular/);
  });

  test("a state limit, met tangentially at acosh(2)", () => {
    const entry = Math.acosh(2);
    const model = scalar("u", 1, WIDE, "minimize: x^2 + u^2, limits: [x >= 0.5], horizon: 3");
    const { u, constraints } = expectOptimum(model, Math.sinh(2 * entry) / 8 + (3 - entry) / 4);
    expect(u(0.4)).toBeCloseTo(Math.sinh(0.4 - entry) / 2, 3);
    expect(u(2)).toBeCloseTo(0, 3);
    expect(constraints.map(({ state }) => state)).toEqual(["binding"]);
  });

  test("a limit on position with control of acceleration costs 2/(9 l)", () => {
    const model = derivedFromYaml(`
equations: {x: v, v: u}
parameters: {l: 1/9}
initial: {x: 0, v: 1}
control: {controls: {u: ${WIDE}}, minimize: u^2/2, limits: [x <= l], horizon: 1}
`);
    expect(expectOptimum(model, 2).u(0)).toBeCloseTo(-6, 1);
  });

  test("a budget lowers the control by its multiplier", () => {
    const model = scalar("u", 0, "{max: 10, budget: 1}", "maximize: x - u^2/2, horizon: 2");
    const solution = expectOptimum(model, 2 - Math.SQRT2 + Math.SQRT2 / 3);
    expect(solution.u(0.5)).toBeCloseTo(Math.SQRT2 - 0.5, 5);
    expect(solution.controls[0].arcs[1]).toMatchObject({ kind: "min", from: expect.closeTo(Math.SQRT2, 5) });
    expect(solution.constraints[0].state).toBe("binding");
  });

  test("a budget with room to spare changes nothing", () => {
    const model = scalar("u", 0, "{max: 10, budget: 5}", "maximize: x - u^2/2, horizon: 2");
    expect(expectOptimum(model, 4 / 3).constraints[0]).toMatchObject({ state: "slack", excess: expect.closeTo(-3, 5) });
  });

  test("discounting applies to the terminal cost too", () => {
    const model = scalar("u", 0, WIDE, "minimize: u^2/2, terminal: -x, discount: 0.5, horizon: 2");
    const { u } = expectOptimum(model, -Math.exp(-2) * (Math.E - 1));
    expect(u(0.6)).toBeCloseTo(Math.exp(-0.7), 5);
  });

  test("a cost that is not quadratic", () => {
    // u = ln(3 - t) until it reaches 0 at t = 2.
    const J = 4 - (4.5 * Math.log(3) - 2) + 1;
    const solution = expectOptimum(scalar("u", 0, "{max: 3}", "minimize: exp(u) - x, horizon: 3"), J);
    expect(solution.u(0.5)).toBeCloseTo(Math.log(2.5), 5);
    expect(solution.controls[0].arcs[0].to).toBeCloseTo(2, 4);
  });

  test("diminishing returns, whose slope is endless at the bound", () => {
    // u = (1 - exp(t - 5))^2/4, and J is its integral.
    const J = (3.5 + 2 * Math.exp(-5) - Math.exp(-10) / 2) / 4;
    const { u } = expectOptimum(scalar("sqrt(u) - x", 0, "{max: 4}", "maximize: x - u, horizon: 5"), J);
    expect(u(4)).toBeCloseTo((1 - Math.exp(-1)) ** 2 / 4, 5);
  });

  test("scheduled jumps of a state and a parameter", () => {
    const schedule = "schedule: [{at: 0.7, set: {x: 2*x, k: 3}}]";
    const { u } = expectOptimum(scalar("k*u", 0, WIDE, "minimize: u^2/2, terminal: -x, horizon: 2", schedule), -7.25);
    expect([u(0.69), u(0.71)]).toEqual([expect.closeTo(2, 5), expect.closeTo(3, 5)]);
  });

  test("a rate that switches in time", () => {
    expectOptimum(scalar("if(t < 0.7, 2, 3)*u", 0, WIDE, "minimize: u^2/2, terminal: -x, horizon: 2"), -7.25);
  });

  test("a control that acts through a state a million times faster", () => {
    const model = derivedFromYaml(`
equations: {x: y, y: k*(u - y)}
parameters: {k: 1e6}
initial: {x: 1, y: 0}
control: {controls: {u: ${WIDE}}, minimize: x^2 + u^2, horizon: 2}
`);
    expect(expectOptimum(model, Math.tanh(2)).u(1)).toBeCloseTo(-Math.sinh(1) / Math.cosh(2), 4);
  });

  test("a cheap control leaves its bound in a thin layer before the horizon", () => {
    const solution = expectOptimum(scalar("u", 0, "{}", "maximize: x - u^2/2000, horizon: 10"), 50 - 0.005 + 1e-6 / 6);
    expect(solution.controls[0].arcs[0].to).toBeCloseTo(9.999, 6);
    expect(solution.u(10)).toBeCloseTo(0, 6);
  });
});

test("a path is followed where a control lets up on a state that it had emptied", () => {
  const model = derivedFromYaml(`
equations: {E: 500*(1 - u) - 0.6*E, I: 0.6*E - 0.05*I}
parameters: {A: 0.2}
initial: {E: 100, I: 100}
control: {controls: {u: {}}, minimize: I + A*u^2, horizon: 100}
`);
  const { status, checks, J } = solveScenario(model, "u");
  expect(status).toBe("optimal");
  expect((checks?.simulated ?? 0) / (J ?? 0)).toBeCloseTo(1, 6);
});

describe("an epidemic under a limit", () => {
  test("the least lockdown that keeps within capacity holds the outbreak level on it", () => {
    const model = lockdown("{max: 0.9}", "minimize: u^2; limits: [I <= 50000]");
    const solution = solveScenario(model, "u");
    const path = scenarioTrajectory(model, solution);
    expect(solution.status).toBe("optimal");
    expect(peak(path.observe(parse("I")), path.times).value / 50000).toBeCloseTo(1, 3);
    expect(path.observe(parse("(1 - u)*beta*S/(N*gamma)"))(100)).toBeCloseTo(1, 3);
    expect(solveScenario(model, "none")).toMatchObject({ J: 0, constraints: [{ state: "broken" }] });
  });

  test.each([
    ["the control is too weak", lockdown("{max: 0.2}", "minimize: u^2; limits: [I <= 50000]")],
    ["the start breaks the limit", lockdown("{max: 0.9}", "minimize: u^2; limits: [I <= 5]")],
    [
      "the budget is too small for the limit",
      lockdown("{max: 0.9, budget: 10}", "minimize: u^2; limits: [I <= 50000]"),
    ],
    ["the lower bound alone spends more than the budget", lockdown("{min: 0.1, budget: 10}", "minimize: I + u^2")],
  ])("infeasible when %s", (_, model) => {
    const solution = solveScenario(model, "u");
    expect(solution).toMatchObject({ status: "infeasible", J: null, converged: false });
    expect(solution.constraints.some(({ state }) => state === "broken")).toBe(true);
  });
});

describe("trouble is said", () => {
  test("several local optima, the best first", () => {
    const model = scalar("u", -0.05, "{min: -1, max: 1, off: 0}", "minimize: u^2, terminal: 5*(x^2 - 1)^2, horizon: 2");
    const { checks, notes, controls } = solveScenario(model, "u");
    expect(checks?.optima).toHaveLength(2);
    expect(checks?.optima[0]).toBeLessThan(checks?.optima[1] ?? 0);
    expect(controls[0].values[0]).toBeLessThan(0);
    expect(notes.join()).toMatch(/2 local optima/);
  });

  test("a system that blows up unless controlled is solved, and its `none` fails", () => {
    const model = scalar("x^2 - u*x", 1, "{max: 3}", "minimize: x^2 + u^2, horizon: 5");
    expect(solveScenario(model, "u").status).toBe("optimal");
    expect(solveScenario(model, "none")).toMatchObject({ status: "failed", J: null });
  });

  test("one that blows up under any control fails, with the time", () => {
    const solution = solveScenario(scalar("x^2 - u*x", 1, "{max: 0.1}", "minimize: x^2 + u^2, horizon: 5"), "u");
    expect(solution).toMatchObject({ status: "failed", J: null, converged: false });
    expect(solution.notes[0]).toMatch(/past t = 1\.05.*blow up/);
  });

  test("equations that jump at a threshold are not called optimal, and those that only bend are", () => {
    const jumping = solveScenario(lockdown("{max: 0.5}", "minimize: I + 1e7*u^2", "if(I > 50000, 0.3, beta)"), "u");
    expect(jumping.status).toBe("unconverged");
    expect(jumping.notes.join()).toMatch(/jump at a threshold/);
    const bending = lockdown("{max: 0.5}", "minimize: I + 1e7*u^2", "if(I > 200000, beta*200000/I, beta)");
    expect(solveScenario(bending, "u").status).toBe("optimal");
  });

  test("a point that meets the slope conditions but does not minimise the Hamiltonian is not called optimal", () => {
    const model = lockdown("{max: 0.9}", "minimize: I + 3e4*sqrt(u)");
    const solution = solveScenario(model, "u");
    expect(solution.status).toBe("unconverged");
    expect(solution.notes.join()).toMatch(/not convex/);
  });

  test("a blank input is named", () => {
    const model = withValues(scalar("k*u", 0, "{}", "minimize: u^2 - x, horizon: 1"), { k: Number.NaN });
    expect(() => solveScenario(model, "u")).toThrow(NotApplicable);
    expect(() => quickSolve(model, "none")).toThrow(/`k`/);
  });
});

test("solutions are stored by what they depend on", () => {
  const stored = new Map<string, unknown>();
  const memo = <T>(key: string, compute: () => T): T => (stored.get(key) ?? stored.set(key, compute()).get(key)) as T;
  const model = scalar("k*u", 0, WIDE, "minimize: u^2/2 - x, horizon: 1");
  const solve = (k: number) => solveScenario(withValues(model, { k }), "u", { ...NO_SERVICES, memo });
  expect([1, 2, 1].map((k) => solve(k).J)).toEqual([-1 / 6, -4 / 6, -1 / 6].map((J) => expect.closeTo(J, 6)));
  expect(stored.size).toBe(2);
  expect(JSON.parse(JSON.stringify(solve(1))).mesh).toEqual(solve(1).mesh);
});
