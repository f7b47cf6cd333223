/** Textbook models with known R0, written as their authors would write them. */
import { modelFromYaml } from "../../../pipeline/model/build.ts";
import type { Model } from "../../../pipeline/model/types.ts";

export interface Specimen {
  /** `S: ...; I: ...` */
  equations: string;
  definitions?: string;
  /** The inside of an inline YAML map. */
  parameters: string;
  initial: string;
  /** Further lines of model.yaml. */
  more?: string;
}

export interface KnownSpecimen extends Specimen {
  infected: string;
  /** Derived on paper from the equations, by the default split. */
  R0: string;
  /** How many endemic equilibria there are at these values. */
  endemic: number;
}

export function build({ equations, definitions, parameters, initial, more = "" }: Specimen): Model {
  const block = (lines: string): string => lines.replace(/(^|;)\s*(\w+): ([^;]+)/g, '\n  $2: "$3"');
  const named = definitions ? `definitions:${block(definitions)}\n` : "";
  return modelFromYaml(
    `${named}equations:${block(equations)}\nparameters: {${parameters}}\ninitial: {first: {${initial}}}\n${more}`,
  );
}

export const ZOO = {
  "closed SIR, mass action": {
    equations: "S: -beta*S*I; I: beta*S*I - gamma*I; R: gamma*I",
    parameters: "beta: 0.0003, gamma: 0.1",
    initial: "S: 980, I: 10, R: 10",
    infected: "I",
    R0: "1000*beta/gamma",
    endemic: 0,
  },
  "closed SIR, N a parameter, with a case counter": {
    equations: "S: -beta*S*I/N; I: beta*S*I/N - gamma*I; R: gamma*I; C: beta*S*I/N",
    parameters: "beta: 0.3, gamma: 0.1, N: 1000",
    initial: "S: 990, I: 10, R: 0, C: 10",
    infected: "I",
    R0: "beta/gamma",
    endemic: 0,
  },
  "closed SEIRD, N a definition": {
    definitions: "N: S + E + I + R",
    equations: "S: -beta*S*I/N; E: beta*S*I/N - sigma*E; I: sigma*E - (gamma + d)*I; R: gamma*I; D: d*I",
    parameters: "beta: 0.5, sigma: 0.2, gamma: 0.1, d: 0.01",
    initial: "S: 9e6, E: 20, I: 10, R: 0, D: 0",
    infected: "E I",
    R0: "beta/(gamma + d)",
    endemic: 0,
  },
  "closed SIS": {
    equations: "S: gamma*I - beta*S*I; I: I*(beta*S - gamma)",
    parameters: "beta: 0.4, gamma: 0.1",
    initial: "S: 0.99, I: 0.01",
    infected: "I",
    R0: "beta/gamma",
    endemic: 1,
  },
  "closed SIRS": {
    equations: "S: w*R - beta*S*I/N; I: beta*S*I/N - gamma*I; R: gamma*I - w*R",
    parameters: "beta: 0.4, gamma: 0.1, w: 0.01, N: 1e7",
    initial: "S: N - 5, I: 5, R: 0",
    infected: "I",
    R0: "beta/gamma",
    endemic: 1,
  },
  "SEIR with births mu*N": {
    definitions: "N: S + E + I + R",
    equations:
      "S: mu*N - beta*S*I/N - mu*S; E: beta*S*I/N - (sigma + mu)*E; I: sigma*E - (gamma + mu)*I; R: gamma*I - mu*R",
    parameters: "beta: 1.2, sigma: 0.125, gamma: 0.2, mu: 4e-5",
    initial: "S: 1e6, E: 0, I: 1, R: 3e6",
    infected: "E I",
    R0: "beta*sigma/((sigma + mu)*(gamma + mu))",
    endemic: 1,
  },
  "births and deaths equal in value only": {
    definitions: "N: S + I + R",
    equations: "S: b*N - beta*S*I/N - mu*S; I: beta*S*I/N - (gamma + mu)*I; R: gamma*I - mu*R",
    parameters: "beta: 0.5, gamma: 0.2, b: 0.01, mu: 0.01",
    initial: "S: 999, I: 1, R: 0",
    infected: "I",
    R0: "beta/(gamma + mu)",
    endemic: 1,
  },
  "births and deaths set to zero": {
    equations: "S: Lambda - beta*S*I - mu*S; I: beta*S*I - (gamma + mu)*I; R: gamma*I - mu*R",
    parameters: "Lambda: 0, beta: 0.002, gamma: 0.2, mu: 0",
    initial: "S: 499, I: 1, R: 0",
    infected: "I",
    R0: "500*beta/gamma",
    endemic: 0,
  },
  "logistic growth": {
    equations: "S: r*S*(1 - (S + I)/K) - beta*S*I; I: beta*S*I - (gamma + d)*I",
    parameters: "r: 0.3, K: 2000, beta: 0.001, gamma: 0.2, d: 0.1",
    initial: "S: 5, I: 1",
    infected: "I",
    R0: "beta*K/(gamma + d)",
    endemic: 1,
  },
  "logistic births from everyone, with vaccination": {
    definitions: "N: S + V + I",
    equations: "S: r*N*(1 - N/K) - beta*S*I - (mu + nu)*S + gamma*I; V: nu*S - mu*V; I: beta*S*I - (gamma + mu)*I",
    parameters: "r: 0.3, K: 2000, beta: 0.001, gamma: 0.2, mu: 0.02, nu: 0.03",
    initial: "S: 100, V: 0, I: 1",
    infected: "I",
    R0: "beta*K*(1 - mu/r)*mu/((mu + nu)*(gamma + mu))",
    endemic: 1,
  },
  "leaky vaccine that wanes": {
    definitions: "force: beta*I/(S + V + I + R)",
    equations:
      "S: Lambda - force*S - (nu + mu)*S + w*V; V: nu*S - (1 - e)*force*V - (w + mu)*V; I: force*(S + (1 - e)*V) - (gamma + mu)*I; R: gamma*I - mu*R",
    parameters: "Lambda: 100, beta: 0.9, nu: 0.02, w: 0.01, e: 0.8, gamma: 0.1, mu: 0.001",
    initial: "S: 1e4, V: 0, I: 1, R: 0",
    infected: "I",
    R0: "beta*(w + mu + (1 - e)*nu)/((gamma + mu)*(w + mu + nu))",
    endemic: 1,
  },
  "closed, with a waning vaccine": {
    equations: "S: w*V - nu*S - beta*S*I/N + gamma*I; V: nu*S - w*V; I: beta*S*I/N - gamma*I",
    parameters: "beta: 0.9, nu: 0.02, w: 0.01, gamma: 0.1, N: 500",
    initial: "S: 400, V: 90, I: 10",
    infected: "I",
    R0: "beta*w/(gamma*(w + nu))",
    endemic: 1,
  },
  "a vaccination rate of zero": {
    equations: "S: Lambda - beta*S*I - (nu + mu)*S; V: nu*S - mu*V; I: beta*S*I - (gamma + mu)*I",
    parameters: "Lambda: 10, beta: 0.001, nu: 0, gamma: 0.1, mu: 0.01",
    initial: "S: 400, V: 90, I: 10",
    infected: "I",
    R0: "beta*Lambda/((nu + mu)*(gamma + mu))",
    endemic: 1,
  },
  "reduced SIS": {
    equations: "i: beta*i*(1 - i) - gamma*i",
    parameters: "beta: 0.4, gamma: 0.1",
    initial: "i: 0.01",
    infected: "i",
    R0: "beta/gamma",
    endemic: 1,
  },
  "reduced SEIRS with vaccination": {
    definitions: "S: N - E - I - R",
    equations: "E: beta*S*I/N - (sigma + mu)*E; I: sigma*E - (gamma + mu)*I; R: gamma*I + nu*S - (w + mu)*R",
    parameters: "beta: 0.9, sigma: 0.3, gamma: 0.1, mu: 0.001, w: 0.02, nu: 0.01, N: 1e5",
    initial: "E: 0, I: 10, R: 0",
    infected: "E I",
    R0: "beta*sigma*(w + mu)/((sigma + mu)*(gamma + mu)*(w + mu + nu))",
    endemic: 1,
  },
  "reduced closed SIR": {
    equations: "I: beta*I*(N - I - R) - gamma*I; R: gamma*I",
    parameters: "beta: 0.001, gamma: 0.25, N: 1000",
    initial: "I: 10, R: 30",
    infected: "I",
    R0: "beta*N/gamma",
    endemic: 0,
  },
  "a logistic total as a state": {
    equations: "I: beta*I*(N - I)/N - (gamma + alpha)*I; N: r*N*(1 - N/K) - alpha*I",
    parameters: "beta: 0.5, gamma: 0.1, alpha: 0.02, r: 0.05, K: 1000",
    initial: "I: 1, N: 300",
    infected: "I",
    R0: "beta/(gamma + alpha)",
    endemic: 1,
  },
  "Ross-Macdonald": {
    equations: "x: m*a*b*y*(1 - x) - r*x; y: a*c*x*(1 - y) - g*y",
    parameters: "m: 10, a: 0.3, b: 0.5, c: 0.4, r: 0.01, g: 0.1",
    initial: "x: 0.01, y: 0",
    infected: "x y",
    R0: "a*sqrt(m*b*c/(r*g))",
    endemic: 1,
  },
  "a hospital that does not transmit": {
    equations:
      "S: Lambda - beta*S*I - mu*S; I: beta*S*I - (h + gamma + mu)*I; H: h*I - (k + mu)*H; R: gamma*I + k*H - mu*R; D: mu*H",
    parameters: "Lambda: 10, beta: 0.001, h: 0.05, gamma: 0.1, k: 0.2, mu: 0.01",
    initial: "S: 900, I: 10, H: 0, R: 0, D: 0",
    infected: "I",
    R0: "beta*Lambda/(mu*(h + gamma + mu))",
    endemic: 1,
  },
  "an asymptomatic branch": {
    definitions: "new: beta*S*(I + theta*A)",
    equations: "S: Lambda - new - mu*S; I: p*new - (gamma + mu)*I; A: (1 - p)*new - (k + mu)*A",
    parameters: "Lambda: 10, beta: 0.001, theta: 0.5, p: 0.6, gamma: 0.1, k: 0.2, mu: 0.01",
    initial: "S: 900, I: 10, A: 0",
    infected: "I A",
    R0: "beta*Lambda/mu*(p/(gamma + mu) + theta*(1 - p)/(k + mu))",
    endemic: 1,
  },
  relapse: {
    equations: "S: mu - beta*S*I - mu*S; I: beta*S*I - (gamma + mu)*I + k*R; R: gamma*I - (k + mu)*R",
    parameters: "beta: 0.3, gamma: 0.2, k: 0.03, mu: 0.02",
    initial: "S: 0.9, I: 0.1, R: 0",
    infected: "I R",
    R0: "beta*(k + mu)/(mu*(gamma + k + mu))",
    endemic: 1,
  },
  "closed, with reinfection": {
    equations: "S: -beta*S*I; I: beta*S*I + s*beta*R*I - gamma*I; R: gamma*I - s*beta*R*I",
    parameters: "beta: 0.6, gamma: 0.1, s: 0.5",
    initial: "S: 0.8, I: 0.1, R: 0.1",
    infected: "I",
    R0: "beta/gamma",
    endemic: 1,
  },
  "exogenous reinfection": {
    definitions: "force: beta*I/(S + E + I + T)",
    equations:
      "S: Lambda - force*S - mu*S; E: force*(S + T) - p*force*E - (k + mu)*E; I: p*force*E + k*E - (r + mu)*I; T: r*I - force*T - mu*T",
    parameters: "Lambda: 400, beta: 8, p: 0.9, k: 0.005, r: 2, mu: 0.016",
    initial: "S: 2e4, E: 100, I: 10, T: 0",
    infected: "E I",
    R0: "beta*k/((k + mu)*(r + mu))",
    endemic: 2,
  },
  "vertical transmission": {
    equations: "S: mu*(1 - q*I) - beta*S*I - mu*S; I: beta*S*I + q*mu*I - (gamma + mu)*I; R: gamma*I - mu*R",
    parameters: "beta: 0.3, gamma: 0.1, q: 0.4, mu: 0.02",
    initial: "S: 0.9, I: 0.1, R: 0",
    infected: "I",
    R0: "beta/(gamma + mu - q*mu)",
    endemic: 1,
  },
  "saturated treatment": {
    equations:
      "S: Lambda - beta*S*I - mu*S; I: beta*S*I - (gamma + mu)*I - r*I/(1 + a*I); R: gamma*I + r*I/(1 + a*I) - mu*R",
    parameters: "Lambda: 10, beta: 0.008, gamma: 0.1, mu: 0.1, r: 1, a: 2",
    initial: "S: 90, I: 10, R: 0",
    infected: "I",
    R0: "beta*Lambda/(mu*(gamma + mu + r))",
    endemic: 2,
  },
  "treatment up to a capacity": {
    equations: "S: Lambda - beta*S*I - mu*S; I: beta*S*I - (gamma + mu)*I - min(r*I, k)",
    parameters: "Lambda: 10, beta: 0.008, gamma: 0.1, mu: 0.1, r: 1, k: 0.5",
    initial: "S: 90, I: 10",
    infected: "I",
    R0: "beta*Lambda/(mu*(gamma + mu + r))",
    endemic: 2,
  },
  "incidence in I^2": {
    equations: "S: mu - beta*S*I^2 - mu*S; E: beta*S*I^2 - (sigma + mu)*E; I: sigma*E - (gamma + mu)*I",
    parameters: "beta: 30, sigma: 0.5, gamma: 0.1, mu: 0.02",
    initial: "S: 0.9, E: 0, I: 0.1",
    infected: "E I",
    R0: "0",
    endemic: 2,
  },
  "media coverage": {
    definitions: "new: (b1 - b2*I/(m + I))*S*I",
    equations: "S: gamma*I - new; I: new - gamma*I",
    parameters: "b1: 0.002, b2: 0.0015, m: 30, gamma: 0.5",
    initial: "S: 990, I: 10",
    infected: "I",
    R0: "1000*b1/gamma",
    endemic: 1,
  },
  "an exponential incidence, and awareness": {
    definitions: "new: c*S*(1 - exp(-b*I))",
    equations: "S: Lambda - new - k*S*M + w*A - mu*S; A: k*S*M - (w + mu)*A; I: new - (gamma + mu)*I; M: e*I - f*M",
    parameters: "Lambda: 10, c: 0.1, b: 0.01, k: 0.001, w: 0.05, gamma: 0.2, mu: 0.01, e: 0.1, f: 0.3",
    initial: "S: 990, A: 0, I: 10, M: 5",
    infected: "I",
    R0: "c*b*Lambda/(mu*(gamma + mu))",
    endemic: 1,
  },
  cholera: {
    equations: "S: n*(H - S) - a*B*S/(K + B); I: a*B*S/(K + B) - r*I; B: e*I - m*B",
    parameters: "n: 1e-4, H: 1e4, a: 1, K: 1e6, r: 0.2, e: 10, m: 0.33",
    initial: "S: 1e4, I: 1, B: 0",
    infected: "I B",
    R0: "a*e*H/(K*r*m)",
    endemic: 1,
  },
  "host and vector, with logistic larvae": {
    equations:
      "S_h: mu*N_h - b*p*S_h*I_v/N_h - mu*S_h; I_h: b*p*S_h*I_v/N_h - (gamma + mu)*I_h; L: f*(S_v + I_v)*(1 - L/K) - (s + d)*L; S_v: s*L - b*q*S_v*I_h/N_h - m*S_v; I_v: b*q*S_v*I_h/N_h - m*I_v",
    parameters: "mu: 4e-5, N_h: 1e5, b: 0.8, p: 0.375, q: 0.375, gamma: 0.2, f: 6, K: 3e5, s: 0.08, d: 0.25, m: 0.09",
    initial: "S_h: 1e5, I_h: 10, L: 10, S_v: 100, I_v: 0",
    infected: "I_h I_v",
    R0: "b*sqrt(p*q*s*K*(1 - m*(s + d)/(f*s))/(N_h*m^2*(gamma + mu)))",
    endemic: 1,
  },
  "host and vector, with direct transmission too": {
    equations: "S: mu - (a*W + c*I)*S - mu*S; I: (a*W + c*I)*S - (gamma + mu)*I; U: m - b*U*I - m*U; W: b*U*I - m*W",
    parameters: "mu: 0.01, a: 0.4, b: 0.3, c: 0.05, gamma: 0.1, m: 0.1",
    initial: "S: 1, I: 0.01, U: 1, W: 0",
    infected: "I W",
    R0: "(c/(gamma + mu) + sqrt((c/(gamma + mu))^2 + 4*a*b/(m*(gamma + mu))))/2",
    endemic: 1,
  },
  "a cycle of three hosts": {
    equations: "x: a*z*(1 - x) - p*x; y: b*x*(1 - y) - q*y; z: c*y*(1 - z) - r*z",
    parameters: "a: 1, b: 2, c: 3, p: 0.5, q: 0.6, r: 0.7",
    initial: "x: 0.1, y: 0, z: 0",
    infected: "x y z",
    R0: "(a*b*c/(p*q*r))^(1/3)",
    endemic: 1,
  },
  "two competing strains": {
    equations: "S: mu - (b1*I + b2*J)*S - mu*S; I: b1*S*I - (g1 + mu)*I; J: b2*S*J - (g2 + mu)*J",
    parameters: "mu: 0.02, b1: 0.5, b2: 0.9, g1: 0.2, g2: 0.25",
    initial: "S: 0.9, I: 0.05, J: 0.05",
    infected: "I J",
    R0: "max(b1/(g1 + mu), b2/(g2 + mu))",
    endemic: 2,
  },
  superinfection: {
    equations: "S: mu - (b1*I + b2*J)*S - mu*S; I: b1*S*I - s*b2*I*J - (g1 + mu)*I; J: b2*S*J + s*b2*I*J - (g2 + mu)*J",
    parameters: "mu: 0.1, b1: 1, b2: 0.8, g1: 0.02, g2: 0.4, s: 1",
    initial: "S: 0.9, I: 0.05, J: 0.05",
    infected: "I J",
    R0: "max(b1/(g1 + mu), b2/(g2 + mu))",
    endemic: 3,
  },
  "co-infection": {
    definitions: "f1: b1*(X + Z); f2: b2*(Y + Z)",
    equations:
      "S: mu - (f1 + f2 + mu)*S + g1*X + g2*Y; X: f1*S - (f2 + g1 + mu)*X + g2*Z; Y: f2*S - (f1 + g2 + mu)*Y + g1*Z; Z: f2*X + f1*Y - (g1 + g2 + mu)*Z",
    parameters: "mu: 0.02, b1: 0.5, b2: 0.9, g1: 0.2, g2: 0.25",
    initial: "S: 0.9, X: 0.05, Y: 0.05, Z: 0",
    infected: "X Y Z",
    R0: "max(b1/(g1 + mu), b2/(g2 + mu))",
    endemic: 3,
  },
  "two closed groups": {
    definitions: "f1: (a*I_1/N_1 + b*I_2/N_2)*S_1; f2: (c*I_1/N_1 + d*I_2/N_2)*S_2",
    equations: "S_1: -f1; I_1: f1 - g*I_1; R_1: g*I_1; S_2: -f2; I_2: f2 - g*I_2; R_2: g*I_2",
    parameters: "a: 0.5, b: 0.1, c: 0.2, d: 0.3, g: 0.25, N_1: 1000, N_2: 1000",
    initial: "S_1: 990, I_1: 10, R_1: 0, S_2: 900, I_2: 0, R_2: 100",
    infected: "I_1 I_2",
    R0: "(a + d + sqrt((a - d)^2 + 4*b*c))/(2*g)",
    endemic: 0,
  },
  "two patches with movement": {
    equations:
      "S1: L - b*S1*I1 - mu*S1 + m*(S2 - S1); I1: b*S1*I1 - (g + mu)*I1 + m*(I2 - I1); S2: L - b*S2*I2 - mu*S2 + m*(S1 - S2); I2: b*S2*I2 - (g + mu)*I2 + m*(I1 - I2)",
    parameters: "L: 10, b: 0.001, g: 0.2, mu: 0.01, m: 0.05",
    initial: "S1: 900, I1: 10, S2: 500, I2: 0",
    infected: "I1 I2",
    R0: "b*L/(mu*(g + mu))",
    endemic: 1,
  },
  "a virus that is used up, with logistic cells": {
    equations: "T: s + r*T*(1 - T/K) - d*T - k*T*V; I: k*T*V - delta*I; V: n*delta*I - c*V - k*T*V",
    parameters: "s: 10, r: 0.03, K: 1500, d: 0.02, k: 2.4e-5, delta: 0.26, n: 500, c: 2.4",
    initial: "T: 1000, I: 0, V: 0.001",
    infected: "I V",
    R0: "n/(1 + c*2*r/(k*K*(r - d + sqrt((r - d)^2 + 4*r*s/K))))",
    endemic: 1,
  },
  "a virus and an immune response": {
    equations: "x: L - d*x - beta*x*v; y: beta*x*v - a*y - p*y*z; v: k*y - u*v; z: c*y*z - b*z",
    parameters: "L: 1e5, d: 0.1, beta: 2e-7, a: 0.5, p: 1, k: 100, u: 5, c: 1e-5, b: 0.1",
    initial: "x: 1e6, y: 0, v: 1, z: 1",
    infected: "y v",
    R0: "beta*L*k/(d*a*u)",
    endemic: 2,
  },
  "disease in the prey of a predator": {
    equations: "S: r*S*(1 - S/K) - beta*S*I - a*S*P; I: beta*S*I - a*I*P - d*I; P: e*a*(S + I)*P - m*P",
    parameters: "r: 1, K: 100, beta: 0.05, a: 0.02, d: 0.3, e: 0.5, m: 0.4",
    initial: "S: 50, I: 5, P: 5",
    infected: "I",
    R0: "beta*m/(e*a)/(d + r*(1 - m/(e*a*K)))",
    endemic: 1,
  },
  "a season of zero amplitude and no imports": {
    equations: "S: mu - b*(1 + e*cos(t))*S*I - mu*S; I: b*(1 + e*cos(t))*S*I + k - (g + mu)*I",
    parameters: "mu: 0.02, b: 0.5, e: 0, k: 0, g: 0.1",
    initial: "S: 0.9, I: 0.1",
    infected: "I",
    R0: "b/(g + mu)",
    endemic: 1,
  },
} satisfies Record<string, KnownSpecimen>;

