/** The printed number of a claim, and its tolerance. */

import type { Separators } from "../../algebra/numeral.ts";
import type { ClaimEntry } from "../claim-schema.ts";
import { InputError, type Location } from "../errors.ts";
import type { Model } from "../types.ts";
import { readNumber, type WrittenNumber, type WrittenValue } from "../value-text/read.ts";
import { marksIn, separatorsIn } from "../value-text/separators.ts";
import { refuseOtherTime, timeWordOf } from "../value-text/time-unit.ts";
import type { NumberClaim } from "./types.ts";

/** What a comma means in an entry: as it states, or as its own cells show, or as the whole file does. */
export function separatorsFor(entry: ClaimEntry, own: string[], inFile: string[]): Separators {
  if (entry.decimal === "comma") return { ",": "decimal", ".": "grouping" };
  if (entry.decimal === "point") return { ",": "grouping", ".": "decimal" };
  return separatorsIn(marksIn(own).size > 0 ? own : inFile);
}

/** A peak "at 3 weeks" must not be held against a time in days. */
export function readPrinted(written: WrittenValue, model: Model): WrittenNumber {
  const { unit, ...printed } = readNumber(written);
  if (unit) refuseOtherTime(unit, timeWordOf(model), written.location);
  return printed;
}

export function toleranceOf(
  entry: ClaimEntry,
  printed: number,
  separators: Separators,
  location: Location,
): NumberClaim["tolerance"] {
  if (entry.tolerance === undefined) return undefined;
  const { value } = readNumber({ text: entry.tolerance, separators, location });
  if (value <= 0)
    throw new InputError(location, "a tolerance must be positive", "write a distance, or a share such as 5%");
  return {
    distance: /%|％|per ?cent|persen/.test(entry.tolerance) ? value * Math.abs(printed) : value,
    reason: entry.reason ?? "",
  };
}
