/** Small control problems for the tests. Each has one scenario, `u`. */

import type { Model } from "../../../pipeline/model/types.ts";
import { derivedFromYaml } from "../../support/model.ts";

/** dx/dt = `rate` from `start`, with the rest of the control block in `control`. */
export const scalar = (rate: string, start: number, bounds: string, control: string, extra = ""): Model =>
  derivedFromYaml(`
equations: {x: "0"}
parameters: {k: 1}
initial: {x: ${start}}
${extra}
control: {controls: {u: ${bounds}}, equations: {x: "${rate}"}, scenarios: {u: [u]}, ${control}}
`);

/** An outbreak with R0 = 4 in a million people, of which `u` cuts transmission. */
export const lockdown = (bounds: string, control: string, transmission = "beta"): Model =>
  derivedFromYaml(`
definitions: {N: S + I + R}
equations: {S: -beta*S*I/N, I: beta*S*I/N - gamma*I, R: gamma*I}
parameters: {beta: 0.4, gamma: 0.1}
initial: {S: 999990, I: 10, R: 0}
control:
  controls: {u: ${bounds}}
  equations: {S: "-(1 - u)*${transmission}*S*I/N", I: "(1 - u)*${transmission}*S*I/N - gamma*I"}
  scenarios: {u: [u]}
  horizon: 200
  ${control.replaceAll("; ", "\n  ")}
`);
