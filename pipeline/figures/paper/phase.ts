/** Phase portraits: orbits with their direction, their starts, and the equilibria that they run between. */
import { evaluate } from "../../algebra/evaluate.ts";
import { sym } from "../../algebra/expr.ts";
import { diseaseFreeEquilibrium } from "../../analysis/equilibria/disease-free.ts";
import { endemicEquilibria } from "../../analysis/equilibria/endemic.ts";
import type { Equilibrium } from "../../analysis/equilibria/types.ts";
import { attempt, valueIn } from "../../analysis/outcome.ts";
import { defaultHorizon } from "../../analysis/trajectory/horizon.ts";
import { simulate } from "../../analysis/trajectory/simulate.ts";
import type { PaperResults } from "../../audit/results.ts";
import type { Model } from "../../model/types.ts";
import { inline } from "../../model/values.ts";
import { describedName, quantityAxis } from "../axes.ts";
import { plotFigure } from "../charts.ts";
import type { Figure, Layer, Line, Panel, Point } from "../figure.ts";
import { printedLayer, printedValue } from "../printed.ts";
import { type Declared, headingFor, type Reading, readingsOf } from "./declared.ts";
import { provenance, sentences } from "./provenance.ts";
import { drawingTimes } from "./times.ts";

type Phase = Declared<"phase">;

/** More orbits than colours cannot be told apart. */
const MOST_DEFAULT_STARTS = 8;
/** An equilibrium within this share of an axis is lost in the corner, and gets a second, logarithmic panel. */
const CORNER = 0.06;

const startsOf = (model: Model, { starts }: Phase): string[] =>
  starts ?? model.initial.slice(0, MOST_DEFAULT_STARTS).map(({ name }) => name);

/** NaN for an accumulator, which has no value at rest. */
function restingPoint(model: Model, { state }: Equilibrium, { x, y }: Phase): Point {
  const values = new Map([
    ...model.parameters.map(({ name, value }) => [name, value] as const),
    ...Object.entries(state),
  ]);
  const at = (name: string): number => evaluate(inline(model, sym(name)), (used) => values.get(used) ?? Number.NaN);
  return [at(x), at(y)];
}

function equilibriumLayers(
  { model, variant }: Reading,
  results: PaperResults,
  phase: Phase,
): { layers: Layer[]; endemic: Point[] } {
  const free = valueIn(variant === undefined ? results.diseaseFree : attempt(() => diseaseFreeEquilibrium(model)));
  const endemic =
    valueIn(variant === undefined ? results.endemic : attempt(() => endemicEquilibria(model)))?.equilibria ?? [];
  const layer = (equilibrium: Equilibrium, kind: string): Layer => ({
    kind: "points",
    name: `${kind} equilibrium, ${equilibrium.verdict}`,
    points: [restingPoint(model, equilibrium, phase)].filter((point) => point.every(Number.isFinite)),
    shape: kind === "Endemic" ? (equilibrium.stable ? "circle" : "ring") : equilibrium.stable ? "square" : "cross",
    colour: "ink",
  });
  const [x, y] = [phase.x, phase.y].map((name) =>
    variant === undefined ? printedValue(results.claims, `endemic.${name}`) : undefined,
  );
  const layers = [
    ...(free ? [layer(free, "Disease-free")] : []),
    ...endemic.map((equilibrium) => layer(equilibrium, "Endemic")),
    ...printedLayer(x === undefined || y === undefined ? [] : [[x, y]]),
  ];
  return { layers, endemic: endemic.map((equilibrium) => restingPoint(model, equilibrium, phase)) };
}

function phasePanels(reading: Reading, results: PaperResults, phase: Phase, alone: boolean): Panel[] {
  const { model, title } = reading;
  const until = phase.until ?? defaultHorizon(model);
  const orbits = startsOf(model, phase).map((start): Line => {
    const trajectory = simulate(model, { until, start });
    const [x, y] = [trajectory.observe(sym(phase.x)), trajectory.observe(sym(phase.y))];
    return {
      kind: "line",
      name: `From “${start}”`,
      points: drawingTimes(trajectory).map((t) => [x(t), y(t)]),
      arrows: true,
      dash: "solid",
    };
  });
  const { layers: resting, endemic } = equilibriumLayers(reading, results, phase);
  const starts: Layer = {
    kind: "points",
    name: "Start",
    shape: "triangle",
    colour: "grey",
    points: orbits.map(({ points }) => points[0]),
  };
  const layers = [...orbits, ...resting, starts];
  const panel = (scale: "linear" | "log", name?: string): Panel => ({
    title: name,
    x: { ...quantityAxis(model, phase.x, describedName(model, phase.x)), scale },
    y: { ...quantityAxis(model, phase.y, describedName(model, phase.y)), scale },
    layers,
  });
  const points = orbits.flatMap((orbit) => orbit.points);
  const cornered = (at: Point): boolean =>
    at.every((value) => value > 0) && at.some((value, axis) => points.some((point) => value < CORNER * point[axis]));
  return alone && endemic.some(cornered)
    ? [panel("linear", "Linear axes"), panel("log", "Logarithmic axes")]
    : [panel("linear", title)];
}

export function phaseFigure(model: Model, results: PaperResults, phase: Phase): Figure {
  const readings = readingsOf(model, phase);
  const panels = readings.flatMap((reading) => phasePanels(reading, results, phase, readings[0].title === undefined));
  const caption = sentences(
    "Arrows show the direction of time.",
    model.states.length > 2 && `The orbits are projected from ${model.states.length} dimensions, so they may cross.`,
    provenance(model, model.rates, startsOf(model, phase)),
  );
  return plotFigure(headingFor(phase, `Phase portrait of \`${phase.x}\` and \`${phase.y}\``, caption), panels);
}
