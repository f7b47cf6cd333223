import { describe, expect, it } from "vitest";
import { formOf } from "../../../pipeline/compare/papers/forms.ts";
import { comparePair } from "../../../pipeline/compare/papers/pair.ts";
import { parameterUses } from "../../../pipeline/compare/papers/parameter-roles.ts";
import { rolesOf } from "../../../pipeline/compare/papers/roles.ts";
import { choosePairs, MOST_REPORTS } from "../../../pipeline/compare/papers/selection.ts";
import type { Model, Parameter } from "../../../pipeline/model/types.ts";
import { derive } from "../../../pipeline/network/derived-model.ts";
import { CHOLERA, HOST_VECTOR, SEIAR, SEIR, SIR, SIRS, SIS, system, vitalSir } from "./textbook.ts";

const stateRoles = (text: string): string[] => [...rolesOf(system(text)).states.values()];
const parameterRoles = (text: string): Record<string, string> =>
  Object.fromEntries(
    parameterUses(system(text)).map(({ parameter, role, inverse }) => [parameter.name, inverse ? `1/${role}` : role]),
  );

const SVIQR = `X' = (1 - q)*L - b*X*Y - v*X + w*V - m*X; V' = q*L + v*X - w*V - (1 - e)*b*V*Y - m*V;
  Y' = b*Y*(X + (1 - e)*V) - (k + g + m)*Y; W' = k*Y - W/D - m*W; Z' = g*Y + W/D - m*Z; C' = b*X*Y`;

describe("roles", () => {
  it("reads compartments from the flows, whatever their names", () => {
    expect(stateRoles(SEIAR)).toEqual(["susceptible", "latent", "infectious", "infectious", "removed"]);
    expect(stateRoles(CHOLERA)).toEqual(["susceptible", "infectious", "removed", "reservoir"]);
    expect(stateRoles(HOST_VECTOR)).toEqual(["susceptible", "infectious", "removed", "susceptible", "infectious"]);
    expect(stateRoles(SVIQR)).toEqual(["susceptible", "protected", "infectious", "isolated", "removed", "count"]);
    expect(stateRoles(SIS)).toEqual(["susceptible", "infectious"]);
  });

  it("reads parameters from where they stand", () => {
    expect(parameterRoles(SVIQR)).toEqual({
      q: "share of recruits",
      L: "recruitment rate",
      b: "transmission rate",
      v: "vaccination rate",
      w: "rate of losing immunity",
      m: "natural death rate",
      e: "reduction of transmission",
      k: "isolation rate",
      g: "recovery or removal rate",
      D: "1/recovery or removal rate",
    });
    expect(parameterRoles(SEIAR)).toMatchObject({
      p: "share of cases",
      alpha: "rate of onset",
      d: "disease death rate",
    });
    expect(parameterRoles(CHOLERA)).toMatchObject({
      K: "saturation constant",
      xi: "shedding rate",
      delta: "decay rate",
    });
    expect(parameterRoles(vitalSir("b*(1 + e*cos(w*t))*S*I^q/M"))).toMatchObject({
      b: "transmission rate",
      e: "forcing in time",
      w: "forcing in time",
      q: "exponent",
      M: "population size",
    });
  });

  it("follows hosts that never pass the infection on", () => {
    const humans = "U' = -c*U*I + v*P; P' = c*U*I - (s + v)*P; Y' = s*P - d*Y";
    expect(stateRoles(`${SIR}; ${humans}`).slice(3)).toEqual(["susceptible", "latent", "dead-end case"]);
  });

  it("takes gamma for a recovery rate where the transmission rate is R0*gamma", () => {
    expect(parameterRoles(SIR.replaceAll("beta", "R_0*gamma"))).toEqual({
      R_0: "transmission rate",
      gamma: "recovery or removal rate",
    });
  });

  it("takes the only way out of a reduced model for recovery", () => {
    expect(parameterRoles("S' = -b*S*I; I' = b*S*I - g*I").g).toBe("recovery or removal rate");
    expect(parameterRoles("I' = b*I*(1 - I) - g*I")).toEqual({ b: "transmission rate", g: "recovery or removal rate" });
  });
});

describe("forms", () => {
  it.each([
    ["b*S*I", "bilinear"],
    ["b*S*I/M", "bilinear"],
    ["b*S*I/N", "frequency-dependent"],
    ["b*S*I/(1 + a*I)", "saturated"],
    ["b*S*I^2", "nonlinear"],
    ["b*S*I*(1 + cos(t))", "time-varying"],
  ])("%s is %s", (incidence, form) => {
    const model = system(`S' = 0; I' = ${incidence}; N = S + I`);
    expect(formOf(model, model.rates[1])).toBe(form);
  });
});

