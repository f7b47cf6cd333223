/** Models from their equations alone, for tests in which the values do not matter. */

import { parse } from "../../../pipeline/algebra/parse.ts";
import { namesIn } from "../../../pipeline/algebra/tree.ts";
import type { Model } from "../../../pipeline/model/types.ts";
import { derivedFromYaml } from "../../support/model.ts";

/** Reads `S' = -beta*S*I/N; I' = ...; N = S + I`. Every other name is a parameter, 0.25 unless `values` says otherwise. */
export function system(text: string, values: Record<string, number> = {}, name = "model"): Model {
  const lines = text.split(";").map((line) => line.split(/=(.*)/s, 2).map((side) => side.trim()));
  const equations = lines.filter(([left]) => left.endsWith("'")).map(([left, right]) => [left.slice(0, -1), right]);
  const definitions = lines.filter(([left]) => !left.endsWith("'"));
  const declared = new Set(["t", ...[...equations, ...definitions].map(([left]) => left)]);
  const parameters = lines.flatMap(([, right]) => [...namesIn(parse(right))]).filter((each) => !declared.has(each));
  const file = {
    title: name,
    definitions: Object.fromEntries(definitions),
    equations: Object.fromEntries(equations),
    parameters: { ...Object.fromEntries(parameters.map((each) => [each, 0.25])), ...values },
    initial: { start: Object.fromEntries(equations.map(([state], i) => [state, i === 0 ? 99 : i === 1 ? 1 : 0])) },
  };
  return derivedFromYaml(JSON.stringify(file), name);
}

export const SI = "S' = -beta*S*I; I' = beta*S*I";
export const SIS = "S' = -beta*S*I + gamma*I; I' = beta*S*I - gamma*I";
export const SIR = "S' = -beta*S*I; I' = beta*S*I - gamma*I; R' = gamma*I";
export const SIRS = "S' = -beta*S*I + omega*R; I' = beta*S*I - gamma*I; R' = gamma*I - omega*R";
export const SEIR = "S' = -beta*S*I; E' = beta*S*I - sigma*E; I' = sigma*E - gamma*I; R' = gamma*I";

/** SIR with births and deaths, and any incidence. */
export const vitalSir = (incidence: string): string =>
  `S' = Lambda - ${incidence} - mu*S; I' = ${incidence} - (gamma + mu)*I; R' = gamma*I - mu*R; N = S + I + R`;

export const SEIAR = `S' = Lambda - force*S - mu*S; E' = force*S - (alpha + mu)*E; I' = p*alpha*E - (gamma + mu + d)*I;
  A' = (1 - p)*alpha*E - (rho + mu)*A; R' = gamma*I + rho*A - mu*R; force = beta*(I + eta*A)/N; N = S + E + I + A + R`;

export const HOST_VECTOR = `S' = mu*H - a*b*S*W/H - mu*S; I' = a*b*S*W/H - (gamma + mu)*I; R' = gamma*I - mu*R;
  U' = A - a*c*U*I/H - m*U; W' = a*c*U*I/H - m*W`;

export const CHOLERA = `S' = Lambda - beta*S*B/(K + B) - mu*S; I' = beta*S*B/(K + B) - (gamma + mu)*I;
  R' = gamma*I - mu*R; B' = xi*I - delta*B`;
