/** A parameter's `min`, `max`, `range` and `distribution` to one Distribution. */

import { InputError, type Location } from "../errors.ts";
import { didYouMean } from "../spelling.ts";
import type { ParameterRow } from "../tables/parameters.ts";
import type { Distribution } from "../types.ts";
import { withoutReferences } from "../value-text/annotations.ts";
import type { WrittenValue } from "../value-text/read.ts";
import { readNumber } from "../value-text/read.ts";
import { isBlank } from "./formula.ts";
import { refuseReversed } from "./scope.ts";

const ARGUMENTS = {
  uniform: ["min", "max"],
  loguniform: ["min", "max"],
  triangular: ["min", "mode", "max"],
  normal: ["mean", "sd"],
  lognormal: ["meanlog", "sdlog"],
  gamma: ["shape", "scale"],
  beta: ["a", "b"],
  fixed: [],
} satisfies Record<Distribution["kind"], string[]>;

const KINDS = Object.keys(ARGUMENTS) as Distribution["kind"][];
const OTHER_SPELLINGS = new Map(
  Object.entries({
    u: "uniform",
    unif: "uniform",
    seragam: "uniform",
    n: "normal",
    gaussian: "normal",
    constant: "fixed",
    tetap: "fixed",
  }),
);
const POSITIVE = new Set(["sd", "sdlog", "shape", "scale", "a", "b"]);

const numberIn = (text: string, cell: WrittenValue): number => readNumber({ ...cell, text }).value;

/** Tries the surest separator first, so that `0,3; 0,05` and `0,3, 0,05` keep their decimal commas. */
function splitInto(count: number, text: string, separators: RegExp[]): string[] | undefined {
  const separator = separators.find((candidate) => candidate.test(text));
  const parts = separator ? text.split(separator) : [text];
  return parts.length === count ? parts.map((part) => part.trim()) : undefined;
}

const LIST_SEPARATORS = [/;/, /,\s/, /,/];
const RANGE_SEPARATORS = [/;/, /\sto\s|\ssampai\s|\.\.+|…|--/, /,\s/, /(?<=[\d)%⁰-⁹¹²³] ?)(?<!\*\s?10)[-–—−]/, /,/];

/** As in `1–5 × 10^3` and `0.1–20%`. */
const sharesScale = ([low, high]: string[]): boolean =>
  /^[\d.,]+$/.test(low) &&
  /[1-9]/.test(low) &&
  /%|(?:[×x*·]|times) ?10|(?:thousand|illion|ribu|juta|miliar)\b/.test(high) &&
  Number.parseFloat(low.replace(",", ".")) < Number.parseFloat(high.replace(",", "."));

function rangeIn(cell: WrittenValue, value: number): [number, number] | undefined {
  const spread = /^(?:±|\+\/?-|\\pm)(.+)$/.exec(cell.text.trim());
  if (spread) {
    const half = Math.abs(numberIn(spread[1], cell) * (spread[1].includes("%") ? value : 1));
    return Number.isNaN(value) ? undefined : [value - half, value + half];
  }
  const text = withoutReferences(cell.text.replaceAll("$", "").trim(), new Set());
  const ends = splitInto(2, text.replace(/^[[(]([^()]*(?:\([^()]*\)[^()]*)*)[\])]$/, "$1"), RANGE_SEPARATORS);
  if (ends && sharesScale(ends)) {
    const reason = `in "${cell.text}" the scale of the second end may hold for the first too`;
    throw new InputError(cell.location, reason, "write each end in full");
  }
  if (ends) return [numberIn(ends[0], cell), numberIn(ends[1], cell)];
  throw new InputError(cell.location, `"${cell.text}" is not a range`, "write it as in 0.1 - 0.5, [0.1, 0.5] or ±20%");
}

