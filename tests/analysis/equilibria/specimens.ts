/** Small models written in a line or two, and ways to compare their results. */

import { evaluate } from "../../../pipeline/algebra/evaluate.ts";
import { parse } from "../../../pipeline/algebra/parse.ts";
import type { Model } from "../../../pipeline/model/types.ts";
import { withValues } from "../../../pipeline/network/derived-model.ts";
import { derivedFromYaml } from "../../support/model.ts";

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

export function build({ equations, definitions, parameters, initial, more = "" }: Specimen): Model {
  const block = (lines: string): string => lines.replace(/(^|;)\s*(\w+): ([^;]+)/g, '\n  $2: "$3"');
  const named = definitions ? `definitions:${block(definitions)}\n` : "";
  return derivedFromYaml(
    `${named}equations:${block(equations)}\nparameters: {${parameters}}\ninitial: {first: {${initial}}}\n${more}`,
  );
}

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

/** The value of an expression at a model's parameters. */
export const valueAt = (model: Model, text: string): number =>
  evaluate(parse(text), (name) => model.parameters.find((parameter) => parameter.name === name)?.value ?? Number.NaN);

/** |actual/expected - 1|, and 0 only for an exact zero. */
export const errorOf = (actual: number | null | undefined, expected: number): number =>
  actual === expected ? 0 : Math.abs((actual ?? Number.NaN) / expected - 1);

export const withBlanks = (model: Model, names = model.parameters.map(({ name }) => name)): Model =>
  withValues(model, Object.fromEntries(names.map((name) => [name, Number.NaN])), "missing");

export interface KnownSpecimen extends Specimen {
  infected: string;
  /** Derived on paper from the equations, by the default split. */
  R0: string;
  /** How many endemic equilibria there are at these values. */
  endemic: number;
}
