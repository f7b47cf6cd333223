import { describe, expect, it } from "vitest";
import { type Relation, relationBetween } from "../../../pipeline/compare/papers/relation/relation.ts";
import { CHOLERA, HOST_VECTOR, SEIAR, SEIR, SI, SIR, SIRS, SIS, system, vitalSir } from "./textbook.ts";

const relate = (a: string, b: string): Relation => relationBetween(system(a), system(b));
const forced = (rate: string): string => vitalSir(`${rate}*S*I`);

describe("equivalent models", () => {
  const renamed = `Z' = g*Y + r*W - m*Z; W' = k*X - k*q*X - W*m - r*W; U' = L - U*(m + b*(Y + h*W)/(U + X + Y + W + Z));
    Y' = X*k*q - m*Y - (g + e)*Y; X' = (b*U*Y + h*W*b*U - (k + m)*X*(Z + W + Y + X + U))/(Z + W + Y + X + U)`;

  it("finds the renaming behind a reordered and refactored model", () => {
    const { relation, aToB } = relate(SEIAR, renamed);
    expect(relation).toBe("equivalent");
    expect(aToB?.states).toEqual({ S: "U", E: "X", I: "Y", A: "W", R: "Z" });
    expect(aToB?.parameters).toEqual({
      Lambda: "L",
      mu: "m",
      alpha: "k",
      p: "q",
      gamma: "g",
      d: "e",
      rho: "r",
      beta: "b",
      eta: "h",
    });
  });

  it("is not misled by names that are swapped", () => {
    const { aToB } = relate(SIR, "S' = beta*R; I' = -gamma*I*R; R' = gamma*I*R - beta*R");
    expect(aToB).toMatchObject({ states: { S: "I", I: "R", R: "S" }, parameters: { beta: "gamma", gamma: "beta" } });
  });

  it("gives both ways of a reparametrisation", () => {
    const { aToB, bToA } = relate(SIR, "S' = -b*S*I/N; I' = b*S*I/N - I/D; R' = I/D");
    expect(aToB?.parameters).toEqual({ beta: "b/N", gamma: "1/D" });
    expect(bToA?.parameters).toEqual({ b: "beta", N: "1", D: "1/gamma" });
  });

  it("states the condition under which a lumped rate can be taken apart", () => {
    const apart = "S' = L - beta*S*I - mu*S; I' = beta*S*I - (gamma + mu)*I";
    const found = relate(apart, "S' = L - beta*S*I - mu*S; I' = beta*S*I - k*I");
    expect(found).toMatchObject({ relation: "equivalent", aToB: { conditions: ["k - mu"] }, bToA: { conditions: [] } });
  });

  it.each([
    ["itself", HOST_VECTOR, HOST_VECTOR],
    ["half-saturation against saturation", CHOLERA, CHOLERA.replaceAll("/(K + B)", "/(1 + a*B)")],
    ["R0 as a parameter", SIR, "S' = -R_0*g*S*I; I' = R_0*g*S*I - g*I; R' = g*I"],
    [
      "two rates against a rate and a share",
      SEIAR,
      SEIAR.replace("(alpha + mu)", "(a + b + mu)").replace("p*alpha", "a").replace("(1 - p)*alpha", "b"),
    ],
    ["the other share", SEIAR, SEIAR.replace("p*alpha", "(1 - q)*alpha").replace("(1 - p)", "q")],
    ["contacts times probability", vitalSir("beta*S*I/N"), vitalSir("c*q*S*I/N")],
    ["susceptibles as the rest", vitalSir("beta*S*I/N"), vitalSir("beta*I*(1 - (I + R)/N)")],
    ["a period against a frequency", forced("b*(1 + e*cos(2*pi()*t/T))"), forced("(c + d*cos(w*t))")],
    ["a switch written either way", forced("if(t < T, b, c)"), vitalSir("S*I*if(tau > t, p, q)")],
    ["a product of exponentials", forced("b*exp(-m*(I + R))"), forced("b/(exp(k*I)*exp(k*R))")],
    ["a power", vitalSir("b*S*I^q"), vitalSir("b*S*I*I^(r - 1)")],
    ["a survival factor", "S' = -b*S*I; I' = b*exp(-m*T)*S*I - g*I", "S' = -c*S*I; I' = c*exp(-k*D)*S*I - h*I"],
    ["a capped treatment", `${SI} - min(r*I, C)`, `${SI} - min(K, k*I)`],
    ["logistic growth", "S' = r*S*(1 - S/K) - b*S*I; I' = b*S*I - g*I", "S' = S*(r - a*S - b*I); I' = I*(b*S - g)"],
  ])("%s", (_, a, b) => {
    expect(relate(a, b).relation).toBe("equivalent");
    expect(relate(b, a).relation).toBe("equivalent");
  });
});