/** An SEIR model with births, ageing, and a contact matrix of one parameter for each pair of groups. */
export function ageStructured(groups: number): Model {
  const all = Array.from({ length: groups }, (_, k) => k);
  const ageing = (X: string, k: number): string => `${k > 0 ? ` + a*${X}_${k - 1}` : ""} - (a + mu)*${X}_${k}`;
  return build({
    definitions: [
      ...all.map((k) => `N_${k}: S_${k} + E_${k} + I_${k} + R_${k}`),
      ...all.map((k) => `f_${k}: beta*(${all.map((j) => `c_${k}_${j}*I_${j}/N_${j}`).join(" + ")})`),
    ].join(";"),
    equations: all
      .flatMap((k) => [
        `S_${k}: ${k === 0 ? "Lambda" : "0"} - f_${k}*S_${k}${ageing("S", k)}`,
        `E_${k}: f_${k}*S_${k} - sigma*E_${k}${ageing("E", k)}`,
        `I_${k}: sigma*E_${k} - gamma*I_${k}${ageing("I", k)}`,
        `R_${k}: gamma*I_${k}${ageing("R", k)}`,
      ])
      .join(";"),
    parameters: [
      `Lambda: 100, beta: 0.15, sigma: 0.2, gamma: 0.14, mu: 1e-5, a: ${groups / 25_000}`,
      ...all.flatMap((k) => all.map((j) => `c_${k}_${j}: ${(1 / (1 + (k - j) ** 2)).toFixed(5)}`)),
    ].join(", "),
    initial: all.map((k) => `S_${k}: 1e4, E_${k}: 0, I_${k}: 1, R_${k}: 0`).join(", "),
  });
}
