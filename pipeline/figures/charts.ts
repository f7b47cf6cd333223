/** Builders of figures. Each works out the figure's CSV from what it draws, so the two cannot disagree. */
import type { PlottedPoint } from "../analysis/plots/types.ts";
import type { Prose } from "../network/outcome.ts";
import { contourLines } from "./contour.ts";
import type {
  Axis,
  BarPanel,
  CsvValue,
  Dataset,
  Figure,
  FlowDiagram,
  Heading,
  HeatMap,
  Layer,
  Panel,
} from "./figure.ts";
import { plainLabel } from "./label.ts";
import { formatNumber } from "./numbers.ts";
import { fitPanel } from "./scales.ts";

/** Leaves out the columns that no row fills. */
function dataset(columns: string[], rows: (CsvValue | undefined)[][]): Dataset {
  const used = columns.flatMap((_, i) => (rows.some((row) => (row[i] ?? "") !== "") ? [i] : []));
  return { columns: used.map((i) => columns[i]), rows: rows.map((row) => used.map((i) => row[i] ?? null)) };
}

/** Rows of x, y, high, x_to. */
function layerRows(layer: Layer): (number | null)[][] {
  if (layer.kind === "rule") return [];
  if (layer.kind === "columns") return layer.points.map(([from, to, y]) => [from, y, null, to]);
  return layer.points.map((point) => [...point]);
}

function seriesName(layer: Layer): string | null {
  if (layer.kind === "rule") return null;
  return plainLabel(layer.kind === "points" && layer.of ? `${layer.name}: ${layer.of}` : layer.name);
}

const sharedTitle = (axes: Axis[], otherwise: string): string =>
  axes.every(({ title }) => title === axes[0].title) && axes.length > 0 ? plainLabel(axes[0].title) : otherwise;

/** Lines, points, bands and histograms on numeric axes; several panels share one legend. */
export function plotFigure(heading: Heading, given: Panel[], columns?: number): Figure {
  const panels = given.map(fitPanel);
  const x = sharedTitle(
    panels.map((panel) => panel.x),
    "x",
  );
  const y = sharedTitle(
    panels.map((panel) => panel.y),
    "y",
  );
  const rows = panels.flatMap((panel) => {
    const title = panels.length > 1 ? plainLabel(panel.title ?? panel.y.title) : null;
    return panel.layers.flatMap((layer) => layerRows(layer).map((row) => [title, seriesName(layer), ...row]));
  });
  const data = dataset(["panel", "series", x, y, "band top", "bin end"], rows);
  return { ...heading, drawing: { kind: "plot", panels, columns }, data };
}

/** Horizontal bars, in the order given. */
export function barFigure(heading: Heading, panels: BarPanel[]): Figure {
  const rows = panels.flatMap((panel) =>
    panel.bars.map((bar) => [
      panels.length > 1 ? plainLabel(panel.title ?? panel.axis) : null,
      plainLabel(bar.label),
      plainLabel(bar.series ?? ""),
      ...[bar.value, bar.low, bar.high, bar.printed],
    ]),
  );
  const data = dataset(["panel", "label", "series", "value", "low", "high", "printed"], rows);
  return { ...heading, drawing: { kind: "bars", panels }, data };
}

/** A table of coloured, numbered cells, on a scale that is white at zero. */
export function heatMapFigure(heading: Heading, map: HeatMap): Figure {
  const rows = map.rows.map((row, i) => [plainLabel(row), ...map.values[i]]);
  const data = { columns: [plainLabel(map.legend), ...map.columns.map(plainLabel)], rows };
  return { ...heading, drawing: { kind: "heat-map", ...map }, data };
}

export interface Surface {
  x: Axis & { values: number[] };
  y: Axis & { values: number[] };
  /** `z[j][i]` is the value at `x.values[i]`, `y.values[j]`; null where there is none. */
  z: (number | null)[][];
  /** The quantity, such as "`R0`". */
  name: Prose;
  levels: number[];
  /** A level to set apart from the others, such as 1. */
  threshold?: number;
  /** Drawn over the contours, such as the paper's own point. */
  layers?: Layer[];
}

/** On logarithmic axes a cell spans a large factor, and only logarithms vary evenly across it. */
function levelCurves({ x, y, z }: Surface, level: number): PlottedPoint[][] {
  const [logX, logY] = [x.scale === "log", y.scale === "log"];
  const logZ = (logX || logY) && level > 0 && z.flat().every((value) => value === null || value > 0);
  const to = (log: boolean, value: number): number => (log ? Math.log(value) : value);
  const back = (log: boolean, value: number): number => (log ? Math.exp(value) : value);
  const heights = z.map((row) => row.map((value) => (value === null ? null : to(logZ, value))));
  const curves = contourLines(
    x.values.map((value) => to(logX, value)),
    y.values.map((value) => to(logY, value)),
    heights,
    to(logZ, level),
  );
  return curves.map((curve) => curve.map(([a, b]) => [back(logX, a), back(logY, b)]));
}

/** Labelled contour lines of a quantity over a grid. */
export function contourFigure(heading: Heading, surface: Surface): Figure {
  const { x, y, name, threshold } = surface;
  const levels = new Set([...surface.levels, ...(threshold === undefined ? [] : [threshold])]);
  const lines = [...levels].flatMap((level) =>
    levelCurves(surface, level).map((points): Layer => {
      const label = formatNumber(level, 3);
      const critical = level === threshold;
      return { kind: "line", name: `${name} = ${label}`, points, label, colour: critical ? 1 : 0, legend: critical };
    }),
  );
  const whole = ({ values, ...axis }: Surface["x"]): Axis => ({
    domain: [Math.min(...values), Math.max(...values)],
    ...axis,
  });
  return plotFigure(heading, [{ x: whole(x), y: whole(y), layers: [...lines, ...(surface.layers ?? [])] }]);
}

/** Boxes and arrows, laid out by Graphviz. */
export function diagramFigure(heading: Heading, diagram: FlowDiagram): Figure {
  const meaning = (edge: FlowDiagram["edges"][number]): string =>
    plainLabel(diagram.legend?.find(({ colour }) => colour === (edge.colour ?? "ink"))?.label ?? "");
  const rows = diagram.edges.map((edge) => [edge.from, edge.to, plainLabel(edge.label ?? ""), meaning(edge)]);
  return { ...heading, drawing: { kind: "diagram", ...diagram }, data: dataset(["from", "to", "rate", "kind"], rows) };
}
