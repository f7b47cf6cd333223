/** Axis titles in a model's own words and units. */
import type { DerivedModel } from "../network/derived-model.ts";
import { capitalised, type Prose } from "../network/outcome.ts";
import type { Axis } from "./figure.ts";

/** Longer descriptions would not fit along an axis. */
const SHORT_DESCRIPTION = 34;

const PLURALS = new Map([
  ..."second minute hour day week month year individual case".split(" ").map((unit) => [unit, `${unit}s`] as const),
  ["person", "people"],
]);

/** A unit as an axis reads: `day` is "days", and `1/(person*day)` is "per person per day". */
function unitWords(unit: string): string {
  const rate = /^(\p{L}+|1)\s*\/\s*(\p{L}+|\([\p{L}*\s]+\))$/u.exec(unit);
  if (!rate) return PLURALS.get(unit) ?? unit;
  const below = rate[2].split(/[()*]/).flatMap((word) => (word.trim() === "" ? [] : [`per ${word.trim()}`]));
  return [...(rate[1] === "1" ? [] : [unitWords(rate[1])]), ...below].join(" ");
}

export const withUnit = (title: Prose, unit: string | undefined): Prose =>
  unit && !/^(1|-|–|none|dimensionless)$/i.test(unit) ? `${title} (${unitWords(unit)})` : title;

export const timeAxis = (model: DerivedModel): Axis => ({ title: withUnit("Time", model.units.time) });

/** "Infectious, `I`" for a described state, definition or control; otherwise its symbol. */
export function describedName(model: DerivedModel, name: string): Prose {
  const description =
    model.descriptions.get(name) ?? model.control?.controls.find((control) => control.name === name)?.description;
  if (!description || description.length > SHORT_DESCRIPTION) return `\`${name}\``;
  return `${capitalised(description)}, \`${name}\``;
}

/** The axis of a state, definition or control; logarithmic if its curves need it. */
export function quantityAxis(model: DerivedModel, name: string, title: Prose = `\`${name}\``): Axis {
  return { title: withUnit(title, model.states.includes(name) ? model.units.states : undefined), scale: "auto" };
}

export function parameterAxis(model: DerivedModel, name: string): Axis {
  return { title: withUnit(`\`${name}\``, model.parameters.find((parameter) => parameter.name === name)?.unit) };
}
