/** Populations of constant size, where papers use the size freely in place of the sum of the states. */
import { always, formula, holds, lyapunov, number, type Paper, THRESHOLD_THEOREMS, volterra } from "./entries.ts";

const tex = String.raw;

export const CLOSED: Record<string, Paper> = {
  "SIR with N as a parameter": {
    model: `
equations: {S: -beta*S*I/N, I: beta*S*I/N - gamma*I, R: gamma*I}
parameters: {beta: 0.5, gamma: 0.2, N: 1000}
initial: {S: 990, I: 10, R: 0}
until: 400`,
    right: [
      formula("R0", tex`R_0 = \frac{\beta}{\gamma}`),
      formula("R0", tex`$\mathcal{R}_0 = \beta/\gamma$.`),
      formula("R0", "R0 = beta/gamma"),
      formula("diseaseFree.S", "N"),
      formula("dt(S + I + R)", "0"),
      formula("diseaseFree.eigenvalue", "beta - gamma"),
      formula("diseaseFree.eigenvalue", "0"),
      formula("diseaseFree.jacobian(1, 2)", "-beta"),
      formula("rate.I", tex`\frac{dI}{dt} = \gamma I (R_0 S/N - 1)`),
      formula("dt(I + S - N/R0*ln(S))", "0"),
      formula("peak(I)", "initial.I + initial.S - N/R0*(1 + ln(R0*initial.S/N))", { if: "R0*initial.S > 1.2*N" }),
      formula("threshold.beta", "gamma"),
      { quantity: "final(S)", rootOf: "ln(initial.S/final(S)) = R0*(1 - final(S)/N)" },
      number("peak(I)", "237.5"),
      number("1 - 1/R0", "60%"),
      always("not endemic.exists"),
      always("rate.I <= 0", "R0 < 1 and S <= N"),
      always("rate.S <= 0"),
      holds("not diseaseFree.stable"),
    ],
    wrong: [formula("R0", tex`R_0 = \frac{\beta N}{\gamma}`), number("peak(I)", "260"), always("rate.I <= 0")],
  },
  "SIS with N defined": {
    model: `
definitions: {N: S + I}
equations: {S: -beta*S*I/N + gamma*I, I: beta*S*I/N - gamma*I}
parameters: {beta: 0.5, gamma: 0.2}
initial: {S: 990, I: 10}`,
    right: [
      formula("R0", "beta/gamma"),
      formula("endemic.I", "N*(1 - 1/R0)"),
      formula("endemic.S", tex`S^* = \frac{\gamma N}{\beta}`),
      formula("endemic.eigenvalue", "gamma - beta"),
      formula("diseaseFree.S", "N"),
      formula("rate.I", "(beta - gamma)*I - beta*I^2/N"),
      number("endemic.I", "600"),
      ...THRESHOLD_THEOREMS,
      always("endemic.globallyStable", "R0 > 1"),
      lyapunov("I", "diseaseFree", { if: "R0 <= 1" }),
      lyapunov(volterra("I"), "endemic", { derivative: "-beta/N*(I - endemic.I)^2" }),
    ],
    wrong: [formula("endemic.I", "N/R0"), always("endemic.exists"), lyapunov("I", "diseaseFree")],
  },
  "SIRS in shares": {
    model: `
equations: {s: -beta*s*i + omega*r, i: beta*s*i - gamma*i, r: gamma*i - omega*r}
parameters: {beta: 0.5, gamma: 0.2, omega: 0.05}
initial: {s: 0.99, i: 0.01, r: 0}`,
    right: [
      formula("R0", "beta/gamma"),
      formula("endemic.i", "omega*(1 - 1/R0)/(gamma + omega)"),
      formula("endemic.r", "1 - s - i"),
      formula("rate.s", "-beta*s*i + omega*(1 - s - i)"),
      formula("endemic.coefficient(1)", "beta*i + omega"),
      formula("endemic.coefficient(2)", "beta*i*(gamma + omega)"),
      formula("diseaseFree.eigenvalue", "-omega"),
      ...THRESHOLD_THEOREMS,
      always("diseaseFree.globallyStable", "R0 < 1"),
      always("rate.i <= 0", "R0 < 1"),
      lyapunov("i", "diseaseFree", { if: "R0 <= 1" }),
      lyapunov(`${volterra("i")} + beta/(2*gamma)*(r - endemic.r)^2`, "endemic"),
    ],
    wrong: [formula("rate.s", "-beta*s*i + omega*(1 - s)"), formula("endemic.i", "1 - 1/R0")],
  },
  "SEIR with births mu*N": {
    model: `
equations:
  S: mu*N - beta*S*I/N - mu*S
  E: beta*S*I/N - (sigma + mu)*E
  I: sigma*E - (gamma + mu)*I
  R: gamma*I - mu*R
parameters: {beta: 0.9, gamma: 0.2, sigma: 0.25, mu: 0.00004, N: 1e6}
initial: {S: 999990, E: 0, I: 10, R: 0}`,
    right: [
      formula("R0", tex`\frac{\beta\sigma}{(\sigma+\mu)(\gamma+\mu)}`),
      formula("R0", "beta*sigma*S_0/(N*(sigma + mu)*(gamma + mu))"),
      formula("R0", tex`\frac{\beta\sigma S^0}{N(\sigma+\mu)(\gamma+\mu)}`),
      formula("R0", tex`\frac{\beta\sigma S_0}{N(\sigma+\mu)(\gamma+\mu)}`),
      formula("R0", "beta*sigma*S^0/(N*(sigma + mu)*(gamma + mu))"),
      formula("endemic.I", tex`I^* = \frac{\mu N}{\beta}(R_0 - 1)`),
      formula("endemic.R", "N - S - E - I"),
      formula("dt(S + E + I + R)", "0"),
      formula("dt(S + E + I + R)", "mu*N - mu*(S + E + I + R)"),
      formula("diseaseFree.eigenvalue", "(-(sigma + gamma + 2*mu) + sqrt((sigma - gamma)^2 + 4*beta*sigma))/2"),
      formula("diseaseFree.coefficient(2, -mu, -mu)", "(sigma + mu)*(gamma + mu)*(1 - R0)"),
      formula("sensitivity.sigma", "mu/(sigma + mu)"),
      formula("sensitivity.N", "0"),
      ...THRESHOLD_THEOREMS,
      lyapunov("sigma*E + (sigma + mu)*I", "diseaseFree", { if: "R0 <= 1" }),
      lyapunov(`${volterra("S")} + ${volterra("E")} + (sigma + mu)/sigma*${volterra("I")}`, "endemic"),
    ],
    wrong: [
      formula("R0", "beta/(gamma + mu)"),
      formula("R0", "0.5*beta*sigma/((sigma + mu)*(gamma + mu))"),
      formula("endemic.I", "mu*(R0 - 1)/beta"),
      formula("dt(S + E + I + R)", "-mu*N"),
    ],
  },
  "SIR with births and N defined": {
    model: `
definitions: {N: S + I + R}
equations: {S: mu*N - beta*S*I/N - mu*S, I: beta*S*I/N - (gamma + mu)*I, R: gamma*I - mu*R}
parameters: {beta: 0.5, gamma: 0.2, mu: 0.01}
initial: {S: 990, I: 10, R: 0}`,
    right: [
      formula("endemic.I", "mu*N*(R0 - 1)/beta"),
      formula("dt(N)", "0"),
      formula("jacobian(1, 1)", "-beta*I/N - mu"),
      formula("jacobian(2, 2)", "beta*S/N - gamma - mu"),
      formula("jacobian(2, 2)", "beta*S/N - beta*S*I/N^2 - gamma - mu"),
      formula("diseaseFree.jacobian(1, 1)", "-mu"),
      formula("endemic.jacobian(1, 1)", "-mu*R0"),
      formula("diseaseFree.eigenvalue", "-mu"),
      formula("endemic.eigenvalue", "-mu"),
      formula("endemic.coefficient(1, -mu)", "mu*R0"),
      formula("endemic.coefficient(2, -mu)", "mu*(gamma + mu)*(R0 - 1)"),
      number("endemic.eigenvalue", "-0.01"),
      ...THRESHOLD_THEOREMS,
      lyapunov(`${volterra("S")} + ${volterra("I")}`, "endemic"),
    ],
    wrong: [
      formula("jacobian(1, 1)", "-beta*I/N"),
      formula("endemic.eigenvalue", "-gamma"),
      formula("endemic.coefficient(1, -mu)", "R0"),
    ],
  },
  "a reduced SIRS": {
    model: `
equations: {S: -beta*S*I + omega*(1 - S - I), I: beta*S*I - gamma*I}
parameters: {beta: 0.5, gamma: 0.2, omega: 0.05}
initial: {S: 0.99, I: 0.01}`,
    right: [
      formula("R0", "beta/gamma"),
      formula("diseaseFree.S", "1"),
      formula("endemic.I", "omega*(beta - gamma)/(beta*(gamma + omega))"),
      ...THRESHOLD_THEOREMS,
      always("endemic.globallyStable", "R0 > 1"),
      lyapunov("I", "diseaseFree", { if: "R0 <= 1", region: "S + I <= 1" }),
    ],
    wrong: [always("diff(endemic.I, omega) < 0", "R0 > 1")],
  },
  "SIS as one equation": {
    model: `
equations: {I: beta*I*(N - I)/N - gamma*I}
parameters: {beta: 0.5, gamma: 0.2, N: 100}
initial: {I: 1}`,
    right: [
      formula("R0", "beta/gamma"),
      formula("endemic.I", "N*(1 - gamma/beta)"),
      formula("at(I, 3)", "N*(1 - 1/R0)/(1 + (N*(1 - 1/R0) - 1)*exp(-3*(beta - gamma)))"),
      ...THRESHOLD_THEOREMS,
      always("diseaseFree.globallyStable", "R0 < 1"),
    ],
    wrong: [formula("endemic.I", "1 - gamma/beta")],
  },
  "mass action in a closed population of 763": {
    model: `
equations: {S: -beta*S*I, I: beta*S*I - gamma*I, R: gamma*I}
parameters: {beta: 0.00218, gamma: 0.44}
initial: {S: 762, I: 1, R: 0}`,
    right: [
      formula("R0", "beta*N/gamma", { let: { N: "S + I + R" } }),
      number("R0", "3.78"),
      formula("R0", "763*beta/gamma"),
    ],
    wrong: [formula("R0", "beta/gamma")],
  },
};