export function distributionOf(name: string, row: ParameterRow, value: number): Distribution | undefined {
  const [low, high, range, named] = [row.min, row.max, row.range, row.distribution].map((cell) =>
    cell && !isBlank(cell) ? cell : undefined,
  );
  const location = (named ?? range ?? low ?? high)?.location;
  if (!location) return undefined;
  if (range && (low ?? high)) throw new InputError(location, `"${name}" has both a range and a min or max`, "keep one");
  const ends = range && rangeIn(range, value);
  const [min, max] = ends ?? [low, high].map((cell) => cell && numberIn(cell.text, cell));
  if (range && !ends) return undefined;
  if (min !== undefined && max !== undefined) refuseReversed(min, max, `"${name}"`, location);

  const { kind, numbers } = named ? parseDistribution(named) : { kind: "uniform" as const, numbers: undefined };
  if (kind === "fixed") return { kind };
  const keys = ARGUMENTS[kind];
  const fields = new Map<string, number | undefined>(
    numbers ? keys.map((key, i) => [key, numbers[i]]) : [["mode", value]],
  );
  if (kind !== "triangular") fields.delete("mode");
  for (const [key, bound] of [
    ["min", min],
    ["max", max],
  ] as const) {
    if (bound === undefined) continue;
    if ((fields.get(key) ?? bound) !== bound || !(keys.includes(key) || kind === "normal")) {
      throw new InputError(
        location,
        `the ${key} of "${name}" does not go with its ${kind} distribution`,
        "keep one of the two",
      );
    }
    fields.set(key, bound);
  }
  const absent = keys.find((key) => !Number.isFinite(fields.get(key)));
  if (absent) {
    const fix = named ? `write ${kind}(${keys.join(", ")})` : "give both min and max";
    throw new InputError(
      location,
      `the ${named ? `${kind} distribution` : "range"} of "${name}" has no ${absent}`,
      fix,
    );
  }
  return checked({ kind, ...Object.fromEntries(fields) } as Distribution, name, location);
}

function parseDistribution(cell: WrittenValue): { kind: Distribution["kind"]; numbers?: number[] } {
  const [, written, inside] = /^([^(]*)\((.*)\)$/s.exec(cell.text.trim()) ?? [undefined, cell.text];
  const word = (written ?? "").toLowerCase().replace(/[\s_-]/g, "");
  const kind = KINDS.find((candidate) => candidate === (OTHER_SPELLINGS.get(word) ?? word));
  if (!kind) throw new InputError(cell.location, `unknown distribution "${written}"`, didYouMean(word, KINDS));
  if (inside === undefined || kind === "fixed") return { kind };
  const parts = splitInto(ARGUMENTS[kind].length, inside, LIST_SEPARATORS);
  if (parts) return { kind, numbers: parts.map((part) => numberIn(part, cell)) };
  const reason = `a ${kind} distribution takes ${ARGUMENTS[kind].length} numbers`;
  throw new InputError(cell.location, reason, `write ${kind}(${ARGUMENTS[kind].join(", ")})`);
}

function checked(distribution: Distribution, name: string, location: Location): Distribution {
  for (const [key, value] of Object.entries(distribution)) {
    const mustBePositive = POSITIVE.has(key) || (distribution.kind === "loguniform" && key === "min");
    if (mustBePositive && !(Number(value) > 0)) {
      throw new InputError(location, `the ${key} of the distribution of "${name}" is ${value}`, "give a value above 0");
    }
  }
  if (!("min" in distribution) || distribution.min === undefined || distribution.max === undefined) return distribution;
  refuseReversed(distribution.min, distribution.max, `"${name}"`, location);
  if (
    distribution.kind === "triangular" &&
    (distribution.mode < distribution.min || distribution.mode > distribution.max)
  ) {
    throw new InputError(location, `the mode of "${name}" lies outside its range`, "write triangular(min, mode, max)");
  }
  return distribution.min === distribution.max
    ? { kind: "fixed", min: distribution.min, max: distribution.max }
    : distribution;
}