describe("special cases", () => {
  it("finds SIR in SIRS, in either order", () => {
    const parameters = { beta: "beta", gamma: "gamma", omega: "0" };
    expect(relate(SIR, SIRS)).toMatchObject({
      relation: "special-case",
      aToB: null,
      bToA: { parameters },
      complete: true,
    });
    expect(relate(SIRS, SIR)).toMatchObject({ relation: "special-case", bToA: null, aToB: { parameters } });
  });

  const seir =
    "S' = Lambda - beta*S*I/N - mu*S; E' = beta*S*I/N - (alpha + mu)*E; I' = alpha*E - (gamma + mu)*I; R' = gamma*I - mu*R; N = S + E + I + R";
  it("leaves a compartment empty and its parameters free", () => {
    expect(relate(seir, SEIAR).bToA).toMatchObject({
      empty: ["A"],
      free: ["rho", "eta"],
      parameters: { p: "1", d: "0" },
    });
  });

  const bilinear = vitalSir("beta*S*I");
  it.each([
    ["SI in SIS", SI, SIS, { gamma: "0" }],
    ["SI in SIR", SI, SIR, { gamma: "0" }],
    ["no births or deaths", SIR, bilinear, { Lambda: "0", mu: "0" }],
    ["no saturation", bilinear, vitalSir("b*S*I/(1 + a*I)"), { a: "0", b: "beta" }],
    ["no half-saturation", bilinear, vitalSir("b*S*I/(1 + I/K)"), { K: "infinity" }],
    ["no half-saturation, over one denominator", bilinear, vitalSir("b*K*S*I/(K + I)"), { K: "infinity" }],
    ["one of two half-saturations", vitalSir("b*S*I/(1 + I/K)"), vitalSir("b*S*I/(1 + S/L + I/M)"), { L: "infinity" }],
    ["one of two saturations", vitalSir("b*S*I/(1 + a*I)"), vitalSir("b*S*I/(1 + c*S + d*I)"), { c: "0", d: "a" }],
    ["one of two saturating factors", vitalSir("b*S*I/(1 + a*I)"), vitalSir("b*S*I/((1 + c*S)*(1 + d*I))"), { c: "0" }],
    ["an exponent of 1", bilinear, vitalSir("b*S^p*I^q"), { p: "1", q: "1" }],
    ["an exponent of 2", vitalSir("b*S*I^2/(1 + a*I^2)"), vitalSir("b*S*I^p/(1 + a*I^q)"), { p: "2", q: "2" }],
    ["no media effect", bilinear, forced("b*exp(-m*I)"), { m: "0" }],
    ["no seasons", bilinear, forced("b*(1 + e*cos(w*t))"), { e: "0" }],
    ["no lockdown", bilinear, forced("if(t < T, b, c)"), { b: "beta", c: "beta" }],
    ["lifelong immunity", SIR, SIRS.replaceAll("omega*R", "R/L"), { L: "infinity" }],
    [
      "one death rate",
      bilinear,
      "S' = L - b*S*I - k*S; I' = b*S*I - (g + m)*I; R' = g*I - n*R",
      { k: "mu", m: "mu", n: "mu" },
    ],
    ["births that equal deaths", bilinear.replace("Lambda", "mu"), bilinear, { Lambda: "mu" }],
    ["a fixed number", SIR.replaceAll("gamma", "0.2"), SIR, { gamma: "0.2" }],
    ["no deaths from the disease", SIR, "S' = -b*S*I; I' = b*S*I - (g + d)*I; D' = d*I; R' = g*I", { d: "0" }],
    [
      "a perfect vaccine",
      "S' = -b*S*I - v*S; V' = v*S; I' = b*S*I - g*I",
      "S' = -b*S*I - v*S; V' = v*S - (1 - e)*b*V*I; I' = b*I*(S + (1 - e)*V) - g*I",
      { e: "1" },
    ],
    [
      "one route of two",
      bilinear,
      CHOLERA.replaceAll("beta*S*B/(K + B)", "S*(b*I + c*B/(K + B))"),
      { xi: "0", b: "beta" },
    ],
  ])("%s", (_, special, general, parameters) => {
    expect(relate(special, general)).toMatchObject({ relation: "special-case", aToB: null, bToA: { parameters } });
    expect(relate(general, special)).toMatchObject({ relation: "special-case", bToA: null, aToB: { parameters } });
  });
});

describe("different models", () => {
  it.each([
    ["mass action against standard incidence", vitalSir("beta*S*I"), vitalSir("beta*S*I/N")],
    ["saturated against standard incidence", vitalSir("beta*S*I/(1 + a*I)"), vitalSir("beta*S*I/N")],
    ["saturation in I against saturation in S", vitalSir("b*S*I/(1 + a*I)"), vitalSir("b*S*I/(1 + a*S)")],
    ["a fixed saturation", vitalSir("beta*S*I"), vitalSir("beta*S*I/(1 + I)")],
    ["a squared incidence", vitalSir("beta*S*I"), vitalSir("beta*S*I^2")],
    ["another denominator", vitalSir("beta*S*I/N"), vitalSir("beta*S*I/(S + I)")],
    ["a latent stage, which only a limit removes", SIR, SEIR],
    ["immunity", SIS, SIR],
    ["two extensions of one model", SIRS, vitalSir("beta*S*I")],
    ["a sign", SIR, "S' = -beta*S*I; I' = beta*S*I + gamma*I; R' = -gamma*I"],
    ["a sign, against a sum of rates", `${SI} + r*I`, `${SI} - (g + d)*I`],
    ["a tiny term", SIR, `${SIR} - 1e-15*R`],
    ["a switch a little later", forced("if(t < 1000, b, c)"), forced("if(t < 1000.5, b, c)")],
    ["a cap against a floor", `${SI} - min(r*I, C)`, `${SI} - max(r*I, C)`],
    ["a vector against a reservoir", HOST_VECTOR, CHOLERA],
  ])("%s", (_, a, b) => {
    const expected = { relation: "different", aToB: null, bToA: null, complete: true };
    expect(relate(a, b)).toEqual(expected);
    expect(relate(b, a)).toEqual(expected);
  });
});
