/** The printed number of a claim, and its tolerance. */
import type { ClaimEntry } from "../claim-schema.ts";
import { InputError, type Location } from "../errors.ts";
import { marksIn, readNumber, type Separators, separatorsIn } from "../number-text.ts";
import type { NumberClaim } from "./types.ts";

/** What a comma means in an entry: as it states, or as its own cells show, or as the whole file does. */
export function separatorsFor(entry: ClaimEntry, own: string[], inFile: string[]): Separators {
  if (entry.decimal === "comma") return { ",": "decimal", ".": "grouping" };
  if (entry.decimal === "point") return { ",": "grouping", ".": "decimal" };
  return separatorsIn(marksIn(own).size > 0 ? own : inFile);
}

export function toleranceOf(
  entry: ClaimEntry,
  printed: number,
  separators: Separators,
  location: Location,
): NumberClaim["tolerance"] {
  if (entry.tolerance === undefined) return undefined;
  const { value } = readNumber(entry.tolerance, separators, location);
  if (value <= 0)
    throw new InputError(location, "a tolerance must be positive", "write a distance, or a share such as 5%");
  return { distance: entry.tolerance.includes("%") ? value * Math.abs(printed) : value, reason: entry.reason ?? "" };
}
