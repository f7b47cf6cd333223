import { describe, expect, test } from "vitest";
import { parse } from "../../../pipeline/algebra/parse.ts";
import { toText } from "../../../pipeline/algebra/print.ts";
import { modelFromYaml } from "../../../pipeline/model/build/model.ts";
import type { ControlProblem } from "../../../pipeline/model/types.ts";
import { inline, inlineControlled, withParameters } from "../../../pipeline/model/values.ts";

const MODEL = `definitions: {infection: beta*S*I}
equations: {S: -infection, I: infection - gamma*I}
parameters: {beta: 0.5, gamma: 0.1, top: 0.9, capacity: 0.2}
initial: {first: {S: 0.99, I: 0.01}, second: {S: 0.5, I: 0.5}}
control:
  controls: {u: {min: 0, max: top}, v: {min: 1, max: 2}}
  definitions: {infection: (1 - u)*infection}
  equations: {I: infection - v*gamma*I}
  minimize: infection + u^2
  horizon: 10/gamma
`;
const problemIn = (text: string): ControlProblem => modelFromYaml(text).control as ControlProblem;

describe("the control problem", () => {
  test("overrides definitions for the controlled system alone", () => {
    const model = modelFromYaml(MODEL);
    const { rates, equations, integrand } = model.control as ControlProblem;
    expect(model.rates.map(toText)).toEqual(["-beta*S*I", "beta*S*I - gamma*I"]);
    expect(rates.map(toText)).toEqual(["-(1 - u)*beta*S*I", "(1 - u)*beta*S*I - v*gamma*I"]);
    expect(equations.map((equation) => inline(model, equation))).toEqual(rates);
    expect(toText(integrand)).toBe("(1 - u)*beta*S*I + u^2");
    expect(toText(inlineControlled(model, parse("infection")))).toBe("(1 - u)*beta*S*I");
  });

  test("may override a parameter, once", () => {
    const { rates } = problemIn(MODEL.replace("infection: (1 - u)*infection", "beta: (1 - u)*beta"));
    expect(toText(rates[0])).toBe("-(1 - u)*beta*S*I");
  });

  test("has defaults for off, the start and the scenarios", () => {
    expect(problemIn(MODEL)).toMatchObject({
      controls: [{ max: 0.9, off: 0 }, { off: 1 }],
      start: "first",
      horizon: 100,
      scenarios: [
        { name: "none", controls: [] },
        { name: "u", controls: ["u"] },
        { name: "v", controls: ["v"] },
        { name: "all", controls: ["u", "v"] },
      ],
    });
  });

  test("holds each limit as an excess", () => {
    const { limits } = problemIn(`${MODEL}  limits: [0.001 <= I <= capacity, S > 0.1]`);
    expect(limits.map(({ excess }) => toText(excess))).toEqual(["0.001 - I", "I - capacity", "0.1 - S"]);
  });

  test("follows a changed parameter in its bounds and horizon", () => {
    const { control } = withParameters(modelFromYaml(MODEL), { top: 0.5, gamma: 0.5 });
    expect([control?.controls[0].max, control?.horizon]).toEqual([0.5, 20]);
  });

  test("gives the base system when only the controlled one is written", () => {
    const model = modelFromYaml(`definitions: {loss: (1 + u)*I}
equations: {I: -loss - w*I}
control: {controls: {u: {max: 1}, w: {max: 3, off: 2}}, minimize: I, horizon: 1}`);
    expect([model.rates[0], ...(model.control?.rates ?? [])].map(toText)).toEqual(["-I - 2*I", "-(1 + u)*I - w*I"]);
    expect(model.notices).toHaveLength(2);
  });

  test.each([
    ["min: 1, max: 2", "min: 2, max: 1", /:6: the bounds of "v" are reversed/],
    ["max: top", "max: S", /:6: the max of "u" cannot depend on the state "S"/],
    ["top: 0.9", "top: ~", /:6: .*needs "top", which is blank/],
    ["top: 0.9", "top: 0.9, u: 1", /:6: "u" is a control here and a parameter/],
    ["{I: infection - v", "{J: infection - v", /:8: "J" is not a state/],
    ["v*gamma", "gamma", /:6: the control "v" enters no equation/],
    ["  minimize: infection + u^2\n", "", /:5: .*no objective/],
    [/$/, "  maximize: S", /:11: there is both/],
    [/$/, "  start: third", /:11: there is no initial set "third"/],
    [/$/, "  limits: [I - capacity]", /:11: .*not an inequality/],
    [/$/, "  terminal: u*I", /:11: the terminal cost cannot depend on the control "u"/],
    [/$/, "  scenarios: {a: [w]}", /:11: "w" is not a control/],
    [/$/, "  scenarios: {none: [u]}", /:11: "none" is the scenario without controls/],
    [/$/, "  scenarios: {../a: [u]}", /:11: .*cannot serve as a name/],
  ])("refuses %s -> %j", (before, after, message) => {
    expect(() => modelFromYaml(MODEL.replace(before, after))).toThrow(message);
  });
});
