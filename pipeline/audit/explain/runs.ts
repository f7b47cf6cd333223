/** Causes in which run the paper reports: another baseline, start, horizon or variant, or a run that had not settled. */

import { call, type Expr, num, sym } from "../../algebra/expr.ts";
import { remembered } from "../../algebra/maps.ts";
import { namesIn, substitute } from "../../algebra/tree.ts";
import { neutralControls } from "../../analysis/control/constant-controls.ts";
import { referenceOf } from "../../model/claims/references.ts";
import type { Claim, FormulaClaim, NumberClaim } from "../../model/claims/types.ts";
import type { Control, ControlProblem } from "../../model/types.ts";
import { type DerivedModel, revised } from "../../network/derived-model.ts";
import { attempt, valueIn } from "../../network/outcome.ts";
import { runsOf } from "../claims/unprinted.ts";
import { isOptimised } from "../quantities/curves.ts";
import { differing, type ExplanationContext } from "./context.ts";
import type { Hypothesis } from "./hypothesis.ts";

/** Ends of runs that people choose. */
const ROUND_TIMES = [
  5, 10, 15, 20, 25, 30, 40, 50, 60, 70, 80, 90, 100, 120, 150, 180, 200, 250, 300, 365, 400, 500, 600, 800, 1000, 2000,
  5000,
];

/** Each model is changed once, so that its claims share their runs. */
function perModel(change: (model: DerivedModel) => DerivedModel): (model: DerivedModel) => DerivedModel {
  const changed = new Map<DerivedModel, DerivedModel>();
  return (model) => remembered(changed, model, () => change(model));
}

const withProblem = (
  model: DerivedModel,
  change: (problem: ControlProblem) => Partial<ControlProblem>,
): DerivedModel =>
  model.control ? revised(model, { control: { ...model.control, ...change(model.control) } }) : model;

const runsIn = (claim: NumberClaim | FormulaClaim, model: DerivedModel): (string | undefined)[] =>
  claim.kind === "number" ? runsOf(model, [claim.quantity]).map(({ scenario }) => scenario) : [];

export function baselines({ paper }: ExplanationContext): Hypothesis[] {
  const controls = paper.control?.controls ?? [];
  const neutral = paper.control && valueIn(attempt(() => neutralControls(paper)));
  const levels = [controls.map(() => 0), ...(neutral ? [controls.map(({ name }) => neutral[name])] : [])];
  return levels.flatMap((values): Hypothesis[] => {
    const moved = controls
      .map((control, j) => ({ ...control, value: values[j] }))
      .filter(({ off, value }) => off !== value);
    const inputs = moved.map(({ name, off, value }) => ({ name, printed: off, value }));
    const outOfBounds = moved.some(({ min, max, value }) => value < min || value > max);
    const switched = (control: Control, j: number) => ({
      ...control,
      off: values[j] ?? control.off,
      formulas: undefined,
    });
    const change = perModel((model) => withProblem(model, (problem) => ({ controls: problem.controls.map(switched) })));
    if (moved.length === 0) return [];
    return [
      {
        cause: { name: "baseline", inputs, outOfBounds },
        changes: Object.fromEntries(moved.map(({ name, value }) => [name, value])),
        free: 0,
        reread: (claim, model) =>
          runsIn(claim, model).some((run) => run !== undefined && !isOptimised(model, run))
            ? { model: change(model) }
            : undefined,
      },
    ];
  });
}

function timesMentioned(paper: DerivedModel, claims: readonly Claim[]): number[] {
  const models = [paper, ...paper.variants.map(({ model }) => model)];
  const ends = models.flatMap((model) => [
    model.until,
    model.control?.horizon,
    ...model.figures.map((each) => ("until" in each ? each.until : undefined)),
  ]);
  const asked = claims
    .flatMap((claim) => (claim.kind === "number" && claim.quantity.kind === "call" ? [claim.quantity] : []))
    .map(({ fn, args }) => (fn === "at" && args[1].kind === "num" ? args[1].value : undefined));
  return [...new Set([...ends, ...asked])].filter((time): time is number => time !== undefined && time > 0);
}

