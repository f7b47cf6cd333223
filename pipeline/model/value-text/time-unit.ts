/** No value is converted, so one that names its unit of time must name the model's. */
import { InputError, type Location } from "../errors.ts";
import type { Model } from "../types.ts";
import { timeWordIn } from "./annotations.ts";

/** The unit of time as declared, or else the only one that the parameters have. */
export function timeWordOf({ units, parameters }: Pick<Model, "units" | "parameters">): string | undefined {
  const words = new Set(parameters.flatMap(({ unit }) => timeWordIn(unit) ?? []));
  return timeWordIn(units.time) ?? (words.size === 1 ? [...words][0] : undefined);
}

export function refuseOtherTime(unit: string | undefined, timeWord: string | undefined, location: Location): void {
  const own = timeWordIn(unit);
  if (!own || !timeWord || own === timeWord) return;
  const reason = `the unit "${unit}" counts ${own}s and the model counts ${timeWord}s, but values are never converted`;
  throw new InputError(location, reason, `convert the value to ${timeWord}s`);
}
