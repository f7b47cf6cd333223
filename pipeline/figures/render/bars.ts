/** Horizontal bars as a Vega-Lite specification. */
import type { BarPanel } from "../figure.ts";
import { formatNumber } from "../numbers.ts";
import { PRINTED } from "../printed.ts";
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

function panelSpec(panel: BarPanel, series: string[], size: { width: number; step: number }, labels: Labels) {
  const rows = [...new Set(panel.bars.map((bar) => bar.label))];
  const { width, step } = size;
  const here = seriesIn(panel);
  const thickness = here.length > 1 ? THICKNESS.grouped : THICKNESS.single;
  const gap = (step - thickness * Math.max(1, here.length)) / 2;
  const bars = panel.bars
    .filter(({ value }) => Number.isFinite(value))
    .map((bar) => {
      const y = rows.indexOf(bar.label) * step + gap + thickness * (Math.max(0, here.indexOf(bar.series ?? "")) + 0.5);
      const reach = [0, bar.value, bar.low, bar.high, bar.printed].filter((value): value is number =>
        Number.isFinite(value),
      );
      const colour = bar.series === undefined ? Number(bar.value < 0) : series.indexOf(bar.series);
      const end = bar.value < 0 ? Math.min(...reach) : Math.max(...reach);
      return { bar, y, reach, end, colour: tint(colour, BAR_STRENGTH) };
    });
  const reach = bars.flatMap((bar) => bar.reach);
  const [low, high] = [Math.min(0, ...reach), Math.max(0, ...reach)];
  const negative = bars.some(({ bar }) => bar.value < 0);
  const room = ((high - low || 1) * NUMBER_ROOM) / (width - NUMBER_ROOM * (negative ? 2 : 1));
  const x = positionChannel(
    { title: panel.axis, domain: [negative ? low - room : low, high + room] },
    "x",
    width,
    labels,
  );
  const height = rows.length * step;
  const [y, x2] = [datum("y"), { field: "x2" }];
  const title = wrap(panel.title ?? "", FONT_SIZE.panel * BOLD, width, 2).map(labels.standIn);
  const names = rows.map((row, i) => ({
    y: (i + 0.5) * step,
    text: labels.standIn(wrap(row, FONT_SIZE.label, 240, 1)[0] ?? ""),
  }));
  const spans = bars.map(({ bar, y, colour }) => ({ x: 0, x2: bar.value, y, colour, width: thickness - 1 }));
  const whiskers = bars.flatMap(({ bar, y }) =>
    bar.low === undefined ? [] : [{ x: bar.low, x2: bar.high, y, colour: INK, width: 1.2 }],
  );
  const printed = bars.flatMap(({ bar, y }) => (bar.printed === undefined ? [] : [{ x: bar.printed, y }]));
  const numbers = bars.map(({ bar, y, end }) => ({
    x: end,
    y,
    text: labels.standIn(formatNumber(bar.value, Math.abs(bar.value) < 0.01 ? 2 : 3)),
    align: bar.value < 0 ? "right" : "left",
    dx: bar.value < 0 ? -9 : 9,
  }));
  return {
    width,
    height,
    ...(title.length > 0 && { title: { text: title } }),
    layer: layersWithData([
      [
        [...spans, ...whiskers],
        { mark: { type: "rule", y, strokeWidth: datum("width") }, encoding: { x, x2, stroke: given("colour") } },
      ],
      [[{ x: 0 }], { mark: { type: "rule", stroke: INK }, encoding: { x } }],
      [
        printed,
        {
          mark: {
            type: "point",
            y,
            shape: OUTLINES.diamond,
            size: (2 * MARKER_RADIUS) ** 2,
            strokeWidth: 1.4,
            opacity: 1,
            ...markerPaint("diamond", INK),
          },
          encoding: { x },
        },
      ],
      [
        numbers,
        {
          mark: { type: "text", y, text: datum("text"), align: datum("align"), dx: datum("dx"), fill: INK },
          encoding: { x },
        },
      ],
      [
        names,
        { mark: { type: "text", x: -8, y, text: datum("text"), align: "right", fontSize: FONT_SIZE.label, fill: INK } },
      ],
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
