import { auditClaims } from "../../../pipeline/audit/audit.ts";
import { explainClaims } from "../../../pipeline/audit/explain/explain.ts";
import { readingsOf } from "../../../pipeline/audit/readings/choose.ts";
import { claimsFromYaml } from "../../../pipeline/model/claims/build.ts";
import { claimsInWords } from "../../../pipeline/report/claims/claims.ts";
import { explanationsOf } from "../../../pipeline/report/explanations.ts";
import { derivedFromYaml } from "../../support/model.ts";

/** R0 = 10*0.0007*0.23/(0.015*0.245*0.149) = 2.94021..., and S* = Lambda/(mu*R0). */
export const SEIR = `
equations:
  S: Lambda - beta*S*I - mu*S
  E: beta*S*I - (sigma + mu)*E
  I: sigma*E - (gamma + mu)*I
  R: gamma*I - mu*R
parameters: {Lambda: 10, beta: 0.0007, mu: 0.015, sigma: 0.23, gamma: 0.134}
initial: {S: 600, E: 20, I: 5, R: 0}
`;
export const SEIR_R0 = "beta*Lambda*sigma/(mu*(sigma + mu)*(gamma + mu))";

export const CLOSED_SIR = `
equations: {S: -beta*S*I/N, I: beta*S*I/N - gamma*I, R: gamma*I}
parameters: {beta: 0.5, gamma: 0.2, N: 1000}
initial: {S: 990, I: 10, R: 0}
`;

export const VACCINATION = `
equations: {S: Lambda - beta*S*I - mu*S, I: beta*S*I - (gamma + mu)*I}
parameters: {Lambda: 1, beta: 0.02, mu: 0.05, gamma: 0.1, A: 4}
initial: {S: 18, I: 2}
control:
  controls: {u: {min: 0, max: 0.9}}
  equations: {S: Lambda - beta*S*I - (mu + u)*S}
  minimize: I + A/2*u^2
  horizon: 20
`;

/** Two endemic equilibria below R0 = 1, through saturated treatment. */
export const BACKWARD = `
equations:
  S: Lambda - beta*S*I - mu*S
  I: beta*S*I - (gamma + mu)*I - r*I/(1 + k*I)
parameters: {Lambda: 10, beta: 0.01, mu: 0.1, gamma: 0.1, r: 1, k: 1}
initial: {S: 90, I: 10}
`;

export type Entry = Record<string, unknown>;

function read(yaml: string, entries: Entry[]) {
  const model = derivedFromYaml(yaml);
  const numbered = entries.map((entry, i) => (entry.let && !entry.quantity ? entry : { id: `c${i}`, ...entry }));
  return { model, claims: claimsFromYaml(JSON.stringify(numbered), model) };
}

export function audit(yaml: string, ...entries: Entry[]) {
  const { model, claims } = read(yaml, entries);
  return claimsInWords(model, claims, auditClaims(model, claims));
}

export const verdicts = (yaml: string, ...entries: Entry[]) => audit(yaml, ...entries).map(({ verdict }) => verdict);

export function explain(yaml: string, ...entries: Entry[]) {
  const { model, claims } = read(yaml, entries);
  const readings = readingsOf(model, claims);
  return explanationsOf(explainClaims(readings, claims, auditClaims(model, claims, undefined, readings)));
}
