/** A table of coloured, numbered cells as a Vega-Lite specification. */
import type { HeatMap } from "../figure.ts";
import { formatNumber } from "../numbers.ts";
import type { LegendEntry } from "./frame.ts";
import { type Labels, textWidth, wrap } from "./text.ts";
import { FONT_SIZE, INK, tint } from "./theme.ts";
import { type Chart, datum, layersWithData } from "./vega.ts";

const ROW_HEIGHT = 24;
/** The strongest cell stays light enough for dark text. */
const STRONGEST = 0.65;

export function heatMapChart({ rows, columns, values, legend }: HeatMap, labels: Labels): Chart {
  const numbers = values.flat().filter((value): value is number => Number.isFinite(value));
  const [low, high] = [numbers.reduce((a, b) => Math.min(a, b), 0), numbers.reduce((a, b) => Math.max(a, b), 0)];
  const shade = (value: number): string =>
    tint(Number(value < 0), (STRONGEST * Math.abs(value)) / (Math.max(-low, high) || 1));
  const step = Math.max(62, Math.min(110, Math.floor(560 / columns.length)));
  const slanted = columns.some((column) => textWidth(column, FONT_SIZE.label) > step - 6);
  const word = (text: string, x: number, y: number, align: string, angle = 0) => ({
    text: labels.standIn(wrap(text, FONT_SIZE.label, 300, 1)[0] ?? ""),
    x,
    y,
    align,
    angle,
  });
  const cells = values.flatMap((row, j) =>
    row.map((value, i) => ({ value, x: (i + 0.5) * step, y: (j + 0.5) * ROW_HEIGHT })),
  );
  const patches = cells.map(({ value, x, y }) => ({
    x: x - step / 2 + 1,
    x2: x + step / 2 - 1,
    y: y - ROW_HEIGHT / 2 + 1,
    y2: y + ROW_HEIGHT / 2 - 1,
    colour: value === null ? "#f3f4f6" : shade(value),
  }));
  const words = [
    ...cells.map(({ value, x, y }) =>
      word(value === null ? "–" : formatNumber(value, Math.abs(value) < 0.01 ? 1 : 3), x, y, "center"),
    ),
    ...rows.map((row, j) => word(row, -8, (j + 0.5) * ROW_HEIGHT, "right")),
    ...columns.map((column, i) => word(column, (i + 0.5) * step, -11, slanted ? "left" : "center", slanted ? 330 : 0)),
  ];
  const [x, y] = [datum("x"), datum("y")];
  const layer = layersWithData([
    [patches, { mark: { type: "rect", x, x2: datum("x2"), y, y2: datum("y2"), fill: datum("colour") } }],
    [
      words,
      {
        mark: {
          type: "text",
          x,
          y,
          text: datum("text"),
          align: datum("align"),
          angle: datum("angle"),
          fontSize: FONT_SIZE.label,
          fill: INK,
        },
      },
    ],
  ]);
  const keys = [low, high]
    .filter((value) => value !== 0)
    .map(
      (value): LegendEntry => ({
        label: `${legend}: ${formatNumber(value, 3)}`,
        colour: shade(value),
        key: { opacity: 1 },
      }),
    );
  return { spec: { width: columns.length * step, height: rows.length * ROW_HEIGHT, layer }, legend: keys };
}
