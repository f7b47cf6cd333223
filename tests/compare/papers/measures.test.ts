import { describe, expect, it } from "vitest";
import { controlEffectsOf, describeEffects } from "../../../pipeline/compare/papers/control-effects.ts";
import { endemicPrevalences, indicesByRole, infectiousPeriods } from "../../../pipeline/compare/papers/measures.ts";
import { strategiesOf } from "../../../pipeline/compare/papers/strategies.ts";
import { derivedFromYaml } from "../../support/model.ts";
import { analysed } from "./analysed.ts";
import { HOST_VECTOR, SEIAR, system, vitalSir } from "./textbook.ts";

const near = (value: number): unknown => expect.closeTo(value, 7);

describe("measures", () => {
  it("weighs the infectious period by the share of each branch, and leaves the latent stage out", () => {
    const paper = analysed(system(SEIAR, { p: 0.3, gamma: 0.1, d: 0.05, rho: 0.2, mu: 0.01 }));
    expect(infectiousPeriods(paper)).toEqual([{ states: ["I", "A"], value: near(0.3 / 0.16 + 0.7 / 0.21) }]);
  });

  it("gives hosts and vectors a period each", () => {
    const periods = infectiousPeriods(analysed(system(HOST_VECTOR, { gamma: 0.1, mu: 0.025, m: 0.2 })));
    expect(periods).toEqual([
      { states: ["I"], value: near(8) },
      { states: ["W"], value: near(5) },
    ]);
  });

  it("gives the prevalence of SIR, mu*(1 - 1/R0)/(gamma + mu)", () => {
    const paper = analysed(system(vitalSir("beta*S*I/N"), { beta: 1, gamma: 0.2, mu: 0.05 }));
    expect(endemicPrevalences(paper)).toEqual([{ states: ["I"], value: near((0.05 * 0.75) / 0.25), without: [] }]);
  });

  it("gives the same indices by role however the rates are written", () => {
    const byRole = (text: string, values: Record<string, number>) =>
      Object.fromEntries(
        indicesByRole(analysed(system(text, { mu: 0.05, ...values }))).map(({ role, value }) => [role, value]),
      );
    const expected = {
      "transmission rate": near(1),
      "recovery or removal rate": near(-0.8),
      "natural death rate": near(-0.2),
    };
    expect(byRole(vitalSir("beta*S*I/N"), { gamma: 0.2 })).toMatchObject(expected);
    expect(byRole(vitalSir("c*q*S*I/N").replaceAll("gamma", "1/D"), { D: 5 })).toMatchObject(expected);
  });
});

describe("controls", () => {
  // Treatment is so cheap that it stays at 1, and I = exp(-2t) against exp(-t).
  const model = derivedFromYaml(`
equations: {S: -beta*S*I, I: beta*S*I - gamma*I, R: gamma*I}
parameters: {beta: 0.5, gamma: 1}
initial: {S: 1e-9, I: 1, R: 0}
control:
  controls: {u: {min: 0, max: 1}, v: {min: 0, max: 1}}
  equations: {S: -(1 - v)*beta*S*I, I: (1 - v)*beta*S*I - (gamma + u)*I, R: (gamma + u)*I}
  minimize: I + 1e-5*(u^2 + v^2)
  horizon: 2
  scenarios: {treatment: [u]}
`);

  it("says what each does", () => {
    expect(controlEffectsOf(model).map(describeEffects)).toEqual([
      "increases recovery or removal",
      "reduces infection",
    ]);
  });

  it("gives the share of the burden that a strategy averts", () => {
    const [{ burdenAverted }] = strategiesOf(analysed(model));
    expect(burdenAverted).toBeCloseTo(1 - (1 - Math.exp(-4)) / 2 / (1 - Math.exp(-2)), 4);
  });
});