describe("a pair of different models", () => {
  const outline = (a: string, b: string): string[] =>
    comparePair(system(a), system(b)).flows.map(({ status, role }) => `${status} ${role}`);

  it("lists a changed incidence as the one flow of another form", () => {
    const { flows } = comparePair(system(vitalSir("b*S*I/(1 + a*I)")), system(vitalSir("b*S*I/N")));
    expect(flows.filter(({ status }) => status !== "shared")).toMatchObject([
      { status: "other-form", role: "infection", a: { form: "saturated" }, b: { form: "frequency-dependent" } },
    ]);
  });

  it("pairs infections that lead to different stages", () => {
    expect(outline(SEIR, SIRS)).toEqual([
      "other-form infection",
      "only-a onset",
      "shared recovery or removal",
      "only-b loss of immunity",
    ]);
  });

  it("pairs a model with the hosts and not the vectors, by flows and not by names", () => {
    const { states } = comparePair(
      system(HOST_VECTOR),
      system("Z' = g*W - m*Z; W' = b*U*W - (g + m)*W; U' = L - b*U*W - m*U"),
    );
    expect(Object.fromEntries(states)).toEqual({ S: "U", I: "W", R: "Z" });
  });

  it("warns of a symbol with two meanings", () => {
    const { symbols } = comparePair(
      system(SIR, {}, "one"),
      system("S' = -b*S*I/(1 + gamma*I); I' = b*S*I/(1 + gamma*I)", {}, "two"),
    );
    expect(symbols).toEqual([
      {
        symbol: "gamma",
        meanings: [
          { meaning: "recovery or removal rate", papers: ["one"] },
          { meaning: "saturation constant", papers: ["two"] },
        ],
      },
    ]);
  });
});

describe("values", () => {
  const withEntry = (model: Model, name: string, entry: Partial<Parameter>): Model =>
    derive({
      ...model,
      parameters: model.parameters.map((parameter) =>
        parameter.name === name ? { ...parameter, ...entry } : parameter,
      ),
    });
  const recovery = (entry: Partial<Parameter>, text = SIR, name = "gamma") =>
    comparePair(
      withEntry(system(SIR), "gamma", { value: 0.1, unit: "1/day" }),
      withEntry(system(text), name, entry),
    ).parameters.find(({ a }) => a?.parameter.name === "gamma");

  it("converts units of time, and a duration to its rate", () => {
    expect(recovery({ value: 1.4, unit: "per week" })?.ratio).toBeCloseTo(2, 12);
    expect(recovery({ value: 5, unit: "days" }, SIR.replaceAll("gamma*I", "I/D"), "D")?.ratio).toBeCloseTo(2, 12);
  });

  it.each([
    [{ unit: "1/day", status: "assumed" }, "not printed"],
    [{}, "no unit"],
    [{ unit: "1/(person*day)" }, "unlike units"],
  ] as const)("gives no ratio for %o", (entry, obstacle) => {
    expect(recovery(entry)).toMatchObject({ ratio: null, obstacle });
  });

  it("gives no ratio for the constants of unlike incidences", () => {
    const [a, b] = ["b*S*I", "b*S*I/N"].map((incidence) =>
      withEntry(system(vitalSir(incidence)), "b", { unit: "1/day" }),
    );
    expect(comparePair(a, b).parameters.find(({ role }) => role === "transmission rate")?.obstacle).toBe(
      "unlike forms",
    );
  });
});

describe("the pairs that get a report", () => {
  it("are those on one disease and those that are each other's nearest", () => {
    const models = [
      system(SIR, {}, "measles-a"),
      system(HOST_VECTOR, {}, "Campak"),
      system(SEIAR),
      system(SEIAR.replace("/N", "")),
    ];
    const reports = choosePairs(models).filter(({ report }) => report);
    expect(reports).toMatchObject([
      { a: 0, b: 1, disease: "measles" },
      { a: 2, b: 3, disease: undefined },
    ]);
  });

  it("stay few among 50 papers on one disease", () => {
    const kinds = [SIR, SEIR, SEIAR, CHOLERA, SIS].map((text) => system(text));
    const pairs = choosePairs(Array.from({ length: 50 }, (_, i) => derive({ ...kinds[i % 5], name: `flu-${i}` })));
    expect(pairs.length).toBeLessThanOrEqual(50);
    expect(new Set(pairs.flatMap(({ a, b }) => [a, b])).size).toBe(50);
    expect(pairs.filter(({ report }) => report)).toHaveLength(MOST_REPORTS);
  });
});
