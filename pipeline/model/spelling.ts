/** The likely fix for a word that is not among the known ones. */
import { suggest } from "../algebra/names.ts";
import { MAX_NAME_LENGTH } from "./limits.ts";

/** A longer list is cut, so that a large model does not flood the terminal. */
const LISTED_CHOICES = 14;

export function choicesInWords(words: readonly string[]): string {
  const rest = words.length - LISTED_CHOICES;
  return words.slice(0, LISTED_CHOICES).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

/** Names the nearest choice; where none is near, gives `otherwise` or lists the choices. */
export function didYouMean(word: string, choices: readonly string[], otherwise?: string): string {
  const nearest = word.length <= MAX_NAME_LENGTH ? suggest(word, choices) : undefined;
  if (nearest) return `did you mean "${nearest}"?`;
  return otherwise ?? (choices.length > 0 ? `the choices are ${choicesInWords(choices)}` : "none is declared");
}
