/** Slips planted in the textbook models: the model, a text in it, what replaces that text, and the finding that is due. */
const SIR = "closed SIR";
const SEIR = "SEIR with births and disease deaths";
const SIRS = "SIRS with births per head and newborn vaccination";
const SHARES = "shares that add up only in value";
const CONTROLLED = "prevention, vaccination and treatment";

export const SLIPS: [string, string | RegExp, string, string][] = [
  [SIR, "R: gamma*I", "R: 2*gamma*I", "balance.I.R error"],
  [SIR, "R: gamma*I", "R: 0.9*gamma*I", "balance.I.R note"],
  [SIR, "R: gamma*I", "R: 0", "balance.I.R note"],
  [SIR, "R: gamma*I", "R: -gamma*I", "negative.R error"],
  // As equations this is also an SI model with a count of the days of illness.
  [SIR, " - gamma*I", "", "balance.I.R note"],
  [SIR, "S: -beta*S*I/N", "S: -beta*S*I", "balance.S.I error"],
  [SIR, "S: -beta", "S: beta", "balance.S.I error"],
  [SIR, /\/N/g, "", "units.beta error"],
  [SIR, "per day", "per year", "units.gamma note"],
  [SIR, "per day", "days", "units.gamma note"],
  [SIR, "N: {", "kappa: 1, N: {", "unused note"],
  [SEIR, "I: sigma*E", "I: beta*E", "balance.E.I error"],
  [SEIR, "I: sigma*E", "I: gamma*E", "balance.E.I note"],
  [SEIR, "I: sigma*E - ", "I: -", "balance.E.I note"],
  [SEIR, "(sigma + mu)*E", "(sigma + mu)*I", "negative.E error"],
  [SEIR, "- mu*R", "- mu*I", "balance.R note"],
  [SEIR, "- beta*S*I/N", "", "balance.S.E error"],
  [SEIR, "- mu*S", "- mu*S - 20", "negative.S error"],
  [SEIR, "- mu*S", "- mu*S + 20*cos(t)", "negative.S error"],
  [SEIR, /\/N/g, "", "units.beta error"],
  [SIRS, "(mu + omega)*R", "mu*R", "balance.R.S note"],
  [SIRS, / \+ omega\*R(.*omega: )0.05/s, "$1{value: 0.05, description: waning rate}", "balance.R.S note"],
  [SIRS, "p: 0.4", "p: 40", "negative.S error"],
  [SHARES, "q: 0.3", "q: 0.5", "balance.E.I.A error"],
  [SHARES, "E: beta*S*(I + A)", "E: beta*S*I", "balance.S.E note"],
  [SHARES, "R: gamma*(I + A)", "R: gamma*I", "balance.A.R note"],
  [CONTROLLED, "I: (1 - u)*beta", "I: beta", "balance.S.I error"],
  [CONTROLLED, "- (1 - u)*beta", "- beta", "balance.S.I error"],
  [CONTROLLED, "(gamma + w)*I", "gamma*I", "balance.I.R note"],
  [CONTROLLED, "(mu + v)*S", "mu*S", "balance.S.R error"],
  [CONTROLLED, "(gamma + mu + w)*I", "(gamma + w)*I", "baseline error"],
  [CONTROLLED, "u: {max: 1}", "u: {min: 0.1, max: 1}", "baseline note"],
  [CONTROLLED, "per person per day", "1/day", "units.beta note"],
  ["no values at all", "(gamma + mu)*I", "mu*I", "balance.I.R error"],
  ["no values at all", "- mu*S", "- mu*R", "balance.S note"],
  ["no values at all", "beta*S*I - (gamma + mu)*I", "beta*S*I - gamma*I - mu*S", "negative.I error"],
];
