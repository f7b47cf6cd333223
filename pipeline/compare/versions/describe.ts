/** One line for each difference: what changed, from what, to what and by how much. */
import type { Difference } from "./results.ts";

/** Longer values are cut, so that a line stays a line. */
const LONGEST_VALUE = 160;

function shown(value: unknown): string {
  if (value === null || value === "") return "none";
  const text = (typeof value === "string" ? value : JSON.stringify(value)).replace(/\p{Cc}+/gu, " ");
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}...` : text;
}

function describeSize(relative: number): string {
  return `${relative < 0 ? "" : "+"}${Number((100 * relative).toPrecision(3))}%`;
}

/** Of a whole claim, only what was printed and how it fared; of an explanation or finding, its summary. */
function entry(value: unknown): string {
  if (typeof value !== "object" || value === null) return shown(value);
  if ("printed" in value && "verdict" in value) return `printed ${shown(value.printed)}, ${shown(value.verdict)}`;
  return shown("summary" in value ? value.summary : value);
}

export function differenceLine({ path, claim, kind, before, after, relative }: Difference): string {
  const inside = path.slice(`claims[${claim}].`.length);
  const place = claim === undefined ? path : `claim ${claim}${inside && ` ${inside}`}`;
  if (kind === "added") return `${place}: added (${entry(after)})`;
  if (kind === "removed") return `${place}: removed (was ${entry(before)})`;
  const size = relative ? ` (${describeSize(relative)})` : "";
  return `${place}: ${shown(before ?? null)} -> ${shown(after ?? null)}${size}`;
}
