/** Correct models of many shapes. Each has something that a careless check would take for a fault. */
export const model = (equations: string, parameters: string, initial: string, more = ""): string =>
  `equations:\n${equations.replace(/^\s*\n/, "").replace(/^ +/gm, "  ")}\nparameters: {${parameters}}\ninitial: {${initial}}\n${more}`;

export const TEXTBOOK: Record<string, string> = {
  "closed SIR": model(
    `
    S: -beta*S*I/N
    I: beta*S*I/N - gamma*I
    R: gamma*I`,
    "beta: {value: 0.3, unit: 1/day}, gamma: {value: 0.1, unit: per day, description: recovery rate}, N: {value: 1000, unit: people}",
    "S: 990, I: 10, R: 0",
  ),
  "SIR without its R": model(
    `
    S: -beta*S*I
    I: beta*S*I - gamma*I`,
    "beta: {value: 0.0003, unit: 1/day}, gamma: {value: 0.1, unit: 1/day, description: recovery rate}",
    "S: 990, I: 10",
  ),
  "SEIR with births and disease deaths": model(
    `
    S: Lambda - beta*S*I/N - mu*S
    E: beta*S*I/N - (sigma + mu)*E
    I: sigma*E - (gamma + mu + delta)*I
    R: gamma*I - mu*R`,
    "Lambda: {value: 10, unit: orang/hari}, beta: {value: 0.5, unit: day^-1}, sigma: 0.2, gamma: 0.1, mu: {value: 0.01, unit: per hari}, delta: 0.02",
    "S: 990, E: 0, I: 10, R: 0",
    "definitions: {N: S + E + I + R}",
  ),
  "SIRS with births per head and newborn vaccination": model(
    `
    S: (1 - p)*b*N - beta*S*I/N - mu*S + omega*R
    I: beta*S*I/N - (gamma + mu)*I
    R: p*b*N + gamma*I - (mu + omega)*R`,
    "b: 0.02, p: 0.4, beta: 0.5, gamma: 0.1, mu: 0.01, omega: 0.05",
    "S: 990, I: 10, R: 0",
    "definitions: {N: S + I + R}",
  ),
  "births that replace deaths": model(
    `
    S: mu*(I + R) + delta*I - beta*S*I
    I: beta*S*I - (gamma + mu + delta)*I
    R: gamma*I - mu*R`,
    "beta: 0.5, gamma: 0.1, mu: 0.01, delta: 0.02",
    "S: 0.99, I: 0.01, R: 0",
  ),
  "SIRS reduced to two states": model(
    `
    S: omega*(N - S - I) - beta*S*I/N
    I: beta*S*I/N - gamma*I`,
    "beta: 0.5, gamma: 0.1, omega: 0.05, N: 1000",
    "S: 990, I: 10",
  ),
  "SIRS reduced and multiplied out": model(
    `
    s: omega - omega*s - omega*i - beta*s*i
    i: beta*s*i - gamma*i`,
    "beta: 0.5, gamma: 0.1, omega: 0.05",
    "s: 0.9, i: 0.1",
  ),
  "SEIR without its S": model(
    `
    E: beta*(1 - E - I - R)*I - (sigma + mu)*E
    I: sigma*E - (gamma + mu)*I
    R: gamma*I - mu*R`,
    "beta: 0.5, sigma: 0.2, gamma: 0.1, mu: 0.01",
    "E: 0, I: 0.01, R: 0",
  ),
  "linearised SEI": model(
    `
    E: beta*I - sigma*E
    I: sigma*E - gamma*I`,
    "beta: 0.5, sigma: 0.2, gamma: 0.1",
    "E: 0, I: 1",
  ),
  "counters of cases and deaths": model(
    `
    C: sigma*E
    R_total: gamma*I
    S: -beta*S*I/N
    E: beta*S*I/N - sigma*E
    I: sigma*E - (gamma + delta)*I
    R: gamma*I
    D: delta*I
    reported: rho*I
    infections: beta*S*I/N`,
    "beta: 0.5, sigma: 0.2, gamma: 0.1, delta: 0.01, rho: 0.3",
    "C: 0, R_total: 0, S: 990, E: 0, I: 10, R: 0, D: 0, reported: 0, infections: 0",
    "definitions: {N: S + E + I + R}",
  ),
  "case fatality as a share": model(
    `
    S: -beta*S*I
    I: beta*S*I - gamma*I
    R: (1 - f)*gamma*I`,
    "beta: 0.5, gamma: {value: 0.1, description: recovery rate}, f: 0.2",
    "S: 0.99, I: 0.01, R: 0",
  ),
  "shares that add up only in value": model(
    `
    S: -beta*S*(I + A)
    E: beta*S*(I + A) - sigma*E
    I: p*sigma*E - gamma*I
    A: q*sigma*E - gamma*A
    R: gamma*(I + A)`,
    "beta: 0.5, sigma: 0.2, gamma: 0.1, p: 0.7, q: 0.3",
    "S: 0.99, E: 0, I: 0.01, A: 0, R: 0",
  ),
  "a lumped rate of leaving": model(
    `
    S: mu - beta*S*I - mu*S
    E: beta*S*I - k*E
    I: sigma*E - (gamma + mu)*I
    R: gamma*I - mu*R`,
    "beta: 0.5, sigma: 0.2, gamma: 0.1, mu: 0.01, k: 0.21",
    "S: 0.99, E: 0, I: 0.01, R: 0",
  ),
  "survival through latency": model(
    `
    S: Lambda - beta*S*I - mu*S
    I: exp(-mu*tau)*beta*S*I - (gamma + mu)*I
    R: gamma*I - mu*R`,
    "Lambda: 1, beta: 0.005, gamma: 0.1, mu: 0.01, tau: 5",
    "S: 99, I: 1, R: 0",
  ),
  "tuberculosis with fast progression, relapse and reinfection": model(
    `
    S: Lambda - lambda*S - mu*S
    E: (1 - p)*lambda*S + q*lambda*R - (k + mu)*E - f*lambda*E
    I: p*lambda*S + k*E + f*lambda*E + w*R - (r + mu + d)*I
    R: r*I - (w + mu)*R - q*lambda*R`,
    "Lambda: 100, beta: 8, p: 0.05, q: 0.5, f: 0.4, k: 0.005, w: 0.01, r: 1, mu: 0.02, d: 0.1",
    "S: 4000, E: 900, I: 50, R: 50",
    "definitions: {N: S + E + I + R, lambda: beta*I/N}",
  ),
  "vertical transmission": model(
    `
    S: b - beta*S*I - p*b*E - q*b*I - b*S
    E: beta*S*I + p*b*E + q*b*I - (sigma + b)*E
    I: sigma*E - (gamma + b)*I
    R: gamma*I - b*R`,
    "b: 0.02, p: 0.3, q: 0.6, beta: 0.5, sigma: 0.2, gamma: 0.1",
    "S: 0.9, E: 0, I: 0.1, R: 0",
  ),
  "maternal immunity": model(
    `
    M: b*(N - S) - (delta + d)*M
    S: b*S + delta*M - beta*S*I/N - d*S
    E: beta*S*I/N - (sigma + d)*E
    I: sigma*E - (gamma + d)*I
    R: gamma*I - d*R`,
    "b: 0.02, d: 0.01, delta: 2, beta: 300, sigma: 40, gamma: 50",
    "M: 10, S: 100, E: 0, I: 1, R: 889",
    "definitions: {N: M + S + E + I + R}",
  ),
  "logistic hosts with crowding": model(
    `
    S: b*N - (d + c*N)*S - beta*S*I
    I: beta*S*I - (d + c*N + gamma)*I
    R: gamma*I - (d + c*N)*R`,
    "b: 0.5, d: 0.1, c: 0.0004, beta: 0.002, gamma: 0.2",
    "S: 990, I: 10, R: 0",
    "definitions: {N: S + I + R}",
  ),
  "logistic growth of the susceptible": model(
    `
    S: r*S*(1 - (S + I)/K) - beta*S*I/(1 + a*I)
    I: beta*S*I/(1 + a*I) - (d + gamma)*I - h*I/(1 + w*I)
    R: gamma*I + h*I/(1 + w*I) - d*R`,
    "r: 0.5, K: 1000, beta: 0.002, a: 0.01, d: 0.1, gamma: 0.2, h: 0.1, w: 0.05",
    "S: 990, I: 10, R: 0",
  ),
  "prey with a disease, and a predator": model(
    `
    S: r*S*(1 - (S + I)/K) - beta*S*I - a*S*P
    I: beta*S*I - c*I*P - d*I
    P: e*a*S*P + f*I*P - m*P`,
    "r: 1, K: 100, beta: 0.05, a: 0.01, c: 0.03, d: 0.2, e: 0.4, f: 0.01, m: 0.3",
    "S: 50, I: 10, P: 5",
  ),
  "Ross-Macdonald": model(
    `
    I_h: m*a*b*I_v*(1 - I_h) - r*I_h
    I_v: a*c*I_h*(1 - I_v) - mu*I_v`,
    "m: 10, a: 0.3, b: 0.5, c: 0.5, r: 0.01, mu: 0.1",
    "I_h: 0.01, I_v: 0",
  ),
  "dengue with an aquatic stage": model(
    `
    S_h: mu_h*N_h - b*beta_h*S_h*I_v/N_h - mu_h*S_h
    I_h: b*beta_h*S_h*I_v/N_h - (gamma + mu_h)*I_h
    R_h: gamma*I_h - mu_h*R_h
    A: phi*(1 - A/K)*(S_v + I_v) - (eta + mu_A)*A
    S_v: eta*A - b*beta_v*S_v*I_h/N_h - mu_v*S_v
    I_v: b*beta_v*S_v*I_h/N_h - mu_v*I_v`,
    "mu_h: 0.00004, b: 0.8, beta_h: 0.375, beta_v: 0.375, gamma: 0.33, phi: 6, K: 30000, eta: 0.08, mu_A: 0.25, mu_v: 0.1",
    "S_h: 9990, I_h: 10, R_h: 0, A: 20000, S_v: 30000, I_v: 0",
    `definitions: {N_h: S_h + I_h + R_h}
control:
  controls: {u: {min: 0, max: 1, description: insecticide}}
  equations:
    S_v: eta*A - b*beta_v*S_v*I_h/N_h - (mu_v + u)*S_v
    I_v: b*beta_v*S_v*I_h/N_h - (mu_v + u)*I_v
  minimize: I_h + u^2
  horizon: 80`,
  ),
  "cholera with two pools in the water": model(
    `
    S: mu*N - (beta_H*B_H/(k_H + B_H) + beta_L*B_L/(k_L + B_L))*S - mu*S
    I: (beta_H*B_H/(k_H + B_H) + beta_L*B_L/(k_L + B_L))*S - (gamma + mu)*I
    R: gamma*I - mu*R
    B_H: xi*I - chi*B_H
    B_L: chi*B_H - delta*B_L`,
    "mu: {value: 0.0001, unit: 1/day}, beta_H: {value: 0.2, unit: 1/day}, beta_L: 0.2, k_H: {value: 1400, unit: cells/ml}, k_L: 1e6, gamma: 0.2, xi: {value: 10, unit: cells/ml/person/day}, chi: 5, delta: 0.03",
    "S: 9999, I: 1, R: 0, B_H: 0, B_L: 0",
    "definitions: {N: S + I + R}\nunits: {time: day, states: people}",
  ),
  "virus and immune cells within a host": model(
    `
    T: s - d*T - beta*T*V
    I: beta*T*V - delta*I - p*I*E
    V: n*delta*I - c*V - beta*T*V
    E: a*I*E + g*I - b*E`,
    "s: 10, d: 0.01, beta: 0.00002, delta: 0.5, p: 0.01, n: 1000, c: 3, a: 0.005, g: 0.1, b: 0.1",
    "T: 1000, I: 0, V: 1, E: 1",
  ),
  "two ages, with ageing and births": model(
    `
    S_1: f*(S_2 + I_2) - S_1*(b_11*I_1 + b_12*I_2) - (a + m_1)*S_1 + g*I_1
    I_1: S_1*(b_11*I_1 + b_12*I_2) - (g + a + m_1)*I_1
    S_2: a*S_1 - S_2*(b_21*I_1 + b_22*I_2) - m_2*S_2 + g*I_2
    I_2: a*I_1 + S_2*(b_21*I_1 + b_22*I_2) - (g + m_2)*I_2`,
    "f: 0.03, a: 0.06, m_1: 0.001, m_2: 0.02, g: 10, b_11: 100, b_12: 10, b_21: 10, b_22: 20",
    "S_1: 0.2, I_1: 0.001, S_2: 0.799, I_2: 0",
  ),
  "two patches that exchange people": model(
    `
    S_1: -beta*S_1*I_1 + m*(S_2 - S_1)
    I_1: beta*S_1*I_1 - gamma*I_1 + m*(I_2 - I_1)
    S_2: -beta*S_2*I_2 + m*(S_1 - S_2)
    I_2: beta*S_2*I_2 - gamma*I_2 + m*(I_1 - I_2)`,
    "beta: 0.5, gamma: 0.1, m: 0.01",
    "S_1: 0.99, I_1: 0.01, S_2: 1, I_2: 0",
  ),
  "proportions of a population that varies": model(
    `
    s: b - b*s - beta*s*i + alpha*s*i
    i: beta*s*i - (b + gamma + alpha)*i + alpha*i^2
    r: gamma*i - b*r + alpha*i*r`,
    "b: 0.02, beta: 0.5, gamma: 0.1, alpha: 0.05",
    "s: 0.99, i: 0.01, r: 0",
  ),
  "proportions of a population that varies, without r": model(
    `
    s: b - b*s - beta*s*i + alpha*s*i
    i: beta*s*i - (b + gamma + alpha)*i + alpha*i^2`,
    "b: 0.02, beta: 0.5, gamma: 0.1, alpha: 0.05",
    "s: 0.99, i: 0.01",
  ),
  "the total as a state, and R left out": model(
    `
    S: b*N - p*b*I - beta*S*I/N - mu*S + omega*(N - S - I)
    I: p*b*I + beta*S*I/N - (gamma + mu + alpha)*I
    N: (b - mu)*N - alpha*I`,
    "b: 0.02, p: 0.5, beta: 0.5, gamma: 0.1, mu: 0.01, alpha: 0.05, omega: 0.1",
    "S: 900, I: 10, N: 1000",
  ),
  "the total as a state": model(
    `
    S: Lambda - beta*S*I/N - mu*S + gamma*I
    I: beta*S*I/N - (gamma + mu + alpha)*I
    N: Lambda - mu*N - alpha*I`,
    "Lambda: 10, beta: 0.5, gamma: 0.1, mu: 0.01, alpha: 0.05",
    "S: 990, I: 10, N: 1000",
  ),
  "seasons, a leaky vaccine, and rates from periods": model(
    `
    S: mu*N - force*S - (v + mu)*S
    V: v*S - (1 - e)*force*V - mu*V
    I: force*(S + (1 - e)*V) - (gamma + mu)*I
    R: gamma*I - mu*R`,
    "beta: {value: 0.5, unit: 1/day}, a: {value: 0.2, unit: dimensionless}, v: 0.01, e: {value: 0.8, unit: '-'}, D: {value: 7, unit: days}, gamma: 1/D, L: {value: 70, unit: years}, mu: 1/(365*L)",
    "S: 990, V: 0, I: 10, R: 0",
    "definitions: {N: S + V + I + R, force: beta*(1 + a*cos(2*pi*t/365))*I/N}\nunits: {time: day, states: people}",
  ),
  "prevention, vaccination and treatment": model(
    `
    S: Lambda - beta*S*I - mu*S
    I: beta*S*I - (gamma + mu)*I
    R: gamma*I - mu*R`,
    "Lambda: {value: 10, unit: people/day}, beta: {value: 0.0005, unit: per person per day}, gamma: 0.1, mu: {value: 0.01, unit: 1/day}, A: 5",
    "S: 990, I: 10, R: 0",
    `control:
  controls: {u: {max: 1}, v: {max: 0.5, description: vaccination}, w: {max: 1, description: treatment}}
  equations:
    S: Lambda - (1 - u)*beta*S*I - (mu + v)*S
    I: (1 - u)*beta*S*I - (gamma + mu + w)*I
    R: (gamma + w)*I + v*S - mu*R
  minimize: I + A*(u^2 + v^2 + w^2)
  horizon: 50`,
  ),
  "a reservoir named R": model(
    `
    S: Lambda - beta*S*R/(K + R) - mu*S + gamma*I
    I: beta*S*R/(K + R) - (gamma + mu)*I
    R: xi*I - d*R`,
    "Lambda: 1, beta: 0.5, K: 100, mu: 0.01, gamma: 0.2, xi: 10, d: 0.3",
    "S: 99, I: 1, R: 0",
  ),
  "a pair approximation": model(
    `
    S: -tau*SI
    I: tau*SI - gamma*I
    SI: tau*k*SI*(SS - SI)/S - (tau + gamma)*SI
    SS: -2*tau*k*SS*SI/S`,
    "tau: 0.3, gamma: 0.2, k: 0.75",
    "S: 99, I: 1, SI: 4, SS: 392",
  ),
  "no values at all": model(
    `
    S: (1 - p)*Lambda - beta*S*I - mu*S
    I: beta*S*I - (gamma + mu)*I
    R: p*Lambda + gamma*I - mu*R`,
    "Lambda: ~, p: ~, beta: ~, gamma: ~, mu: ~",
    "S: ~, I: ~, R: ~",
  ),
};
