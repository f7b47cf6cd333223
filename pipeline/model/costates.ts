/** What the costates of a control problem are called. */
import { canonicalName } from "../algebra/names.ts";
import type { Model } from "./types.ts";

export const COSTATE_LETTERS = ["lambda", "psi", "phi", "xi"];

export const declaredNames = (model: Model): Set<string> =>
  new Set([
    ...model.states,
    ...model.definitions.keys(),
    ...[...model.parameters, ...(model.control?.controls ?? [])].map(({ name }) => name),
  ]);

/** `lambda_S` and so on, or the next customary letter when the model has taken one of those names. */
export function costateNames(model: Model): string[] {
  const taken = declaredNames(model);
  for (let tries = 0; ; tries++) {
    const letter = COSTATE_LETTERS[tries] ?? `costate${tries}`;
    const names = model.states.map((state) => canonicalName(`${letter}_${state}`));
    if (!names.some((name) => taken.has(name))) return names;
  }
}
