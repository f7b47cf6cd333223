/** Says where the ODE solver stopped and why, in the model's own names. */
import { ComputationError } from "../failure.ts";
import { numberText } from "../scalars.ts";
import { largestOf } from "./tolerance.ts";
import type { Step } from "./types.ts";

/** A state that changes by its own size within this share of the elapsed time has met a singularity. */
const SINGULAR_TIME_SCALE = 1e-9;
/** Products of states this large overflow. */
const HUGE = 1e100;
const STATES_SHOWN = 8;

const short = (value: number, digits = 6): string => numberText(value, digits);

function failure({ system, t, x }: Step, culprit: number, cause: string): ComputationError {
  const shown = [culprit, ...[...x.keys()].filter((i) => i !== culprit)].slice(0, STATES_SHOWN);
  const state = shown.map((i) => `${system.states[i]} = ${short(x[i], 4)}`).join(", ");
  const more = x.length > STATES_SHOWN ? ", ..." : "";
  return new ComputationError(`the simulation stopped at t = ${short(t)} (${state}${more}): ${cause}`);
}

/** The state that had the largest error for its tolerance in the last attempt. */
const worstState = ({ errors }: Step): number =>
  errors.reduce((worst, error, i) => (Math.abs(error) > Math.abs(errors[worst]) ? i : worst), 0);

function noValue(step: Step, culprit: number): ComputationError {
  const cause = "has no finite value; look for a division by zero, or a root or logarithm of a negative number";
  return failure(step, culprit, `the rate of ${step.system.states[culprit]} ${cause}`);
}

export function requireFinite(step: Step): void {
  for (let i = 0; i < step.x.length; i++) {
    if (Number.isFinite(step.x[i])) continue;
    throw failure(step, i, `${step.system.states[i]} was given no finite value; check its initial value and any jump`);
  }
  for (let i = 0; i < step.x.length; i++) if (!Number.isFinite(step.slope[i])) throw noValue(step, i);
}

/** The first state whose rate has no value just ahead, or -1. Later stages of a failed step spread it to the others. */
function firstWithoutValue({ system, t, h, x, p, slope }: Step): number {
  const rates = new Float64Array(x.length);
  for (const reach of [1, 10, 100]) {
    const ahead = x.map((value, i) => value + reach * h * slope[i]);
    system.rates(t + reach * h, ahead, p, rates);
    const found = rates.findIndex((rate) => !Number.isFinite(rate));
    if (found >= 0) return found;
  }
  return -1;
}

/** The failure when even the shortest step is too inaccurate. */
export function stalled(step: Step): ComputationError {
  const { system, t, x, slope } = step;
  const worst = worstState(step);
  const largest = largestOf(x);
  const runaway = x.findIndex((value, i) =>
    largest > HUGE
      ? Math.abs(value) === largest
      : Math.abs(value) > SINGULAR_TIME_SCALE * largest && slope[i] / value > 1 / (SINGULAR_TIME_SCALE * Math.abs(t)),
  );
  if (runaway >= 0) {
    const cause = "grows without bound; look for a loss term with the wrong sign, or a denominator that reaches zero";
    return failure(step, runaway, `${system.states[runaway]} ${cause}`);
  }
  const undefinedRate = firstWithoutValue(step);
  if (undefinedRate >= 0) return noValue(step, undefinedRate);
  const cause =
    "changes too abruptly to follow; look for a denominator that reaches zero, or a root of a state that does";
  return failure(step, worst, `the rate of ${system.states[worst]} ${cause}`);
}

export function exhausted(step: Step, limit: number, until: number): ComputationError {
  const worst = worstState(step);
  const pace = `${limit} steps did not reach t = ${short(until)}, as ${step.system.states[worst]} needs steps of ${short(step.h, 2)}`;
  return failure(
    step,
    worst,
    `${pace}; look for a very fast oscillation, or a switch that turns on and off without end`,
  );
}
