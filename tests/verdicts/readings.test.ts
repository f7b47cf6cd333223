/** Choices that the equations leave open are conventions, and a paper's own claims make them. */
import { describe, expect, test } from "vitest";
import { resultsOf } from "../support/results.ts";

const formula = (text: string, quantity = "R0") => ({ quantity, formula: text });
const number = (printed: string, quantity = "R0") => ({ quantity, printed });
const judged = (model: object, ...claims: object[]) =>
  resultsOf({ model, claims: claims.map((claim, k) => ({ id: `c${k}`, ...claim })) });
const verdicts = async (model: object, ...claims: object[]) =>
  (await judged(model, ...claims)).claims.map(({ verdict }) => verdict).join(" ");

const SEIR = {
  equations: { S: "L - beta*S*I - mu*S", E: "beta*S*I - (sigma + mu)*E", I: "sigma*E - (g + mu)*I" },
  parameters: { L: 1, beta: 0.01, mu: 0.01, g: 0.2, sigma: 0.3 },
  initial: { S: 90, E: 0, I: 10 },
};
const TWO_SEXES = {
  equations: {
    Sm: "L - bf*Sm*If/(Sf + If) - mu*Sm",
    Im: "bf*Sm*If/(Sf + If) - (mu + d)*Im",
    Sf: "L - bm*Sf*Im/(Sm + Im) - mu*Sf",
    If: "bm*Sf*Im/(Sm + Im) - (mu + d)*If",
  },
  parameters: { L: 10, bf: 0.3, bm: 0.5, mu: 0.02, d: 0.1 },
  initial: { Sm: 400, Im: 1, Sf: 500, If: 1 },
};
const RESISTANCE = {
  equations: { S: "L - b1*S*I - b2*S*J - mu*S", I: "b1*S*I - (mu + g + r)*I", J: "b2*S*J + r*I - (mu + h)*J" },
  parameters: { L: 20, mu: 0.02, b1: 0.0005, b2: 0.0002, g: 0.1, h: 0.08, r: 0.01 },
  initial: { S: 990, I: 10, J: 0 },
};
const HELD_AT_N = {
  equations: { S: "L - beta*S*I/N - mu*S", I: "beta*S*I/N - (mu + g)*I", R: "g*I - mu*R" },
  parameters: { L: 20, N: 1000, mu: 0.02, beta: 0.5, g: 0.1 },
  initial: { S: 990, I: 10, R: 0 },
};
const growing = (v: number) => ({
  definitions: { N: "S + V + I" },
  equations: { S: "b*N - beta*S*I/N - (mu + v)*S + g*I", V: "v*S - mu*V", I: "beta*S*I/N - (mu + g + a)*I" },
  parameters: { b: 0.03, mu: 0.02, v, beta: 0.9, g: 0.1, a: 0.01 },
  initial: { S: 990, V: 0, I: 10 },
});

describe("a convention for R0", () => {
  test("needs enough digits when only a number shows it", async () => {
    const { R0, claims } = await judged(SEIR, number("2.147"));
    expect(R0).toBeCloseTo(0.3 / (0.31 * 0.21), 8);
    expect(claims[0]).toMatchObject({ verdict: "reproduced", convention: expect.stringContaining("new infections") });
    expect(await verdicts(SEIR, number("2"))).toBe("differs");
  });

  test("holds for the paper's indices and values too, and shuts ours out", async () => {
    const claims = [formula("bf*bm/(mu + d)^2"), number("1.00", "sensitivity.bf"), number("10.42"), number("3.227")];
    expect(await verdicts(TWO_SEXES, ...claims)).toBe("reproduced reproduced reproduced differs");
  });

  test("is no power that is not a cycle, which differs but fails no conclusion", async () => {
    const cubed = { ...formula("(beta*L*sigma/(mu*(sigma + mu)*(g + mu)))^3"), conclusion: true };
    const wrong = { ...formula("beta*L/(mu*(g + mu))"), conclusion: true };
    expect((await judged(SEIR, cubed, wrong)).claims).toMatchObject([
      { verdict: "differs", conclusion: false },
      { verdict: "differs", conclusion: true },
    ]);
  });
});

describe("strains", () => {
  const each = [formula("b1*L/(mu*(mu + g + r))"), formula("b2*L/(mu*(mu + h))")];

  test("may each have an R0, but one alone is not the model's", async () => {
    expect(await verdicts(RESISTANCE, ...each, number("3.846"), number("2.000"))).not.toMatch(/differs|uncheckable/);
    expect(await verdicts(RESISTANCE, each[1])).toBe("differs");
  });

  test("have invasion numbers at the disease-free state and at each other's equilibria", async () => {
    const { R0, invasion } = await judged({
      equations: {
        S: "mu - (b1*I1 + b2*I2)*S - mu*S + g*I1 + g*I2",
        I1: "b1*S*I1 + d*b1*I1*I2 - (mu + g)*I1",
        I2: "b2*S*I2 - d*b1*I1*I2 - (mu + g)*I2",
      },
      parameters: { mu: 0.02, g: 0.18, b1: 0.3, b2: 0.8, d: 0.5 },
      initial: { S: 0.98, I1: 0.01, I2: 0.01 },
    });
    expect(R0).toBe(4);
    expect(invasion).toEqual([
      { states: ["I1"], resident: [], value: 1.5 },
      { states: ["I2"], resident: [], value: 4 },
      { states: ["I1"], resident: ["I2"], value: 0.9375 },
      { states: ["I2"], resident: ["I1"], value: expect.closeTo(32 / 15, 8) },
    ]);
  });
});

describe("populations", () => {
  test("held at N by their values allow either formula, each with its own indices", async () => {
    const short = await judged(HELD_AT_N, formula("beta/(mu + g)"), number("-0.1667", "sensitivity.mu"));
    expect(short.verdicts.reproduced).toBe(2);
    expect(short.claims[0].evidence).toContain("as the paper's values do");
    const full = [formula("beta*L/(mu*N*(mu + g))"), number("-1.1667", "sensitivity.mu")];
    expect(await verdicts(HELD_AT_N, ...full)).toBe("reproduced reproduced");
  });

  test("that start a few short of N may be taken at N", async () => {
    const model = {
      equations: { S: "-b*S*I/N", I: "b*S*I/N - d*I", R: "d*I" },
      parameters: { b: 0.5, N: 1000, d: 0.2 },
      initial: { S: 997, I: 1, R: 0 },
    };
    expect(await verdicts(model, formula("b/d"), number("2.500"))).toBe("reproduced reproduced");
  });

  test("that grow have R0 at the proportions that they tend to, for the number or for the share", async () => {
    expect((await judged(growing(0.02))).R0).toBeCloseTo((0.9 * 0.6) / 0.13, 8);
    expect(await verdicts(growing(0.02), formula("beta*b/((b + v)*(b + g + a))"))).toBe("reproduced");
  });

  test("left out of a system with numbers for its rates still give R0", async () => {
    const equations = { i: "0.5*i*(1 - i - r) - 0.12*i", r: "0.1*i - 0.02*r" };
    const { R0, findings } = await judged({ equations, initial: { i: 0.01, r: 0 } });
    expect([R0, findings]).toEqual([expect.closeTo(0.5 / 0.12, 8), []]);
  });
});
