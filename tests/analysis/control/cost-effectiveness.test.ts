import { describe, expect, test } from "vitest";
import { bestConstant, neutralControls } from "../../../pipeline/analysis/control/constant-controls.ts";
import { analyseControl } from "../../../pipeline/analysis/control/control.ts";
import { rankStrategies } from "../../../pipeline/analysis/control/frontier.ts";
import { constantControl } from "../../../pipeline/analysis/control/path.ts";
import { valueIn } from "../../../pipeline/network/outcome.ts";
import { derivedFromYaml } from "../../support/model.ts";
import { scalar } from "./problems.ts";

const ranked = (table: Record<string, [averted: number, cost: number]>) =>
  rankStrategies(
    Object.entries(table).map(([scenario, [averted, cost]]) => ({
      scenario,
      averted,
      cost,
      infections: 1000 - averted,
    })),
  );

describe("the frontier", () => {
  test("strict and extended dominance, and ICERs along what is left", () => {
    const strategies = ranked({
      none: [0, 0],
      a: [100, 1000],
      b: [150, 4000],
      c: [140, 5000],
      d: [300, 7000],
      e: [310, 9000],
    });
    expect(
      strategies.map(({ scenario, standing, icer, dominatedBy }) => [scenario, standing, icer, dominatedBy]),
    ).toEqual([
      ["none", "frontier", null, []],
      ["a", "frontier", 10, []],
      ["c", "dominated", null, ["b"]],
      ["b", "extended", null, ["a", "d"]],
      ["d", "frontier", 30, []],
      ["e", "frontier", 200, []],
    ]);
    expect(strategies[3].acer).toBeCloseTo(4000 / 150);
  });

  test("a strategy that adds infections has no ratio, and one that saves money dominates doing nothing", () => {
    expect(ranked({ none: [0, 0], harmful: [-5, 10], saving: [20, -10] })).toMatchObject([
      { scenario: "harmful", acer: null, standing: "dominated" },
      { scenario: "none", standing: "dominated", dominatedBy: ["saving"] },
      { scenario: "saving", standing: "frontier", icer: null },
    ]);
  });

  test("of two that differ only by the solver's error, the first declared stands", () => {
    const strategies = ranked({ none: [0, 0], first: [100, 50], second: [100 + 1e-7, 50 - 1e-7] });
    expect(strategies.map(({ standing }) => standing)).toEqual(["frontier", "frontier", "dominated"]);
  });
});

const closedSir = (extra: string, cost = "") =>
  derivedFromYaml(`
equations: {S: -beta*S*I, I: beta*S*I - gamma*I, R: gamma*I}
parameters: {beta: 0.0005, gamma: 0.2}
initial: {S: 990, I: 10, R: 0}
${extra}
control:
  controls: {u: {max: 0.5}}
  equations: {S: -(1 - u)*beta*S*I, I: (1 - u)*beta*S*I - gamma*I}
  minimize: I + 200*u^2
  horizon: 40
  ${cost}
`);

describe("infections averted", () => {
  test.each(["", "newInfections: {I: beta*S*I}"])(
    "are the susceptibles spared in a closed population (%s)",
    (declared) => {
      const { scenarios, costEffectiveness } = analyseControl(closedSir(declared));
      const strategies = valueIn(costEffectiveness)?.strategies ?? [];
      expect(strategies.map(({ scenario }) => scenario)).toEqual(["none", "u"]);
      const [none, controlled] = scenarios.map(({ final }) => final?.S ?? 0);
      expect(strategies[0].infections).toBeCloseTo(990 - none, 4);
      expect(strategies[1].averted).toBeCloseTo(controlled - none, 4);
    },
  );

  test("a declared cost counts from that without control", () => {
    const { scenarios, costEffectiveness } = analyseControl(closedSir("", "cost: I + 200*u^2"));
    expect(valueIn(costEffectiveness)?.strategies[1].cost).toBeCloseTo(
      (scenarios[1].J ?? 0) - (scenarios[0].J ?? 0),
      2,
    );
  });

  test("do not apply to a system with no infection", () => {
    const { costEffectiveness } = analyseControl(scalar("u", 0, "{}", "minimize: u^2 - x, horizon: 1"));
    expect(costEffectiveness).toMatchObject({ ok: false, kind: "not-applicable" });
  });
});

describe("baselines", () => {
  // J(u) = 2u^2 - 2u for a constant u, and the optimum u = 1 - t/2 has J = -2/3.
  const model = scalar("u", 0, "{}", "minimize: u^2 - x, horizon: 2");

  test("the best constant control and the optimum's gain over it", () => {
    const { bestConstant: best, gain } = analyseControl(model).scenarios[1];
    expect(best).toEqual({ values: { u: expect.closeTo(0.5, 6) }, J: expect.closeTo(-0.5, 8) });
    expect(gain.constant).toBeCloseTo(1 / 3, 6);
  });

  test("the best constant control keeps to a budget", () => {
    const limited = scalar("u", 0, "{budget: 0.4}", "minimize: u^2 - x, horizon: 2");
    expect(bestConstant(limited, ["u"])?.values.u).toBeCloseTo(0.2, 5);
  });

  test("a constant control may lie outside its bounds", () => {
    expect(constantControl(model, { u: 3 }).J).toBeCloseTo(12, 8);
  });

  test.each([
    ["u*x", { u: 0 }],
    ["(1 - u^2/4)*x + (u - 2)*t", { u: 2 }],
    ["u*x + 1", null],
  ])("the controls at which %s is the base system", (rate, values) => {
    expect(neutralControls(scalar(rate, 1, "{min: 0.5, max: 3}", "minimize: u^2, horizon: 1"))).toEqual(values);
  });
});
