/** A figure as plain data. Nothing here draws, so building a figure never loads a drawing library. */
import type { PlottedPoint } from "../analysis/plots/types.ts";
import type { Prose } from "../network/outcome.ts";

export type CsvValue = string | number | boolean | null;

export interface Dataset {
  columns: string[];
  rows: CsvValue[][];
}

export type { PlottedPoint };

export interface Axis {
  /** With its unit. Like every label it is Prose: "`beta_1` (per day)" is drawn with a Greek letter and a subscript. */
  title: Prose;
  /** `auto` is logarithmic where the values span decades. The default is `linear`. */
  scale?: "linear" | "log" | "auto";
  /** Marks beyond it are cut off. By default the axis fits the data. */
  domain?: readonly [number, number];
  /** Ticks at whole numbers only, for counts such as iterations. */
  whole?: boolean;
}

/** A place in the theme's palette, or one of its two neutral inks. */
export type Colour = number | "ink" | "grey";
export type Dash = "solid" | "dashed" | "dotted" | "dashdot";
export type Shape = "circle" | "ring" | "square" | "diamond" | "triangle" | "cross" | "star";

/** Layers of one name share one colour and one legend entry, in every panel. */
interface Named {
  name: Prose;
  colour?: Colour;
  /** `false` leaves the name out of the legend; the CSV keeps it. */
  legend?: boolean;
}

/** `arrows` adds arrowheads in the order of the points; `label` is written on the line. */
export type Line = Named & {
  kind: "line";
  points: readonly PlottedPoint[];
  dash?: Dash;
  arrows?: boolean;
  label?: Prose;
};
/** `labels` holds one text for each point. Points that belong to the curve named `of` take its colour. */
export type Points = Named & {
  kind: "points";
  points: readonly PlottedPoint[];
  shape?: Shape;
  labels?: Prose[];
  of?: Prose;
};
export type ShadedBand = Named & { kind: "band"; points: readonly (readonly [x: number, low: number, high: number])[] };
/** Histogram columns from zero. */
export type Columns = Named & { kind: "columns"; points: readonly (readonly [from: number, to: number, y: number])[] };
/** A labelled reference line across the panel. */
export type Rule = { kind: "rule"; axis: "x" | "y"; at: number; label?: Prose };
export type Layer = Line | Points | ShadedBand | Columns | Rule;

export interface Panel {
  title?: Prose;
  x: Axis;
  y: Axis;
  layers: Layer[];
}

export interface Bar {
  label: Prose;
  value: number;
  /** Bars of one label stand side by side, one for each series. */
  series?: Prose;
  /** An interval, drawn as a whisker. */
  low?: number;
  high?: number;
  /** The paper's value, drawn as a point over the bar. */
  printed?: number;
}

export interface BarPanel {
  title?: Prose;
  axis: Prose;
  bars: Bar[];
}

export interface HeatMap {
  rows: Prose[];
  columns: Prose[];
  /** By row, then column; null leaves a cell blank. */
  values: (number | null)[][];
  legend: Prose;
}

export interface DiagramNode {
  id: string;
  label: Prose;
  colour?: Colour;
  dashed?: boolean;
}

export interface DiagramEdge {
  /** null is the outside world. */
  from: string | null;
  to: string | null;
  label?: Prose;
  colour?: Colour;
  dashed?: boolean;
}

export interface FlowDiagram {
  nodes: DiagramNode[];
  edges: DiagramEdge[];
  legend?: { label: Prose; colour: Colour; dashed?: boolean }[];
}

export type Drawing =
  | { kind: "plot"; panels: Panel[]; columns?: number }
  | { kind: "bars"; panels: BarPanel[] }
  | ({ kind: "heat-map" } & HeatMap)
  | ({ kind: "diagram" } & FlowDiagram);

export interface Heading {
  /** The file name without its ending; the report makes it safe and unique. */
  id: string;
  title: Prose;
  caption?: Prose;
  /** The paper's own number for the figure that this is the counterpart of. */
  figure?: string;
}

export interface Figure extends Heading {
  drawing: Drawing;
  /** What the figure's CSV holds. */
  data: Dataset;
}
