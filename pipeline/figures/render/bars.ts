/** Horizontal bars as a Vega-Lite specification. */
import type { Bar, BarPanel } from "../figure.ts";
import { formatNumber } from "../numbers.ts";
import { PRINTED } from "../printed.ts";
import { position } from "../scales.ts";
import { positionChannel } from "./axis.ts";
import type { LegendEntry } from "./frame.ts";
import { BOLD, type Labels, wrap } from "./text.ts";
import { FIGURE_WIDTH, FONT_SIZE, INK, MARKER_RADIUS, markerPaint, OUTLINES, paint, tint } from "./theme.ts";
import { type Chart, datum, given, layersWithData } from "./vega.ts";

const LABEL_ROOM = 130;
/** Pixels kept beyond the longest bar for its number. */
const NUMBER_ROOM = 58;
const BAR_STRENGTH = 0.75;

const THICKNESS = { single: 16, grouped: 12 };

const seriesIn = (...panels: BarPanel[]): string[] => [
  ...new Set(panels.flatMap(({ bars }) => bars.flatMap((bar) => bar.series ?? []))),
];

interface Word {
  text: string;
  x: number;
  y: number;
  align: "left" | "right";
  size?: number;
}

type Placed = Bar & { y: number; thickness: number; colour: string; reach: number[] };

function placedBars(panel: BarPanel, rows: string[], series: string[], step: number): Placed[] {
  const here = seriesIn(panel);
  const thickness = here.length > 1 ? THICKNESS.grouped : THICKNESS.single;
  const gap = (step - thickness * Math.max(1, here.length)) / 2;
  return panel.bars
    .filter(({ value }) => Number.isFinite(value))
    .map((bar) => ({
      ...bar,
      y: rows.indexOf(bar.label) * step + gap + thickness * (Math.max(0, here.indexOf(bar.series ?? "")) + 0.5),
      thickness,
      colour: tint(bar.series === undefined ? Number(bar.value < 0) : series.indexOf(bar.series), BAR_STRENGTH),
      reach: [0, bar.value, bar.low, bar.high, bar.printed].filter((value): value is number => Number.isFinite(value)),
    }));
}

const short = (value: number): string => formatNumber(value, Math.abs(value) < 0.01 ? 2 : 3);

/** Beside a printed point a number would seem to be that point's, so there the numbers stand in a column instead. */
function numbered(bars: Placed[], width: number): { domain: [number, number]; words: Word[] } {
  const reach = bars.flatMap((bar) => bar.reach);
  const [low, high] = [Math.min(0, ...reach), Math.max(0, ...reach)];
  const column = bars.some(({ printed }) => printed !== undefined);
  const pixels = column ? 2 * MARKER_RADIUS : NUMBER_ROOM;
  const negative = column ? low < 0 : bars.some(({ value }) => value < 0);
  const room = ((high - low || 1) * pixels) / (width - pixels * (negative ? 2 : 1));
  const domain: [number, number] = [negative ? low - room : low, high + room];
  const at = (value: number): number => width * position({ title: "", domain }, value);
  const words = bars.map(({ value, printed, reach: ends, y }): Word => {
    const text = short(value) + (printed === undefined ? "" : ` (printed ${formatNumber(printed)})`);
    if (column) return { text, x: width + 6, y, align: "left" };
    return value < 0
      ? { text, x: at(Math.min(...ends)) - 6, y, align: "right" }
      : { text, x: at(Math.max(...ends)) + 6, y, align: "left" };
  });
  return { domain, words };
}

function panelSpec(
  panel: BarPanel,
  series: string[],
  { width, step }: { width: number; step: number },
  labels: Labels,
) {
  const rows = [...new Set(panel.bars.map((bar) => bar.label))];
  const bars = placedBars(panel, rows, series, step);
  const { domain, words } = numbered(bars, width);
  const names = rows.map(
    (row, i): Word => ({
      text: wrap(row, FONT_SIZE.label, 240, 1)[0] ?? "",
      x: -8,
      y: (i + 0.5) * step,
      align: "right",
      size: FONT_SIZE.label,
    }),
  );
  const texts = [...words, ...names].map((word) => ({
    size: FONT_SIZE.small,
    ...word,
    text: labels.standIn(word.text),
  }));
  const spans = bars.map(({ value, y, colour, thickness }) => ({ x: 0, x2: value, y, colour, width: thickness - 1 }));
  const whiskers = bars.flatMap(({ low, high, y }) =>
    low === undefined ? [] : [{ x: low, x2: high, y, colour: INK, width: 1.2 }],
  );
  const printed = bars.flatMap((bar) => (bar.printed === undefined ? [] : [{ x: bar.printed, y: bar.y }]));

  const [x, y] = [positionChannel({ title: panel.axis, domain }, "x", width, labels), datum("y")];
  const diamond = {
    shape: OUTLINES.diamond,
    size: (2 * MARKER_RADIUS) ** 2,
    strokeWidth: 1.4,
    opacity: 1,
    ...markerPaint("diamond", INK),
  };
  const lettering = {
    x: datum("x"),
    y,
    text: datum("text"),
    align: datum("align"),
    fontSize: datum("size"),
    fill: INK,
  };
  const span = { x, x2: { field: "x2" }, stroke: given("colour") };
  const title = wrap(panel.title ?? "", FONT_SIZE.panel * BOLD, width, 2).map(labels.standIn);
  return {
    width,
    height: rows.length * step,
    ...(title.length > 0 && { title: { text: title } }),
    layer: layersWithData([
      [[...spans, ...whiskers], { mark: { type: "rule", y, strokeWidth: datum("width") }, encoding: span }],
      [[{ x: 0 }], { mark: { type: "rule", stroke: INK }, encoding: { x } }],
      [printed, { mark: { type: "point", y, ...diamond }, encoding: { x } }],
      [texts, { mark: { type: "text", ...lettering } }],
    ]),
  };
}

export function barChart(panels: BarPanel[], labels: Labels): Chart {
  const bars = panels.flatMap((panel) => panel.bars);
  const series = seriesIn(...panels);
  // One row height for all panels, so that rows of the same label line up.
  const step = 8 + Math.max(THICKNESS.single, ...panels.map((panel) => THICKNESS.grouped * seriesIn(panel).length));
  const columns = Math.min(2, panels.length);
  const width = Math.min(520, FIGURE_WIDTH / columns - LABEL_ROOM / columns);
  const legend = series.map((label, i): LegendEntry => ({ label, colour: paint(i), key: { opacity: BAR_STRENGTH } }));
  if (bars.some((bar) => bar.printed !== undefined))
    legend.push({ label: PRINTED, colour: INK, key: { shape: "diamond" } });
  return {
    spec: { columns, concat: panels.map((panel) => panelSpec(panel, series, { width, step }, labels)) },
    legend,
  };
}
