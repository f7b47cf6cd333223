/** Slips in writing a number down: in a printed result, or in the table of inputs. */

import type { Parameter } from "../../model/types.ts";
import { namesUsed } from "../../model/usage.ts";
import { validRange } from "../../network/domain.ts";
import type { Prose } from "../../network/outcome.ts";
import { roundTo } from "../../numerics/scalars.ts";
import { assignment, figure, shown } from "../claims/words.ts";
import { choiceDigits } from "./digits.ts";
import type { Hypothesis } from "./hypothesis.ts";
import { differing, type Inquiry, verdictAt } from "./inquiry.ts";

interface Misprint {
  words: Prose;
  /** What the text would be without the slip. */
  originals: string[];
  /** How many of those lie near enough to be taken for a chance match. */
  rivals: number;
}

function misprintsOf(text: string): Misprint[] {
  const [, sign, mantissa, power = "0"] = /^(-?)([\d.]+)(?:e([-+]?\d+))?$/i.exec(text) ?? [];
  if (!mantissa) return [];
  const places = [...mantissa].flatMap((character, i) => (character === "." ? [] : [i]));
  const written = (digits: string[], shift = 0): string => `${sign}${digits.join("")}e${Number(power) + shift}`;
  const characters = [...mantissa];
  return [
    { words: "its sign reversed", originals: [sign ? text.slice(1) : `-${text}`], rivals: 1 },
    {
      words: "its decimal point moved",
      originals: [1, -1, 2, -2, 3, -3].map((shift) => written(characters, shift)),
      rivals: 2,
    },
    {
      words: "two digits swapped",
      originals: places
        .slice(1)
        .map((j, k) => written(characters.with(j, mantissa[places[k]]).with(places[k], mantissa[j]))),
      rivals: 2,
    },
    {
      words: "a digit written twice",
      originals: places.filter((i) => mantissa[i] === mantissa[i + 1]).map((i) => written(characters.toSpliced(i, 1))),
      rivals: 3,
    },
    {
      words: "one digit wrong",
      originals: places.flatMap((i) => [..."0123456789"].map((digit) => written(characters.with(i, digit)))),
      rivals: 12,
    },
    {
      words: "a digit left out",
      originals: places.flatMap((i) => [..."0123456789"].map((digit) => written(characters.toSpliced(i, 0, digit)))),
      rivals: 25,
    },
  ];
}

const placeOf = (text: string): number =>
  Number(`1e${Number(/e(.*)/i.exec(text)?.[1] ?? 0) - (/\.(\d*)/.exec(text)?.[1].length ?? 0)}`);

export function digitSlips({ probes }: Inquiry): Hypothesis[] {
  const suspects = differing(probes);
  return suspects.flatMap(({ claim, value }) => {
    const fits = (text: string): boolean =>
      verdictAt(value, { ...claim, printed: { text, value: Number(text), place: placeOf(text) } }) === "reproduced";
    const misprint = misprintsOf(claim.printed.text).find(({ originals }) => originals.some(fits));
    if (!misprint) return [];
    return [
      {
        cause: "digits",
        summary: `The printed ${figure(claim.printed.value, 12)} is our ${figure(Number(misprint.originals.find(fits)), 12)} with ${misprint.words}.`,
        free: Math.log10(misprint.rivals * suspects.length),
        reread: (other) =>
          other.kind === "number" &&
          other.written === claim.written &&
          other.printed.text === claim.printed.text &&
          suspects.some((each) => each.claim === other && each.value === value)
            ? { value: claim.printed.value }
            : undefined,
      } satisfies Hypothesis,
    ];
  });
}

/** The inputs that an explanation may change. One that we assumed reaches no checkable claim, and 0 has no digits to slip. */
export function changeable({ paper, given }: Inquiry): Parameter[] {
  const used = namesUsed(paper);
  return paper.parameters.filter(
    ({ name, status, value }) =>
      (status === "printed" || status === "set") && value !== 0 && used.has(name) && !Object.hasOwn(given, name),
  );
}

export function isValid({ paper }: Inquiry, name: string, value: number): boolean {
  const { min, max } = validRange(paper, name);
  return value >= min && value <= max;
}

/** Past this many parameters, trying every pair costs too much and proves too little. */
const MOST_SWAPPED = 30;
const MOST_SHIFTED = 100;

export function tableSlips(inquiry: Inquiry): Hypothesis[] {
  const parameters = changeable(inquiry);
  const shifts = [1, -1, 2, -2, 3, -3].flatMap((shift) =>
    (parameters.length <= MOST_SHIFTED ? parameters : []).map(({ name, value }): Hypothesis => {
      const moved = roundTo(value * 10 ** shift, 12);
      return {
        cause: "decimal-point",
        changes: Object.fromEntries([[name, moved]]),
        summary: `The results follow from ${assignment(name, moved)}; the printed ${figure(value)} has its decimal point moved.`,
        free: Math.log10(parameters.length) + 0.1 * Math.abs(shift),
      };
    }),
  );
  const swaps = (parameters.length <= MOST_SWAPPED ? parameters : []).flatMap((a, i) =>
    parameters
      .slice(0, i)
      .filter((b) => b.value !== a.value)
      .map(
        (b): Hypothesis => ({
          cause: "swap",
          changes: Object.fromEntries([
            [b.name, a.value],
            [a.name, b.value],
          ]),
          summary: `The results follow with the values of ${shown(b.name)} and ${shown(a.name)} swapped: ${assignment(b.name, a.value)} and ${assignment(a.name, b.value)}.`,
          free: choiceDigits(parameters.length, 2),
        }),
      ),
  );
  return [...shifts, ...swaps].filter(({ changes = {} }) =>
    Object.entries(changes).every(([name, value]) => isValid(inquiry, name, value)),
  );
}
