/** Whether a system's states count individuals. Only then is it a fault to turn negative or not to add up. */

import { initialState } from "../../model/values.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { networkOf } from "../../network/network.ts";
import { attempt, valueIn } from "../../network/outcome.ts";
import { isNamedAsEpidemic } from "./balance/words.ts";

/** Names come first, since the slip itself may have broken the infection. */
export function countsIndividuals(model: DerivedModel): boolean {
  if (model.initial.some(({ name }) => initialState(model, name).some((value) => value < 0))) return false;
  if (model.infected || isNamedAsEpidemic(model)) return true;
  const structure = valueIn(attempt(() => networkOf(model)));
  if (!structure) return true;
  return structure.susceptible.length > 0 || (structure.infected.length > 0 && structure.imports.length === 0);
}
