/** Populations with births and deaths. */
import { always, formula, holds, lyapunov, number, type Paper, THRESHOLD_THEOREMS, volterra } from "./entries.ts";

const tex = String.raw;

export const OPEN: Record<string, Paper> = {
  "leaky vaccination, switched off in the table": {
    model: `
equations:
  S: (1 - p)*Lambda - beta*S*I - (mu + phi)*S
  V: p*Lambda + phi*S - (1 - epsilon)*beta*V*I - mu*V
  I: beta*(S + (1 - epsilon)*V)*I - (gamma + mu + d)*I
  R: gamma*I - mu*R
parameters: {Lambda: 10, p: 0, phi: 0, epsilon: 0.8, beta: 0.001, mu: 0.02, gamma: 0.1, d: 0}
initial: {S: 490, V: 0, I: 10, R: 0}`,
    right: [
      formula("diseaseFree.V", "Lambda*(p*mu + phi)/(mu*(mu + phi))"),
      formula("R0", "beta*(S + (1 - epsilon)*V)/(gamma + mu + d)"),
      formula("R0", "beta*Lambda/(mu*(gamma + mu + d))", { set: { p: 0, phi: 0 } }),
      formula("diff(R0, p)", "-beta*Lambda*epsilon/((mu + phi)*(gamma + mu + d))"),
      formula("threshold.beta", "beta/R0"),
      number("diff(R0, d)", "-34.72"),
      number("R0", "2.5", { set: { p: 0.5 } }),
      always("diff(R0, phi) < 0"),
      always("dt(S + V + I + R) <= Lambda - mu*(S + V + I + R)"),
      ...THRESHOLD_THEOREMS,
      lyapunov("S - S_0 - S_0*ln(S/S_0) + V - V_0 - V_0*ln(V/V_0) + I", "diseaseFree", { if: "R0 <= 1" }),
    ],
    wrong: [formula("R0", "beta*Lambda/(mu*(gamma + mu))"), always("diff(R0, epsilon) > 0")],
  },
  "host and vector": {
    model: `
equations:
  S_h: mu_h*N_h - b*beta_h*S_h*I_v/N_h - mu_h*S_h
  I_h: b*beta_h*S_h*I_v/N_h - (gamma + mu_h)*I_h
  R_h: gamma*I_h - mu_h*R_h
  S_v: A - b*beta_v*S_v*I_h/N_h - mu_v*S_v
  I_v: b*beta_v*S_v*I_h/N_h - mu_v*I_v
parameters: {mu_h: 0.0000457, N_h: 10000, b: 0.5, beta_h: 0.75, beta_v: 1, gamma: 0.1428, A: 5000, mu_v: 0.25}
initial: {S_h: 9990, I_h: 10, R_h: 0, S_v: 20000, I_v: 0}`,
    right: [
      formula("R0", tex`R_0=\sqrt{\frac{b^2\beta_h\beta_v A}{N_h\mu_v^2(\gamma+\mu_h)}}`),
      formula("R0^2", "b^2*beta_h*beta_v*A/(N_h*mu_v^2*(gamma + mu_h))"),
      formula("sensitivity.mu_v", "-1"),
      formula("endemic.I_v", "b*beta_v*I_h*A/(mu_v*(b*beta_v*I_h + mu_v*N_h))"),
      number("sensitivity.A", "+0.5"),
      holds("mostSensitive(b, mu_v)"),
      ...THRESHOLD_THEOREMS,
      lyapunov("mu_v*I_h + b*beta_h*I_v", "diseaseFree", { if: "R0 <= 1", region: "S_h <= N_h and S_v <= A/mu_v" }),
    ],
    wrong: [formula("R0", "b^2*beta_h*beta_v*A/(N_h*mu_v*(gamma + mu_h))"), holds("mostSensitive(gamma)")],
  },
  "two strains": {
    model: `
equations:
  S: Lambda - beta_1*S*I_1 - beta_2*S*I_2 - mu*S
  I_1: beta_1*S*I_1 - (gamma_1 + mu)*I_1
  I_2: beta_2*S*I_2 - (gamma_2 + mu)*I_2
parameters: {Lambda: 1, beta_1: 0.05, beta_2: 0.04, gamma_1: 0.1, gamma_2: 0.15, mu: 0.1}
initial: {S: 8, I_1: 1, I_2: 1}`,
    right: [
      formula("R0", "max(beta_1*Lambda/(mu*(gamma_1 + mu)), beta_2*Lambda/(mu*(gamma_2 + mu)))"),
      formula("R0", tex`\max\{R_1, R_2\}`, {
        let: { R_1: "beta_1*Lambda/(mu*(gamma_1 + mu))", R_2: "beta_2*Lambda/(mu*(gamma_2 + mu))" },
      }),
      formula("endemic.S", "(gamma_1 + mu)/beta_1"),
      formula("endemic.I_2", "Lambda/(gamma_2 + mu) - mu/beta_2"),
      formula("endemic.I_2", "Lambda/(gamma_2 + mu) - mu/beta_2", { if: "endemic.I_2 > 0" }),
      number("endemic.I_2", "1.5"),
      ...THRESHOLD_THEOREMS,
      always("endemic.I_1*endemic.I_2 == 0", "R0 > 1"),
    ],
    wrong: [
      formula("R0", "beta_1*Lambda/(mu*(gamma_1 + mu))"),
      formula("endemic.S", "gamma_1/beta_1"),
      formula("endemic.I_2", "Lambda/(gamma_2 + mu) + mu/beta_2"),
    ],
  },
  cholera: {
    model: `
equations:
  S: n*(H - S) - a*B/(K + B)*S
  I: a*B/(K + B)*S - r*I
  B: e*I - m*B
parameters: {H: 10000, n: 0.0001, a: 1, K: 1e6, r: 0.2, m: 0.33, e: 10}
initial: {S: 9999, I: 1, B: 0}`,
    right: [
      formula("R0", "a*e*H/(K*r*m)"),
      formula("endemic.B", "n*K*(R0 - 1)/(a + n)"),
      { quantity: "endemic.B", rootOf: "(a + n)*B^2 - n*K*(R0 - 1)*B" },
      number("R0", "1.515"),
      ...THRESHOLD_THEOREMS,
      holds("bifurcation.forward"),
    ],
    wrong: [formula("R0", "a*e*H/(r*m)"), { quantity: "endemic.B", rootOf: "a*B - n*K*(R0 - 1)" }],
  },
  "saturated treatment, with a backward bifurcation": {
    model: `
equations:
  S: Lambda - beta*S*I - mu*S
  I: beta*S*I - (gamma + mu)*I - r*I/(1 + k*I)
parameters: {Lambda: 10, beta: 0.01, mu: 0.1, gamma: 0.1, r: 1, k: 1}
initial: {S: 90, I: 10}`,
    right: [
      formula("R0", "beta*Lambda/(mu*(gamma + mu + r))"),
      { quantity: "endemic.I", rootOf: "beta*Lambda*(1 + k*I) - (mu + beta*I)*((gamma + mu)*(1 + k*I) + r)" },
      formula("endemic.I", "(-b + sqrt(b^2 - 4*a*c))/(2*a)", {
        let: {
          a: "beta*k*(gamma + mu)",
          b: "beta*(gamma + mu + r) + mu*k*(gamma + mu) - beta*Lambda*k",
          c: "mu*(gamma + mu + r)*(1 - R0)",
        },
      }),
      formula("endemic.I", "(-b - sqrt(b^2 - 4*a*c))/(2*a)", {
        let: {
          a: "beta*k*(gamma + mu)",
          b: "beta*(gamma + mu + r) + mu*k*(gamma + mu) - beta*Lambda*k",
          c: "mu*(gamma + mu + r)*(1 - R0)",
        },
      }),
      number("endemic.count", "2"),
      holds("bifurcation.backward"),
      always("endemic.count == 1", "R0 > 1"),
      always("bifurcation.backward == (r*k*mu > (gamma + mu + r)^2*mu/Lambda)"),
    ],
    wrong: [
      always("not endemic.exists", "R0 < 1"),
      always("diseaseFree.globallyStable", "R0 < 1"),
      holds("bifurcation.forward"),
    ],
  },
  "logistic growth": {
    model: `
equations: {S: r*S*(1 - S/K) - beta*S*I, I: beta*S*I - (mu + gamma)*I}
parameters: {r: 0.5, K: 100, beta: 0.01, mu: 0.1, gamma: 0.2}
initial: {S: 90, I: 10}`,
    right: [
      formula("R0", "beta*K/(mu + gamma)"),
      formula("endemic.I", "r/beta*(1 - 1/R0)"),
      formula("diseaseFree.eigenvalue", "-r"),
      formula("endemic.jacobian(2, 2)", "0"),
      ...THRESHOLD_THEOREMS,
      always("endemic.jacobian(2, 2) <= 0", "R0 > 1"),
      always("endemic.I > 0 and endemic.S < K", "R0 > 1"),
      lyapunov(`${volterra("S")} + ${volterra("I")}`, "endemic", { derivative: "-r/K*(S - endemic.S)^2" }),
      lyapunov(tex`V = S - S^* - S^*\ln\frac{S}{S^*} + I - I^* - I^*\ln\frac{I}{I^*}`, "endemic"),
      lyapunov("S - K - K*ln(S/K) + I", "diseaseFree", { if: "R0 <= 1" }),
    ],
    wrong: [lyapunov("(S - endemic.S)^2 + (I - endemic.I)^2", "endemic")],
  },
  "awkward names": {
    model: `
equations:
  constructor: pi - lambda*constructor*J - e*constructor
  E: lambda*constructor*J - (N + e)*E
  J: N*E - (gamma + e)*J
parameters: {pi: 2, lambda: 0.05, e: 0.1, N: 0.3, gamma: 0.2}
initial: {constructor: 19, E: 0, J: 1}`,
    right: [
      formula("R0", tex`\frac{\lambda \pi N}{e (N + e)(\gamma + e)}`),
      formula("endemic.J", "e*(R0 - 1)/lambda"),
      number("endemic.constructor", "8"),
      ...THRESHOLD_THEOREMS,
    ],
    wrong: [formula("endemic.constructor", "pi/e")],
  },
  "R_0 as an input": {
    model: `
definitions: {beta: R_0*(gamma + mu)}
equations: {S: mu - beta*S*I - mu*S, I: beta*S*I - (gamma + mu)*I}
parameters: {R_0: 3, gamma: 0.2, mu: 0.01}
initial: {S: 0.9, I: 0.1}`,
    right: [
      formula("R0", "R_0"),
      formula("endemic.S", "1/R_0"),
      formula("R0", "beta/(gamma + mu)"),
      always("endemic.stable", "R_0 > 1"),
    ],
    wrong: [formula("endemic.I", "mu*R_0/beta")],
  },
  "R0 as the paper's own, wrong, definition": {
    model: `
definitions: {R0: beta/gamma}
equations: {S: mu - beta*S*I - mu*S, I: beta*S*I - (gamma + mu)*I}
parameters: {beta: 0.6, gamma: 0.2, mu: 0.1}
initial: {S: 0.9, I: 0.1}`,
    right: [number("R0", "2.0"), formula("R0", "beta/(gamma + mu)")],
    wrong: [number("R0", "3.0"), formula("R0", "R0"), always("endemic.exists", "R0 > 1")],
  },
  "blank and assumed values": {
    model: `
equations: {S: Lambda - beta*S*I - mu*S, I: beta*S*I - (gamma + mu)*I, R: gamma*I - mu*R}
parameters: {Lambda: 10, beta: null, mu: 0.1, gamma: {value: 0.4, status: assumed}}`,
    right: [
      formula("R0", "beta*Lambda/(mu*(gamma + mu))"),
      formula("endemic.I", "mu*(R0 - 1)/beta"),
      number("diseaseFree.S", "100"),
      number("sensitivity.beta", "1"),
      number("R0", "2", { set: { beta: 0.01, gamma: 0.4 } }),
      holds("sensitivity.gamma < 0"),
      { holds: "endemic.stable", set: { beta: 0.01, gamma: 0.4 } },
      always("R0 > 1", undefined, { over: { beta: [0.01, 0.1] }, set: { gamma: 0.4 } }),
      ...THRESHOLD_THEOREMS,
    ],
    wrong: [
      number("diseaseFree.S", "90"),
      formula("R0", "beta/(gamma + mu)"),
      { holds: "diseaseFree.stable", set: { beta: 0.01, gamma: 0.4 } },
    ],
    open: [
      number("R0", "2"),
      holds("R0 > 1"),
      holds("endemic.stable"),
      number("peak(I)", "12"),
      number("threshold.beta", "0.005"),
    ],
  },
};
