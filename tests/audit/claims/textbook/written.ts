/** Models as papers set them up: with tied values, derived rates, counters, predators and other readings. */
import { always, formula, holds, lyapunov, number, type Paper, volterra } from "./entries.ts";

const tex = String.raw;

export const WRITTEN: Record<string, Paper> = {
  "Kermack and McKendrick, with a counter of cases": {
    model: `
equations: {S: -beta*S*I, I: beta*S*I - gamma*I, R: gamma*I, C: beta*S*I}
parameters: {beta: 0.002, gamma: 0.5, S_0: 762, I_0: 1}
initial: {S: S_0, I: I_0, R: 0, C: 0}
until: 100`,
    right: [
      formula("R0", tex`\frac{\beta S_0}{\gamma}`),
      formula("R0", "beta*initial.S/gamma"),
      formula("peak(I)", "I_0 + S_0 - gamma/beta*(1 + ln(beta*S_0/gamma))", { if: "beta*S_0 > gamma" }),
      formula("final(C)", "S_0 - final(S)"),
      formula("at(S, peakTime(I))", "gamma/beta", { if: "beta*S_0 > 1.5*gamma" }),
    ],
    wrong: [formula("R0", "beta*I_0/gamma"), formula("peak(I)", "S_0 - gamma/beta", { if: "beta*S_0 > gamma" })],
  },
  "births equal to deaths under two names": {
    model: `
definitions: {N: S + I + R}
equations: {S: b*N - beta*S*I/N - mu*S, I: beta*S*I/N - (gamma + mu)*I, R: gamma*I - mu*R}
parameters: {b: 0.01, mu: 0.01, beta: 0.5, gamma: 0.2}
initial: {S: 990, I: 10, R: 0}`,
    right: [
      formula("R0", "beta/(gamma + mu)"),
      formula("R0", "beta/(gamma + mu)", { set: { b: "mu" } }),
      formula("endemic.S", "N/R0"),
      formula("endemic.S", "N/R0", { set: { b: "mu" } }),
      always("endemic.exists == (R0 > 1)", undefined, { set: { b: "mu" } }),
      always("endemic.exists == (R0 > 1)"),
      always("diseaseFree.stable", "R0 < 1"),
      number("endemic.S", "420"),
    ],
    wrong: [formula("R0", "beta/gamma", { set: { b: "mu" } })],
  },
  "durations, readings and conditions in LaTeX": {
    model: `
equations:
  S: Lambda - beta*S*I/(1 + alpha*I) - mu*S
  I: beta*S*I/(1 + alpha*I) - (gamma + mu)*I
  R: gamma*I - mu*R
parameters: {Lambda: 10, beta: 0.01, alpha: 0.1, mu: 0.1, D: 5, gamma: 1/D}
initial: {first: {S: 90, I: 10, R: 0}, second: {S: 50, I: 50, R: 0}}
variants:
  half-rate: {reason: The text halves it., parameters: {beta: 0.005}}
  2nd form: {reason: Without saturation., equations: {S: Lambda - beta*S*I - mu*S, I: beta*S*I - (gamma + mu)*I}}`,
    right: [
      formula("R0", "ℛ₀ = β*Λ/(μ*(γ + μ))"),
      formula("sensitivity.D", "gamma/(gamma + mu)"),
      formula("endemic.I", tex`I^{*} &= \frac{\mu(\mathcal{R}_{0} - 1)}{\beta + \alpha\mu}`),
      formula("endemic.I", "mu*(R0 - 1)/beta", { variant: "2nd form" }),
      formula("endemic.R", "gamma*I^*/mu"),
      formula("endemic.R", "gamma*I_star/mu", { let: { I_star: "I^*" } }),
      number("variant.half-rate.R0/R0", "0.5"),
      number("at(I, 0)", "50", { start: "second" }),
      always("diseaseFree.stable", tex`\mathcal{R}_0 < 1`),
      always("diseaseFree.stable", tex`R_0 \leq 0.9`),
      always("diseaseFree.stable", "0.5 < R_0 < 1"),
      always("endemic.stable"),
      always("not(endemic.stable)", "R0 < 1"),
      always("endemic.I < variant.2nd form.endemic.I", "R0 > 1"),
      always("endemic.coefficient(1)*endemic.coefficient(2) > endemic.coefficient(3)", "R0 > 1"),
      always("sensitivity.alpha == 0"),
      always("abs(sensitivity.D) < 1"),
      holds("variant.half-rate.endemic.stable"),
      lyapunov(`${volterra("S")} + ${volterra("I")}`, "endemic"),
    ],
    wrong: [
      always("diseaseFree.stable", "0.5 < R0 < 2"),
      formula("endemic.I", "mu*(R0 - 1)/beta"),
      always("sensitivity.beta > 1"),
    ],
  },
  "virus in a host": {
    model: `
equations: {T: s - d*T - k*V*T, I: k*V*T - delta*I, V: N*delta*I - c*V}
parameters: {s: 10000, d: 0.01, k: 2.4e-8, delta: 1, N: 3000, c: 23}
initial: {T: 1e6, I: 0, V: 0.001}`,
    right: [
      formula("R0", "k*N*T_0/c"),
      formula("endemic.V", "d*(R0 - 1)/k"),
      always("endemic.globallyStable", "R0 > 1"),
      lyapunov(`${volterra("T")} + ${volterra("I")} + ${volterra("V")}/N`, "endemic"),
      lyapunov("T_0*(T/T_0 - 1 - ln(T/T_0)) + I + V/N", "diseaseFree", {
        if: "R0 <= 1",
        derivative: tex`\dot V = -\frac{d (T - T_0)^2}{T} + \frac{c}{N}(R_0 - 1)V`,
      }),
    ],
    wrong: [lyapunov(`${volterra("T")} + ${volterra("I")} + ${volterra("V")}`, "endemic")],
  },
  "a bound given by name": {
    model: `
equations: {S: -beta*S*I, I: beta*S*I - gamma*I}
parameters: {beta: 0.5, gamma: 0.1, c: 0.2, u_max: 0.4}
initial: {S: 0.9, I: 0.1}
control:
  controls: {u: {min: 0, max: u_max}, v: {min: 0, max: u_max}}
  equations: {S: -beta*S*I - u*S, I: beta*S*I - (gamma + v)*I}
  minimize: I + c*u + v^2
  horizon: 10`,
    right: [
      formula("law.u", "if(lambda_S*S > c, u_max, 0)"),
      formula("law.u", "if(lambda_S*S > c, 0.4, 0)"),
      formula("law.u", "u_max*(lambda_S*S > c)"),
      formula("law.v", "min(u_max, max(0, lambda_I*I/2))"),
      formula("law.v", "piecewise(0, lambda_I*I/2 <= 0, u_max, lambda_I*I/2 >= u_max, lambda_I*I/2)"),
      formula("law.v", "piecewise(0, lambda_I*I <= 0, u_max, lambda_I*I >= 2*u_max, lambda_I*I/2)"),
      formula("law.v", "1/2*min(2*u_max, max(0, lambda_I*I))"),
      formula("costate.S", tex`\lambda_1'(t) = \lambda_1(t)(\beta I(t) + u(t)) - \lambda_2(t)\beta I(t)`),
      formula("costate.S", tex`\dot{\lambda}_{S} = \lambda_S(\beta I^* + u^*) - \lambda_I\beta I^*`),
      formula("hamiltonian", "H(t, x, u) = I + c*u + v^2 - lambda_1*(beta*I + u)*S + lambda_2*(beta*S - gamma - v)*I"),
    ],
    wrong: [
      formula("law.u", "if(lambda_S > c, 0.4, 0)"),
      formula("law.u", "if(lambda_S*S > 2*c, u_max, 0)"),
      formula("law.v", "piecewise(0, lambda_I*I <= 0, u_max, lambda_I*I >= u_max, lambda_I*I/2)"),
    ],
  },
};