/** Each time with its freedom: one that the paper mentions is one of few. */
function candidateTimes({ paper, claims }: ExplanationContext): { time: number; free: number }[] {
  const mentioned = timesMentioned(paper, claims);
  const round = ROUND_TIMES.filter((time) => !mentioned.includes(time));
  return [
    ...mentioned.map((time) => ({ time, free: Math.log10(mentioned.length) })),
    ...round.map((time) => ({ time, free: Math.log10(round.length) })),
  ];
}

export function unsettledRuns(context: ExplanationContext): Hypothesis[] {
  const { paper, targets } = context;
  const statesIn = (model: DerivedModel, e: Expr): [string, string][] =>
    [...namesIn(e)].flatMap((name) => {
      const reference = referenceOf(model, name);
      return reference?.kind === "equilibrium" ? [[name, reference.name] as [string, string]] : [];
    });
  if (!differing(targets).some(({ claim, model }) => statesIn(model, claim.quantity).length > 0)) return [];
  const starts = paper.initial.slice(0, 5);
  return starts.flatMap(({ name: start }) =>
    candidateTimes(context).map(
      ({ time, free }): Hypothesis => ({
        cause: { name: "finite-time", time, start: starts.length > 1 ? start : undefined },
        free: free + Math.log10(starts.length),
        partial: true,
        reread: (claim, model) => {
          const states =
            claim.kind === "number" && model.initial.some(({ name }) => name === start)
              ? statesIn(model, claim.quantity)
              : [];
          const values = states.map(([name, state]) => [name, call("at", sym(state), num(time))] as const);
          return states.length > 0 ? { start, quantity: substitute(claim.quantity, new Map(values)) } : undefined;
        },
      }),
    ),
  );
}

export function otherRuns(context: ExplanationContext): Hypothesis[] {
  const { paper, targets } = context;
  const hasRun = (claim: NumberClaim | FormulaClaim, model: DerivedModel): boolean => runsIn(claim, model).length > 0;
  const variants = paper.variants.map(
    ({ name, reason, model }): Hypothesis => ({
      cause: { name: "variant", variant: name, reason },
      changes: Object.fromEntries(
        model.parameters
          .filter((each) => paper.parameters.some((own) => own.name === each.name && !Object.is(own.value, each.value)))
          .map((each) => [each.name, each.value]),
      ),
      free: Math.log10(paper.variants.length) + 0.1,
      partial: true,
      reread: (claim, own) =>
        own === paper && claim.kind === "number" && model.states.length === paper.states.length ? { model } : undefined,
    }),
  );
  if (!differing(targets).some(({ claim, model }) => hasRun(claim, model))) return variants;
  const starts = paper.initial.slice(0, 10).map(
    ({ name: start }): Hypothesis => ({
      cause: { name: "start", start },
      free: Math.log10(paper.initial.length),
      partial: true,
      reread: (claim, model) =>
        hasRun(claim, model) && paper.initial.length > 1 && model.initial.some(({ name }) => name === start)
          ? { start }
          : undefined,
    }),
  );
  const horizons = candidateTimes(context).map(({ time, free }): Hypothesis => {
    const change = perModel((model) =>
      withProblem(revised(model, { until: time, untilFormula: undefined }), () => ({
        horizon: time,
        horizonFormula: undefined,
      })),
    );
    const isRound = free > 1;
    return {
      cause: { name: "horizon", time },
      free,
      partial: true,
      // An optimum is solved again only for a horizon that the paper mentions.
      reread: (claim, model) =>
        hasRun(claim, model) &&
        !(isRound && runsIn(claim, model).some((run) => run !== undefined && isOptimised(model, run)))
          ? { model: change(model) }
          : undefined,
    };
  });
  return [...starts, ...horizons, ...variants];
}
