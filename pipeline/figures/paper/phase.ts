/** Phase portraits: orbits with their direction, their starts, and the equilibria that they run between. */

import { evaluate } from "../../algebra/evaluate.ts";
import { sym } from "../../algebra/expr.ts";
import { diseaseFreeEquilibrium } from "../../analysis/equilibria/disease-free.ts";
import { endemicEquilibria } from "../../analysis/equilibria/endemic.ts";
import type { Equilibrium } from "../../analysis/equilibria/types.ts";
import { defaultHorizon } from "../../analysis/trajectory/horizon.ts";
import { simulate } from "../../analysis/trajectory/simulate.ts";
import type { PaperResults } from "../../audit/results.ts";
import { inline } from "../../model/values.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { attempt, valueIn } from "../../network/outcome.ts";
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
/** In widths of the orbits: a point this far off would squeeze them flat, and one this near looks reached. */
const FAR = 4;
const ARRIVED = 0.02;
/** Multiples of the usual horizon that are tried in turn. */
const LONGER = [4, 16, 64];

const startsOf = (model: DerivedModel, { starts }: Phase): string[] =>
  starts ?? model.initial.slice(0, MOST_DEFAULT_STARTS).map(({ name }) => name);

/** NaN for an accumulator, which has no value at rest. */
function restingPoint(model: DerivedModel, { state }: Equilibrium, { x, y }: Phase): Point {
  const values = new Map([
    ...model.parameters.map(({ name, value }) => [name, value] as const),
    ...Object.entries(state),
  ]);
  const at = (name: string): number => evaluate(inline(model, sym(name)), (used) => values.get(used) ?? Number.NaN);
  return [at(x), at(y)];
}

interface Rest {
  at: Point;
  endemic: boolean;
  equilibrium: Equilibrium;
}

function restsOf({ model, variant }: Reading, results: PaperResults, phase: Phase): Rest[] {
  const free = valueIn(variant === undefined ? results.diseaseFree : attempt(() => diseaseFreeEquilibrium(model)));
  const endemic =
    valueIn(variant === undefined ? results.endemic : attempt(() => endemicEquilibria(model)))?.equilibria ?? [];
  return [...(free ? [free] : []), ...endemic]
    .map((equilibrium) => ({ at: restingPoint(model, equilibrium, phase), endemic: equilibrium !== free, equilibrium }))
    .filter(({ at }) => at.every(Number.isFinite));
}

const restLayer = ({ at, endemic, equilibrium: { verdict, stable } }: Rest): Layer => ({
  kind: "points",
  name: `${endemic ? "Endemic" : "Disease-free"} equilibrium, ${verdict}`,
  points: [at],
  shape: endemic ? (stable ? "circle" : "ring") : stable ? "square" : "cross",
  colour: "ink",
});

/** The distance between two points, in units of the width and height that `points` cover. */
function distanceAmong(points: readonly Point[]): (a: Point, b: Point) => number {
  const [width, height] = [0, 1].map((axis) => {
    const values = points.map((point) => point[axis]);
    return values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b)) || Infinity;
  });
  return (a, b) => Math.max(Math.abs(a[0] - b[0]) / width, Math.abs(a[1] - b[1]) / height);
}

/** Unless the figure sets its own end, the orbits run on until they reach a stable equilibrium. */
function orbitsOf(model: DerivedModel, phase: Phase, rests: Rest[]): Line[] {
  const until = (end: number): Line[] =>
    startsOf(model, phase).map((start) => {
      const trajectory = simulate(model, { until: end, start });
      const [x, y] = [trajectory.observe(sym(phase.x)), trajectory.observe(sym(phase.y))];
      const points = drawingTimes(trajectory).map((t): Point => [x(t), y(t)]);
      return { kind: "line", name: `From “${start}”`, points, arrows: true, dash: "solid" };
    });
  const attractors = rests.filter(({ equilibrium }) => equilibrium.stable);
  const arrived = ({ points }: Line): boolean =>
    attractors.some(({ at }) => distanceAmong(points)(at, points[points.length - 1]) < ARRIVED);
  const horizon = phase.until ?? defaultHorizon(model);
  const orbits = until(horizon);
  if (phase.until !== undefined || attractors.length === 0 || orbits.every(arrived)) return orbits;
  for (const factor of LONGER) {
    const longer = valueIn(attempt(() => until(factor * horizon)));
    if (longer?.every(arrived)) return longer;
  }
  return orbits;
}

function portrait(reading: Reading, results: PaperResults, phase: Phase): { panels: Panel[]; cropped: boolean } {
  const { model, title, variant } = reading;
  const rests = restsOf(reading, results, phase);
  const orbits = orbitsOf(model, phase, rests);
  const points = orbits.flatMap((orbit) => orbit.points);
  const distance = distanceAmong([...points, ...rests.filter(({ endemic }) => endemic).map(({ at }) => at)]);
  const shown = rests.filter(({ at, endemic }) => endemic || distance(at, points[0]) < FAR);
  const [x, y] = [phase.x, phase.y].map((name) => printedValue(results.claims, `endemic.${name}`));
  const layers: Layer[] = [
    ...orbits,
    ...shown.map(restLayer),
    {
      kind: "points",
      name: "Start",
      shape: "triangle",
      colour: "grey",
      points: orbits.map((orbit) => orbit.points[0]),
    },
    ...printedLayer(variant !== undefined || x === undefined || y === undefined ? [] : [[x, y]]),
  ];
  const panel = (scale: "linear" | "log", name?: string): Panel => ({
    title: name,
    x: { ...quantityAxis(model, phase.x, describedName(model, phase.x)), scale },
    y: { ...quantityAxis(model, phase.y, describedName(model, phase.y)), scale },
    layers,
  });
  const cornered = ({ at }: Rest): boolean =>
    at.every((value) => value > 0) && at.some((value, axis) => points.some((point) => value < CORNER * point[axis]));
  const twice = title === undefined && rests.some(cornered);
  const panels = twice ? [panel("linear", "Linear axes"), panel("log", "Logarithmic axes")] : [panel("linear", title)];
  return { panels, cropped: shown.length < rests.length };
}

export function phaseFigure(model: DerivedModel, results: PaperResults, phase: Phase): Figure {
  const portraits = readingsOf(model, phase).map((reading) => portrait(reading, results, phase));
  const caption = sentences(
    "Arrows show the direction of time.",
    model.states.length > 2 && `The orbits are projected from ${model.states.length} dimensions, so they may cross.`,
    portraits.some(({ cropped }) => cropped) && "The disease-free equilibrium lies far outside the picture.",
    provenance(model, model.rates, startsOf(model, phase)),
  );
  const heading = headingFor(phase, `Phase portrait of \`${phase.x}\` and \`${phase.y}\``, caption);
  return plotFigure(
    heading,
    portraits.flatMap(({ panels }) => panels),
  );
}
