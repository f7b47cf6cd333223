/** Chooses each axis's scale and range, and reduces curves to the points that change their picture. */

import type { PlottedPoint } from "../analysis/plots/types.ts";
import { clamp } from "../numerics/scalars.ts";
import type { Axis, Layer, Panel } from "./figure.ts";

/** Below a hundredth of the axis a curve lies on the baseline, and a reader can no longer follow it. */
const FLAT_SHARE = 0.01;
/** More decades than this squeeze the part that matters; solver noise also begins about there. */
const MAX_DECADES = 9;
/** A dropped point lies within this share of the panel from the drawn line: a fifth of a pixel. */
const THINNING = 5e-4;
/** Shorter lines are data to be read point by point. */
const THINNED_FROM = 40;
/** A range narrower than this share of its values is a constant plus rounding error. */
const CONSTANT_SHARE = 1e-7;

function valuesOf(layer: Layer, axis: "x" | "y"): number[] {
  if (layer.kind === "rule") return layer.axis === axis ? [layer.at] : [];
  if (layer.kind === "columns") return layer.points.flatMap(([from, to, y]) => (axis === "x" ? [from, to] : [0, y]));
  return layer.points.flatMap((point) => (axis === "x" ? [point[0]] : point.slice(1)));
}

const least = (values: number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);
const most = (values: number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);

/** The share of a curve's length along the other axis over which it lies on the baseline. */
function flatShare(points: readonly PlottedPoint[], axis: 0 | 1, top: number): number {
  let [flat, total] = [0, 0];
  for (let i = 1; i < points.length; i++) {
    const step = Math.abs(points[i][1 - axis] - points[i - 1][1 - axis]);
    total += step;
    if (points[i][axis] > 0 && points[i][axis] < FLAT_SHARE * top) flat += step;
  }
  return total > 0 ? flat / total : 0;
}

/** Whether a linear axis would leave some curve on the baseline for most of its length. */
function spansDecades(layers: Layer[], axis: "x" | "y", values: number[]): boolean {
  const top = most(values);
  if (!(top > 0) || least(values) < -top * 10 ** -MAX_DECADES) return false;
  return layers.some(
    (layer) =>
      (layer.kind === "line" && flatShare(layer.points, axis === "x" ? 0 : 1, top) > 0.6) ||
      (layer.kind === "rule" && layer.axis === axis && layer.at > 0 && layer.at < FLAT_SHARE * top),
  );
}

function logDomain(layers: Layer[], axis: "x" | "y", values: number[]): [number, number] {
  const top = most(values);
  // Every curve's highest point and every marked point stays in view, however far below the rest it lies.
  const kept = layers
    .flatMap((layer) => (layer.kind === "line" ? [most(valuesOf(layer, axis)) / 10] : valuesOf(layer, axis)))
    .filter((value) => value > top * 10 ** (-2 * MAX_DECADES));
  const floor = Math.min(top * 10 ** -MAX_DECADES, least(kept));
  const bottom = Math.max(least(values.filter((value) => value > 0)), floor);
  const margin = Math.max(top / bottom, 10) ** 0.04;
  return [bottom / margin, top * margin];
}

function linearDomain(layers: Layer[], axis: "x" | "y", values: number[]): [number, number] {
  const [low, high] = values.length > 0 ? [least(values), most(values)] : [0, 1];
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (high - low <= CONSTANT_SHARE * size) return size === 0 ? [0, 1] : [low - 0.1 * size, high + 0.1 * size];
  // A curve that runs along the x axis fills it; anything else gets room to breathe.
  const labelled = layers.some((layer) => layer.kind === "points" && layer.labels);
  const alongX = !labelled && layers.some((layer) => (layer.kind === "line" && !layer.arrows) || layer.kind === "band");
  const marked = layers.flatMap((layer) => (layer.kind === "points" ? valuesOf(layer, axis) : []));
  const margin = axis === "x" && alongX ? 0 : 0.05 * (high - low);
  const nearZero = low >= -CONSTANT_SHARE * size && low < (margin > 0 ? 0.2 * high : 0);
  // A marker on the axis itself would cover its labels.
  const onAxis = !alongX && marked.some((value) => value < margin / 2);
  return [nearZero ? (onAxis ? -margin : 0) : low - margin, high + margin];
}

function fitAxis(given: Axis, layers: Layer[], axis: "x" | "y"): Axis {
  const values = layers.flatMap((layer) => valuesOf(layer, axis)).filter(Number.isFinite);
  const wanted = given.scale === "log" || (given.scale === "auto" && spansDecades(layers, axis, values));
  const log = wanted && (given.domain ? given.domain[0] > 0 : most(values) > 0);
  const domain = given.domain ?? (log ? logDomain : linearDomain)(layers, axis, values);
  return { ...given, scale: log ? "log" : "linear", domain };
}

/** A value's place along a fitted axis, from 0 to 1. */
export function position({ scale, domain = [0, 1] }: Axis, value: number): number {
  const [low, high] = domain;
  if (scale !== "log") return (value - low) / (high - low);
  return value > 0 ? Math.log(value / low) / Math.log(high / low) : -1;
}

/** The places to keep of a polyline, by the method of Ramer, Douglas and Peucker. */
function keptPlaces(points: PlottedPoint[]): Set<number> {
  const kept = new Set([0, points.length - 1]);
  const spans = [[0, points.length - 1]];
  for (let span = spans.pop(); span; span = spans.pop()) {
    const [[ax, ay], [bx, by]] = [points[span[0]], points[span[1]]];
    const length = (bx - ax) ** 2 + (by - ay) ** 2 || 1;
    let [farthest, distance] = [-1, THINNING];
    for (let i = span[0] + 1; i < span[1]; i++) {
      const [x, y] = points[i];
      const along = clamp(((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / length, 0, 1);
      const gap = Math.hypot(x - ax - along * (bx - ax), y - ay - along * (by - ay));
      if (gap > distance) [farthest, distance] = [i, gap];
    }
    if (farthest < 0) continue;
    kept.add(farthest);
    spans.push([span[0], farthest], [farthest, span[1]]);
  }
  return kept;
}

function thinned<P extends readonly number[]>(points: readonly P[], x: Axis, y: Axis): readonly P[] {
  if (points.length < THINNED_FROM) return points;
  // Detail far outside the panel is never seen.
  const near = (share: number): number => clamp(share, -0.1, 1.1);
  const edges = points[0]
    .slice(1)
    .map((_, k) => keptPlaces(points.map((p): PlottedPoint => [near(position(x, p[0])), near(position(y, p[k + 1]))])));
  return points.filter((_, i) => edges.some((kept) => kept.has(i)));
}

function mapCurves(
  layers: Layer[],
  change: <P extends readonly number[]>(points: readonly P[]) => readonly P[],
): Layer[] {
  return layers.map((layer) => {
    if (layer.kind === "line") return { ...layer, points: change(layer.points) };
    return layer.kind === "band" ? { ...layer, points: change(layer.points) } : layer;
  });
}

/** The panel with both scales and domains settled and its curves thinned. */
export function fitPanel(panel: Panel): Panel {
  const layers = mapCurves(panel.layers, (points) => points.filter((point) => point.every(Number.isFinite)));
  const [x, y] = [fitAxis(panel.x, layers, "x"), fitAxis(panel.y, layers, "y")];
  return { ...panel, x, y, layers: mapCurves(layers, (points) => thinned(points, x, y)) };
}
