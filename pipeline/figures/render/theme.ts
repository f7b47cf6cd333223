/** The one look of every figure. */
import type { Config } from "vega-lite";
import type { Colour, Dash, Shape } from "../figure.ts";

/** Okabe and Ito's colours, which stay apart under colour blindness, with a wine in place of their pale yellow. */
const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#882255", "#666666"];
export const INK = "#1f2328";
const GREY = "#8c959f";
export const FONT = "Arial, Helvetica, Liberation Sans, sans-serif";
export const FONT_SIZE = { title: 15, panel: 13, label: 12, small: 11 };
/** Fits a GitHub page and an A4 sheet without scaling. */
export const FIGURE_WIDTH = 760;

export const paint = (colour: Colour): string =>
  colour === "ink" ? INK : colour === "grey" ? GREY : PALETTE[colour % PALETTE.length];

/** The colour thinned with white, from 0 (white) to 1 (itself). */
export function tint(colour: Colour, strength: number): string {
  return paint(colour).replace(/[0-9a-f]{2}/g, (hex) =>
    Math.round(255 - strength * (255 - Number.parseInt(hex, 16)))
      .toString(16)
      .padStart(2, "0"),
  );
}

export const DASHES: Record<Dash, number[]> = { solid: [], dashed: [7, 4], dashdot: [9, 3, 2, 3], dotted: [2, 3] };

const CIRCLE = "M-.6,0A.6,.6,0,1,0,.6,0A.6,.6,0,1,0,-.6,0Z";

/** Outlines in units of the marker's radius, shared by marks and legends. The arrowhead points along x. */
export const OUTLINES: Record<Shape | "arrowhead", string> = {
  circle: CIRCLE,
  ring: CIRCLE,
  square: "M-.7,-.7H.7V.7H-.7Z",
  diamond: "M0,-1.3L1.3,0L0,1.3L-1.3,0Z",
  triangle: "M0,-1L.95,.7H-.95Z",
  cross: "M-.9,-.5L-.5,-.9L0,-.4L.5,-.9L.9,-.5L.4,0L.9,.5L.5,.9L0,.4L-.5,.9L-.9,.5L-.4,0Z",
  star: "M0,-1.3L.34,-.46L1.24,-.4L.54,.18L.76,1.05L0,.57L-.76,1.05L-.54,.18L-1.24,-.4L-.34,-.46Z",
  arrowhead: "M1,0L-.9,.75L-.5,0L-.9,-.75Z",
};
export const MARKER_RADIUS = 6;

/** Rings and diamonds are hollow, so that a printed point does not hide the value beneath it. */
export function markerPaint(shape: Shape, colour: string): { fill: string; stroke: string } {
  if (shape === "ring") return { fill: "#fff", stroke: colour };
  return shape === "diamond" ? { fill: "none", stroke: colour } : { fill: colour, stroke: colour };
}

export const CONFIG: Config = {
  aria: false,
  background: "transparent",
  padding: 2,
  font: FONT,
  view: { stroke: null },
  concat: { spacing: 22 },
  title: { fontSize: FONT_SIZE.panel, fontWeight: "bold", color: INK, offset: 6 },
  text: { fontSize: FONT_SIZE.small },
  axis: {
    gridColor: "#e8ebee",
    domainColor: GREY,
    tickColor: GREY,
    labelColor: INK,
    labelFontSize: FONT_SIZE.small,
    labelLimit: 0,
    labelPadding: 5,
    labelFlush: false,
    labelOverlap: false,
    titleColor: INK,
    titleFontSize: FONT_SIZE.label,
    titleFontWeight: "normal",
    titlePadding: 8,
  },
};
