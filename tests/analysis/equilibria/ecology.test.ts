/** Hosts whose growth has the form of an infection, and infections that have the form of growth. */
import { expect, it } from "vitest";
import { thresholdOf } from "../../../pipeline/analysis/bifurcation/thresholds.ts";
import { diseaseFreeEquilibrium } from "../../../pipeline/analysis/equilibria/disease-free.ts";
import { reproductionNumber } from "../../../pipeline/analysis/reproduction/reproduction.ts";
import { checkModel } from "../../../pipeline/audit/checks/checks.ts";
import { build, errorOf, type Specimen } from "./specimens.ts";

const WITH_TOTAL: Specimen = {
  equations: "P: r*P*(1 - P/K) - a*I; I: b*(P - I)*I - (a + g)*I",
  parameters: "r: 0.4, K: 100, a: 0.2, b: 0.02, g: 0.2",
  initial: "P: 90, I: 1",
};

it.each<[string, Specimen, number, Record<string, number>]>([
  [
    "a host with an Allee effect",
    {
      definitions: "N: S + I",
      equations: "S: r*N*(N/A - 1)*(1 - N/K) - beta*S*I; I: beta*S*I - d*I",
      parameters: "r: 0.2, A: 10, K: 100, beta: 0.02, d: 0.8",
      initial: "S: 60, I: 1",
    },
    2.5,
    { S: 100, I: 0 },
  ],
  [
    "a transmission rate written as (s - 1)",
    {
      equations: "P: r*(1 - P)*(P - u)*P - a*I; I: ((s - 1)*P - s*I - a - d)*I",
      parameters: "r: 0.2, u: 0.1, a: 0.1, d: 0.4, s: 2.5",
      initial: "P: 0.9, I: 0.01",
    },
    // s/(1 + a + d): the terms in s are the infection.
    2.5 / 1.5,
    { P: 1, I: 0 },
  ],
  [
    "an SIS model written as logistic growth",
    { equations: "I: (b*N - g)*I - b*I^2", parameters: "b: 0.0005, N: 1000, g: 0.1", initial: "I: 10" },
    5,
    { I: 0 },
  ],
  [
    "an infected proportion of a logistic total",
    {
      equations: "N: r*N*(1 - N/K) - a*y*N; y: b*y*(1 - y) - (g + r)*y",
      parameters: "r: 0.1, K: 100, a: 0.05, b: 0.8, g: 0.1",
      initial: "N: 90, y: 0.01",
    },
    4,
    { N: 100, y: 0 },
  ],
  [
    "a host whose deaths rise with crowding",
    {
      definitions: "N: S + I",
      equations: "S: b*N - beta*S*I - (d + r*N/K)*S + g*I; I: beta*S*I - (g + a + d + r*N/K)*I",
      parameters: "b: 0.5, d: 0.1, r: 0.4, K: 1000, beta: 0.002, g: 0.2, a: 0.1",
      initial: "S: 900, I: 10",
    },
    2.5,
    { S: 1000, I: 0 },
  ],
  [
    "an incidence that is multiplied out",
    {
      equations: "S: 10 - b*S*I + u*b*S*I - m*S; E: b*S*I - u*b*S*I - k*E; I: k*E - g*I",
      parameters: "b: 0.001, u: 0.3, m: 0.01, k: 0.2, g: 0.1",
      initial: "S: 900, E: 0, I: 10",
    },
    7,
    { S: 1000, I: 0 },
  ],
  [
    "a habit that people also give up by contact",
    {
      equations: "I: b*S*I - c*S*I - g*I; S: 10 - b*S*I + c*S*I - m*S",
      parameters: "b: 0.001, c: 0.0003, m: 0.01, g: 0.1",
      initial: "S: 900, I: 10",
    },
    7,
    { S: 1000, I: 0 },
  ],
  [
    "a population in which awareness spreads too",
    {
      equations:
        "S: 10 - b*S*I - k*S*S_a + w*S_a - m*S; S_a: k*S*S_a - e*b*S_a*I - (w + m)*S_a; I: b*(S + e*S_a)*I - g*I",
      parameters: "b: 0.001, k: 0.0001, w: 0.04, m: 0.01, e: 0.2, g: 0.1",
      initial: "S: 900, S_a: 50, I: 10",
    },
    6,
    { S: 500, S_a: 500, I: 0 },
  ],
  [
    "a rumour whose spreaders are named like susceptibles",
    {
      equations: "X: m - b*X*S_1 - m*X; S_1: b*X*S_1 - a*S_1*Z - (g + m)*S_1; Z: a*S_1*Z + g*S_1 - m*Z",
      parameters: "m: 0.02, b: 0.5, a: 0.2, g: 0.08",
      initial: "X: 0.9, S_1: 0.1, Z: 0",
    },
    5,
    { X: 1, S_1: 0, Z: 0 },
  ],
  ["a total and its infected", WITH_TOTAL, 5, { P: 100, I: 0 }],
])("R0 and the disease-free state of %s", (_, specimen, R0, state) => {
  const model = build(specimen);
  expect(errorOf(reproductionNumber(model).value, R0)).toBeLessThan(1e-9);
  const found = diseaseFreeEquilibrium(model).state;
  for (const [name, size] of Object.entries(state)) expect(found[name]).toBeCloseTo(size, 8);
});

it("does not blame a total for turning negative while it is smaller than its own part", () => {
  expect(checkModel(build(WITH_TOTAL))).toEqual([]);
});

it("finds no threshold where R0 jumps past 1, as when sterile males make the mosquitoes collapse", () => {
  const model = build({
    definitions: "Nh: Sh + Ih + Rh",
    equations: [
      "Sh: L - b*Sh*Iv/Nh - mu*Sh; Ih: b*Sh*Iv/Nh - (g + mu)*Ih; Rh: g*Ih - mu*Rh",
      "A: phi*(1 - A/K)*(F + Iv) - (s + ma)*A; Y: r*s*A - (be + my)*Y; M: (1 - r)*s*A - mm*M; Ms: al - ms*Ms",
      "F: be*Y*M/(M + Ms) - b*F*Ih/Nh - mf*F; Iv: b*F*Ih/Nh - mf*Iv",
    ].join("; "),
    parameters:
      "L: 4, b: 0.4, mu: 4e-5, g: 0.15, phi: 6, K: 1e6, s: 0.08, ma: 0.05, r: 0.5, be: 0.7, my: 0.05, mm: 0.1, al: 1e4, ms: 0.12, mf: 0.06",
    initial: "Sh: 1e5, Ih: 10, Rh: 0, A: 8e5, Y: 5e4, M: 3e5, Ms: 0, F: 4e5, Iv: 10",
  });
  const thresholds = new Map(model.parameters.map(({ name }) => [name, thresholdOf(model, name)]));
  expect(thresholds.get("al")).toBeNull();
  expect(errorOf(thresholds.get("b") ?? null, 0.4 / (reproductionNumber(model).value ?? 0))).toBeLessThan(1e-9);
});

it("counts the recovered of a closed population when their share is multiplied out", () => {
  const model = build({
    equations: "S: -b*S*I; I: b*S*I - g*I; H: p*g*I - h*H; R: g*I - p*g*I + h*H",
    parameters: "b: 0.0002, g: 0.1, p: 0.05, h: 0.1",
    initial: "S: 890, I: 10, H: 0, R: 100",
  });
  expect(errorOf(reproductionNumber(model).value, 2)).toBeLessThan(1e-9);
});
