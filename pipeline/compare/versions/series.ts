/** How far the data behind a figure has moved. Rows are grouped into series by their cells that are not numbers. */
import { groupedBy } from "../../algebra/maps.ts";
import { maxNorm } from "../../numerics/linear.ts";
import { SHOWN_NOISE, SHOWN_ZERO } from "./noise.ts";

/** A figure's CSV holds six digits, so the last may flip with no change of result. */
export const FIGURE_NOISE = 2e-5;

/** Curves keep only the points that a picture needs, so two samplings of one curve differ by about this much. */
export const RESAMPLING_NOISE = 3e-3;

export interface DataChange {
  /** The largest change, as a share of the largest value in its series and column; null if the rows cannot be paired. */
  size: number | null;
  /** Whether a curve has other points, so that the size is read by interpolation. */
  resampled: boolean;
}

const isNumeric = (cell: string): boolean => cell !== "" && Number.isFinite(Number(cell));

function seriesIn(rows: string[][]): Map<string, number[][]> {
  const groups = groupedBy(rows, (row) => JSON.stringify(row.map((cell) => (isNumeric(cell) ? 0 : cell))));
  return new Map([...groups].map(([key, group]) => [key, group.map((row) => row.filter(isNumeric).map(Number))]));
}

function columnChange(before: number[][], after: number[][], column: number): number {
  const scale = maxNorm([...before, ...after].map((row) => row[column]));
  return scale === 0 ? 0 : maxNorm(before.map((row, i) => row[column] - after[i][column])) / scale;
}

const isCurve = (rows: number[][]): boolean =>
  rows.length > 2 && rows[0].length > 1 && rows.every((row, i) => i === 0 || row[0] >= rows[i - 1][0]);

function interpolated(curve: number[][], x: number): number[] {
  const right = curve.findIndex((row) => row[0] >= x);
  if (right <= 0) return right === 0 ? curve[0] : curve[curve.length - 1];
  const [low, high] = [curve[right - 1], curve[right]];
  return low.map((value, i) => value + ((high[i] - value) * (x - low[0])) / (high[0] - low[0]));
}

function seriesChange(before: number[][], after: number[][]): DataChange {
  const overColumns = (x: number[][], y: number[][]): number => maxNorm(x[0].map((_, i) => columnChange(x, y, i)));
  const curves = isCurve(before) && isCurve(after);
  if (before.length === after.length && (!curves || columnChange(before, after, 0) <= FIGURE_NOISE)) {
    return { size: overColumns(before, after), resampled: false };
  }
  if (!curves) return { size: null, resampled: true };
  const grid = [...before, ...after].map(([x]) => x);
  const [x, y] = [before, after].map((curve) => grid.map((at) => interpolated(curve, at)));
  return { size: overColumns(x, y), resampled: true };
}

export function dataChange(before: string[][], after: string[][]): DataChange {
  const [old, now] = [before, after].map(seriesIn);
  const changes = [...new Set([...old.keys(), ...now.keys()])].map((key): DataChange => {
    const [x, y] = [old.get(key), now.get(key)];
    return x && y ? seriesChange(x, y) : { size: null, resampled: false };
  });
  const sizes = changes.flatMap(({ size }) => size ?? []);
  return {
    size: sizes.length < changes.length ? null : maxNorm(sizes),
    resampled: changes.some(({ resampled }) => resampled),
  };
}

/** How far the furthest point of `points` lies from the line through `path`, in any one column. */
function distanceFrom(path: number[][], points: number[][]): number {
  const toSegment = (point: number[], from: number[], to: number[]): number => {
    const dot = (a: number[]): number => a.reduce((sum, value, i) => sum + (value - from[i]) * (to[i] - from[i]), 0);
    const share = Math.min(1, Math.max(0, dot(point) / dot(to) || 0));
    return maxNorm(point.map((value, i) => value - from[i] - share * (to[i] - from[i])));
  };
  const toPath = (point: number[]): number =>
    path.reduce((least, to, i) => Math.min(least, toSegment(point, path[Math.max(0, i - 1)], to)), Infinity);
  return maxNorm(points.map(toPath));
}

/**
 * The change beyond noise, as a share of each column's largest value; 0 for none. Points that cannot be paired are
 * held against the other line, which unlike interpolation also serves contours, orbits and jumps.
 */
function shift(before: number[][], after: number[][], sameRelease: boolean): number {
  const scales = before[0].map(
    (_, i) => maxNorm([...before, ...after].map((row) => row[i])) + SHOWN_ZERO / SHOWN_NOISE,
  );
  const [old, now] = [before, after].map((rows) => rows.map((row) => row.map((value, i) => value / scales[i])));
  const inPlace = (x: number[], y: number[]): boolean => Math.abs(x[0] - y[0]) <= FIGURE_NOISE;
  if (old.length === now.length && (old.length === 1 || old.every((row, i) => inPlace(row, now[i])))) {
    const size = maxNorm(old.flatMap((row, i) => row.map((value, j) => value - now[i][j])));
    if (size <= SHOWN_NOISE) return 0;
    if (sameRelease || old.length === 1) return size;
  }
  // Another release may draw another range, grid or set of branches.
  const sameRange = inPlace(old[0], now[0]) && inPlace(old[old.length - 1], now[now.length - 1]);
  if (!sameRelease && !(isCurve(old) && isCurve(now) && sameRange)) return 0;
  const size = Math.max(distanceFrom(old, now), distanceFrom(now, old));
  return size > RESAMPLING_NOISE ? size : 0;
}

/** One line for each series that has moved. Within a release, series that were renamed are paired in their order. */
export function movedSeries(before: string[][], after: string[][], sameRelease: boolean): string[] {
  if (!sameRelease && String(before[0]) !== String(after[0])) return [];
  const [old, now] = [before, after].map(
    (rows) => new Map([...seriesIn(rows.slice(1))].filter(([, series]) => series[0].length > 0)),
  );
  const renamed = sameRelease ? [...now.keys()].filter((key) => !old.has(key)) : [];
  const nameOf = (key: string): string => `the series "${JSON.parse(key).filter(Boolean).join(", ")}"`;
  const lines = [...old].flatMap(([key, series]) => {
    const partner = now.get(key) ?? now.get(renamed.shift() ?? "");
    if (partner?.[0].length !== series[0].length) return sameRelease ? [`${nameOf(key)} is gone`] : [];
    const size = shift(series, partner, sameRelease);
    return size > 0 ? [`${nameOf(key)} moved by ${Number((100 * size).toPrecision(2))}% of its largest value`] : [];
  });
  return [...lines, ...renamed.map((key) => `${nameOf(key)} is new`)];
}
