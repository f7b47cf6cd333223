/** The markers, arrows and words of a panel, placed in pixels. */
import type { PlottedPoint } from "../../analysis/plots/types.ts";
import type { Prose } from "../../network/outcome.ts";
import type { Layer, Line, Panel } from "../figure.ts";
import { position } from "../scales.ts";
import type { StyleOf } from "./styles.ts";
import { textWidth } from "./text.ts";
import { FONT_SIZE, INK, MARKER_RADIUS, markerPaint, OUTLINES } from "./theme.ts";

export interface Size {
  width: number;
  height: number;
}
export interface Marker {
  x: number;
  y: number;
  outline: string;
  fill: string;
  stroke: string;
  angle: number;
}
/** A text centred on x, y. */
export interface Word {
  x: number;
  y: number;
  text: Prose;
  width: number;
  colour: string;
}

const WORD_HEIGHT = 13;

/** Arrowheads stand at these shares of a curve's drawn length. */
const ARROW_PLACES = [0.12, 0.42, 0.72];

const heading = (a: PlottedPoint, b: PlottedPoint): number => (Math.atan2(b[1] - a[1], b[0] - a[0]) * 180) / Math.PI;

/** The point at a share of a path's length, with the path's direction there. */
function along(
  path: PlottedPoint[],
  share: number,
): { x: number; y: number; angle: number; length: number } | undefined {
  const steps = path.slice(1).map((to, i) => Math.hypot(to[0] - path[i][0], to[1] - path[i][1]));
  const length = steps.reduce((a, b) => a + b, 0);
  let left = share * length;
  for (const [i, step] of steps.entries()) {
    const [a, b] = [path[i], path[i + 1]];
    if (step > 0 && left <= step) {
      return {
        x: a[0] + ((b[0] - a[0]) * left) / step,
        y: a[1] + ((b[1] - a[1]) * left) / step,
        angle: heading(a, b),
        length,
      };
    }
    left -= step;
  }
  return undefined;
}

/** Whether a path runs through a word, judged at every few pixels. */
function crosses(path: PlottedPoint[], [x, y]: PlottedPoint, width: number): boolean {
  return path.slice(1).some(([bx, by], i) => {
    const [ax, ay] = path[i];
    const steps = Math.ceil(Math.hypot(bx - ax, by - ay) / 3);
    return Array.from({ length: steps }, (_, k) => k / steps).some(
      (share) =>
        Math.abs(ax + share * (bx - ax) - x) < width / 2 && Math.abs(ay + share * (by - ay) - y) < WORD_HEIGHT / 2,
    );
  });
}

export function annotate(panel: Panel, size: Size, styleOf: StyleOf): { markers: Marker[]; words: Word[] } {
  const pixel = ([x, y]: PlottedPoint): PlottedPoint => [
    position(panel.x, x) * size.width,
    (1 - position(panel.y, y)) * size.height,
  ];
  const inside = ([x, y]: PlottedPoint): boolean => x > -1 && x < size.width + 1 && y > -1 && y < size.height + 1;
  const path = (line: Line): PlottedPoint[] => line.points.map(pixel).filter(inside);

  const markersOf = (layer: Layer): Marker[] => {
    if (layer.kind === "points") {
      const shape = layer.shape ?? "circle";
      const look = { outline: OUTLINES[shape], angle: 0, ...markerPaint(shape, styleOf(layer).colour) };
      return layer.points.map(pixel).map(([x, y]) => ({ x, y, ...look }));
    }
    if (layer.kind !== "line" || !layer.arrows) return [];
    const look = { outline: OUTLINES.arrowhead, fill: styleOf(layer).colour, stroke: "none" };
    return ARROW_PLACES.flatMap((share) => along(path(layer), share) ?? [])
      .filter(({ length }) => length > 6 * MARKER_RADIUS)
      .map(({ x, y, angle }) => ({ x, y, angle, ...look }));
  };
  const markers = panel.layers.flatMap(markersOf).filter(({ x, y, angle }) => inside([x, y]) && Number.isFinite(angle));

  const words: Word[] = [];
  const solid = markers.map(({ x, y }) => ({ x, y, width: 2 * MARKER_RADIUS }));
  const curves = panel.layers.flatMap((layer) => (layer.kind === "line" ? [path(layer)] : []));
  /** Takes the first place that is inside the panel and free, and if possible clear of the curves. */
  const place = (text: Prose, colour: string, places: (half: number) => PlottedPoint[], optional = false): void => {
    const width = textWidth(text, FONT_SIZE.small);
    const fitting = places(width / 2).filter(
      ([x, y]) => inside([x - width / 2, y - 6]) && inside([x + width / 2, y + 6]),
    );
    const free = ([x, y]: PlottedPoint): boolean =>
      [...words, ...solid].every(
        (o) => Math.abs(o.x - x) >= (o.width + width) / 2 + 2 || Math.abs(o.y - y) >= WORD_HEIGHT,
      );
    const clear = (at: PlottedPoint): boolean => optional || !curves.some((curve) => crosses(curve, at, width));
    const at =
      fitting.find((each) => free(each) && clear(each)) ?? fitting.find(free) ?? (optional ? undefined : fitting[0]);
    if (at) words.push({ x: at[0], y: at[1], text, width, colour });
  };
  for (const layer of panel.layers) {
    if (layer.kind === "rule" && layer.label) {
      const [x, y] = pixel([layer.at, layer.at]);
      place(layer.label, INK, (half): PlottedPoint[] =>
        layer.axis === "x"
          ? [10, 26, 42, 58].flatMap((top): PlottedPoint[] => [
              [x + half + 5, top],
              [x - half - 5, top],
            ])
          : [size.width - half - 4, half + 6].flatMap((left): PlottedPoint[] => [
              [left, y - 9],
              [left, y + 10],
            ]),
      );
    } else if (layer.kind === "points") {
      for (const [i, text] of (layer.labels ?? []).entries()) {
        const [x, y] = pixel(layer.points[i]);
        place(text, INK, (half) =>
          [0, -13, 14, -27, 28, -41, 42].flatMap((dy): PlottedPoint[] => [
            [x + half + 9, y + dy],
            [x - half - 9, y + dy],
          ]),
        );
      }
    } else if (layer.kind === "line" && layer.label) {
      const spots = [0.5, 0.35, 0.65, 0.2, 0.8].flatMap((share) => along(path(layer), share) ?? []);
      place(layer.label, styleOf(layer).colour, () => spots.map(({ x, y }) => [x, y]), true);
    }
  }
  return { markers, words };
}
