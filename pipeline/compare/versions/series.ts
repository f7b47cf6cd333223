/** How far the data behind a figure has moved. Rows are grouped into series by their cells that are not numbers. */
import { groupedBy } from "../../algebra/maps.ts";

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

const largest = (values: number[]): number => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

function columnChange(before: number[][], after: number[][], column: number): number {
  const scale = largest([...before, ...after].map((row) => row[column]));
  return scale === 0 ? 0 : largest(before.map((row, i) => row[column] - after[i][column])) / scale;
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
  const overColumns = (x: number[][], y: number[][]): number => largest(x[0].map((_, i) => columnChange(x, y, i)));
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
    size: sizes.length < changes.length ? null : largest(sizes),
    resampled: changes.some(({ resampled }) => resampled),
  };
}
