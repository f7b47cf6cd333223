/** Axis titles in a model's own words and units. */
import type { Prose } from "../analysis/outcome.ts";
import type { Model } from "../model/types.ts";
import type { Axis } from "./figure.ts";

/** Longer descriptions would not fit along an axis. */
const SHORT_DESCRIPTION = 34;

const withUnit = (title: Prose, unit: string | undefined): Prose => (unit ? `${title} (${unit})` : title);

export const timeAxis = (model: Model): Axis => ({ title: withUnit("Time", model.units.time) });

/** "Infectious, `I`" for a described state, definition or control; otherwise its symbol. */
export function describedName(model: Model, name: string): Prose {
  const description =
    model.descriptions.get(name) ?? model.control?.controls.find((control) => control.name === name)?.description;
  if (!description || description.length > SHORT_DESCRIPTION) return `\`${name}\``;
  return `${description[0].toUpperCase()}${description.slice(1)}, \`${name}\``;
}

/** The axis of a state, definition or control; logarithmic if its curves need it. */
export function quantityAxis(model: Model, name: string): Axis {
  const unit = model.states.includes(name) ? model.units.states : undefined;
  return { title: withUnit(`\`${name}\``, unit), scale: "auto" };
}

export function parameterAxis(model: Model, name: string): Axis {
  const unit = model.parameters.find((parameter) => parameter.name === name)?.unit;
  return { title: withUnit(`\`${name}\``, unit && /^(1|-|–|none|dimensionless)$/i.test(unit) ? undefined : unit) };
}
