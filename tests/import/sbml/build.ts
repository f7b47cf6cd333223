/** Small SBML files written in a few words, and the way from one to a simulation. */
import { sym } from "../../../pipeline/algebra/expr.ts";
import { parse } from "../../../pipeline/algebra/parse.ts";
import { solveTrajectory } from "../../../pipeline/analysis/trajectory/simulate.ts";
import { draftFiles } from "../../../pipeline/import/draft/files.ts";
import { importSbml } from "../../../pipeline/import/sbml/import.ts";
import { toMathml } from "../../../pipeline/import/sbml/mathml-writer.ts";
import { MATHML, SBML_SYMBOLS } from "../../../pipeline/import/sbml/operators.ts";
import { filesInMemory } from "../../../pipeline/model/files.ts";
import { readModel } from "../../../pipeline/model/load.ts";
import type { Model } from "../../../pipeline/model/types.ts";
import { derive } from "../../../pipeline/network/derived-model.ts";

/** MathML as it is, or a formula of the expression language. */
export function math(formula: string, as: "number" | "condition" = "number"): string {
  return formula.startsWith("<") ? `<math xmlns="${MATHML}">${formula}</math>` : toMathml(parse(formula), String, as);
}

export const csymbol = (name: string): string => `<csymbol definitionURL="${SBML_SYMBOLS}${name}">x</csymbol>`;

export function sbml(lists: Record<string, string | string[]>, { level = 3, root = "", model = "" } = {}): string {
  const namespace = `http://www.sbml.org/sbml/${level === 3 ? "level3/version2/core" : `level${level}/version4`}`;
  const body = Object.entries(lists).map(
    ([list, items]) => `<listOf${list}>\n${[items].flat().join("\n")}\n</listOf${list}>`,
  );
  return `<sbml xmlns="${namespace}" level="${level}" version="2" ${root}>\n<model ${model}>\n${body.join("\n")}\n</model></sbml>`;
}

export const compartment = (size: number): string => `<compartment id="C" size="${size}"/>`;
export const species = (id: string, attributes: string): string =>
  `<species id="${id}" compartment="C" ${attributes}/>`;
export const parameters = (values: Record<string, number | string>): string[] =>
  Object.entries(values).map(([id, value]) => `<parameter id="${id}" value="${value}"/>`);
export const rule = (kind: "rate" | "assignment", id: string, formula: string): string =>
  `<${kind}Rule variable="${id}">${math(formula)}</${kind}Rule>`;
export const initially = (id: string, formula: string): string =>
  `<initialAssignment symbol="${id}">${math(formula)}</initialAssignment>`;

/** `from` and `to` are species ids or whole species references. */
export function reaction(id: string, from: string[], to: string[], law: string, locals = ""): string {
  const references = (items: string[]): string =>
    items
      .map((item) => (item.startsWith("<") ? item : `<speciesReference species="${item}" stoichiometry="1"/>`))
      .join("");
  return `<reaction id="${id}"><listOfReactants>${references(from)}</listOfReactants>
    <listOfProducts>${references(to)}</listOfProducts><kineticLaw>${math(law)}${locals}</kineticLaw></reaction>`;
}

interface EventOptions {
  delay?: string;
  priority?: string;
  initialValue?: boolean;
  persistent?: boolean;
  fromTrigger?: boolean;
}

export function event(trigger: string, set: Record<string, string>, options: EventOptions = {}): string {
  const { delay, priority, initialValue = true, persistent = true, fromTrigger = true } = options;
  const assignments = Object.entries(set).map(
    ([id, value]) => `<eventAssignment variable="${id}">${math(value)}</eventAssignment>`,
  );
  return `<event useValuesFromTriggerTime="${fromTrigger}">
    <trigger initialValue="${initialValue}" persistent="${persistent}">${math(trigger, "condition")}</trigger>
    ${delay ? `<delay>${math(delay)}</delay>` : ""}${priority ? `<priority>${math(priority)}</priority>` : ""}
    <listOfEventAssignments>${assignments.join("")}</listOfEventAssignments></event>`;
}

/** Through the files that `epiaudit new` would write. */
export const imported = (text: string): Model =>
  readModel(filesInMemory(draftFiles(importSbml(text, "model.xml"), "schemas"), "model"));

export const valueAt = (model: Model, name: string, t: number): number =>
  solveTrajectory(derive(model), { until: t + 1, rtol: 1e-11 }).observe(sym(name))(t);
