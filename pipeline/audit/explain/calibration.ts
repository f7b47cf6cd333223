/** The printed numbers as a fitting problem. Its unknowns are the logarithms of the factors by which parameters change. */
import { referencesIn } from "../../model/claims/meaning.ts";
import type { Parameter } from "../../model/types.ts";
import type { Residuals } from "../../numerics/robust-fit.ts";
import { printedWindow, type Revised } from "./digits.ts";
import { type Changes, type Inquiry, type Probe, type Searches, scopesWith, TIER, valueOrNaN } from "./inquiry.ts";

export interface Calibration {
  probes: Probe[];
  /** The size of each residual that the printed digits allow. */
  precision: Float64Array;
  /** The step for finite differences, where the usual one is too short. */
  step?: number;
  /** Work done so far, in rough microseconds for each kind of claim: a count, and so the same on every machine. */
  spent: number;
  /** The residuals over the given parameters, with `held` in force too. Each call starts a new trail of equilibria. */
  over(parameters: readonly Parameter[], held?: Changes): Residuals;
  revisedAt(changes: Changes): Revised[];
}

/** More claims than this add time and no information. */
const MOST_PROBES = 20;
const COST = [6, 40, 600, 3000];
/** A quickly solved optimum gives J to about 1e-5, so its differences need a long step. */
const OPTIMUM_STEP = 0.01;

export const changesOf = (parameters: readonly Parameter[], x: ArrayLike<number>): Changes =>
  Object.fromEntries(parameters.map(({ name, value }, j) => [name, value * Math.exp(x[j])]));

/** Claims at the paper's own inputs come first, and a long table is thinned evenly. */
function thinned(probes: Probe[]): Probe[] {
  const take = (list: Probe[], count: number): Probe[] =>
    list.length <= count
      ? list
      : Array.from({ length: Math.max(0, count) }, (_, k) => list[Math.floor((k * list.length) / count)]);
  const usable = probes.filter(({ claim }) => claim.printed.value !== 0);
  const wrongFirst = (list: Probe[], count: number): Probe[] => {
    const wrong = take(
      list.filter(({ verdict }) => verdict !== "reproduced"),
      Math.ceil(0.8 * count),
    );
    return [
      ...wrong,
      ...take(
        list.filter(({ verdict }) => verdict === "reproduced"),
        count - wrong.length,
      ),
    ];
  };
  const plain = wrongFirst(
    usable.filter(({ claim }) => claim.set.length === 0),
    MOST_PROBES,
  );
  return [
    ...plain,
    ...wrongFirst(
      usable.filter(({ claim }) => claim.set.length > 0),
      Math.max(4, MOST_PROBES - plain.length),
    ),
  ];
}

export function calibrationOf(inquiry: Inquiry, tier: number): Calibration {
  // Of an optimum only J is accurate after a quick solve.
  const isFittable = ({ claim, model, tier }: Probe): boolean =>
    tier < TIER.optimum ||
    referencesIn(model, claim.quantity).every((each) => each.kind === "scenario" && each.result === "J");
  const probes = thinned(inquiry.probes.filter((probe) => probe.tier <= tier && isFittable(probe)));
  // A residual is a logarithm for a quantity that is positive, and stays smooth through 0 for an index.
  const knees = probes.map(
    (probe) =>
      (/sensitivity|eigenvalue/.test(probe.claim.written) ? 0.1 : 1e-3) * Math.abs(probe.claim.printed.value) +
      printedWindow(probe) / 10,
  );
  const warp = (value: number, i: number): number => Math.asinh(value / knees[i]);
  const targets = probes.map(({ claim }, i) => warp(claim.printed.value, i));
  const precision = Float64Array.from(
    probes,
    (probe, i) =>
      (printedWindow(probe) / 2 + (probe.claim.tolerance?.distance ?? 0)) /
      Math.hypot(knees[i], probe.claim.printed.value),
  );
  const solves = new Map(
    probes.map((probe) => [
      probe.tier === TIER.formula || probe.tier === TIER.optimum
        ? probe
        : JSON.stringify([probe.tier, probe.claim.set, probe.claim.variant, probe.claim.start]),
      COST[probe.tier],
    ]),
  );
  const cost = [...solves.values()].reduce((a, b) => a + b, 10) * Math.max(1, inquiry.paper.states.length / 5) ** 2;
  const valuesAt = (changes: Changes, searches?: Searches): number[] => {
    calibration.spent += cost;
    const scopeFor = scopesWith(inquiry, changes, searches);
    return probes.map(({ measure, model }) => valueOrNaN(measure, scopeFor(model)));
  };
  const trail: Searches = new Map();
  const calibration: Calibration = {
    probes,
    precision,
    step: tier === TIER.optimum ? OPTIMUM_STEP : undefined,
    spent: 0,
    over(parameters, held = {}) {
      for (const search of trail.values()) search.globalSearches = 2;
      return (x) =>
        Float64Array.from(
          valuesAt({ ...held, ...changesOf(parameters, x) }, trail),
          (value, i) => warp(value, i) - targets[i],
        );
    },
    revisedAt: (changes) => valuesAt(changes, trail).map((value, i) => ({ probe: probes[i], value })),
  };
  return calibration;
}
