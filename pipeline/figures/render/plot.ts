/** A plot as a Vega-Lite specification. Marks of one kind share a layer, since each layer costs time to compile. */

import { clamp } from "../../numerics/scalars.ts";
import type { Layer, Panel } from "../figure.ts";
import { annotate, type Size } from "./annotations.ts";
import { positionChannel } from "./axis.ts";
import { OPACITY, type StyleOf, seriesStyles } from "./styles.ts";
import { BOLD, type Labels, wrap } from "./text.ts";
import { DASHES, FIGURE_WIDTH, FONT_SIZE, INK, MARKER_RADIUS } from "./theme.ts";
import { type Chart, datum, given, layersWithData, type VegaLayer } from "./vega.ts";

/** Room for a panel's y axis and the gap to the next panel. */
const AXIS_ROOM = 84;

const ofKind = <K extends Layer["kind"]>(panel: Panel, kind: K): Extract<Layer, { kind: K }>[] =>
  panel.layers.filter((layer): layer is Extract<Layer, { kind: K }> => layer.kind === kind);

function dataLayers(panel: Panel, size: Size, styleOf: StyleOf, labels: Labels): VegaLayer[] {
  const [x, y] = [
    positionChannel(panel.x, "x", size.width, labels),
    positionChannel(panel.y, "y", size.height, labels),
  ];
  // Zero has no place on a log axis: such a point is put below the panel, where it is cut off.
  const lifted = (channel: typeof x) => (value: number) =>
    channel.scale.type === "log" ? Math.max(value, channel.scale.domain[0] / 1000) : value;
  const [onX, onY] = [lifted(x), lifted(y)];
  const rules = ofKind(panel, "rule").map(({ axis, at }) => ({
    colour: INK,
    dash: DASHES.dotted,
    width: 1,
    points: (axis === "x" ? y : x).scale.domain.map((end) => (axis === "x" ? [at, end] : [end, at])),
  }));
  const curves = ofKind(panel, "line").map((line) => {
    const { colour, dash } = styleOf(line);
    return { colour, dash: DASHES[dash], width: line.label && !line.legend ? 1.2 : 2, points: line.points };
  });
  const bands = ofKind(panel, "band").flatMap((band, id) =>
    band.points.map(([at, low, high]) => ({ id, x: onX(at), y: onY(low), y2: onY(high), ...styleOf(band) })),
  );
  const columns = ofKind(panel, "columns").flatMap((layer) =>
    layer.points.map(([from, to, top]) => ({ x: onX(from), x2: onX(to), y: onY(top), y2: onY(0), ...styleOf(layer) })),
  );
  const lines = [...rules, ...curves].flatMap(({ points, ...look }, id) =>
    points.map(([a, b], order) => ({ id, order, x: onX(a), y: onY(b), ...look })),
  );
  const [detail, x2, y2] = [{ field: "id", type: "nominal" as const }, { field: "x2" }, { field: "y2" }];
  return [
    ...layersWithData([
      [
        bands,
        {
          mark: { type: "area", clip: true, opacity: OPACITY.band },
          encoding: { x, y, y2, detail, fill: given("colour") },
        },
      ],
      [
        columns,
        {
          mark: { type: "rect", clip: true, opacity: OPACITY.columns, stroke: "#fff", strokeWidth: 0.5 },
          encoding: { x, x2, y, y2, fill: given("colour") },
        },
      ],
    ]),
    // This layer stays even when empty, since it carries the axes.
    {
      data: { values: lines },
      mark: { type: "line", clip: true, strokeJoin: "round", strokeWidth: datum("width"), strokeDash: datum("dash") },
      encoding: { x, y, detail, order: { field: "order", type: "quantitative" }, stroke: given("colour") },
    },
  ];
}

function panelSpec(panel: Panel, size: Size, styleOf: StyleOf, labels: Labels) {
  const { markers, words } = annotate(panel, size, styleOf);
  const at = { x: datum("x"), y: datum("y") };
  const texts = words.map((word) => ({ ...word, text: labels.standIn(word.text), left: word.x - word.width / 2 - 1 }));
  const title = wrap(panel.title ?? "", FONT_SIZE.panel * BOLD, size.width + 20, 2).map(labels.standIn);
  const marker = { shape: datum("outline"), angle: datum("angle"), fill: datum("fill"), stroke: datum("stroke") };
  const backing = {
    x: datum("left"),
    x2: { expr: "datum.left + datum.width + 2" },
    y: { expr: "datum.y - 6" },
    y2: { expr: "datum.y + 6" },
  };
  return {
    ...size,
    ...(title.length > 0 && { title: { text: title } }),
    layer: [
      ...dataLayers(panel, size, styleOf, labels),
      ...layersWithData([
        [
          markers,
          { mark: { type: "point", ...at, ...marker, size: (2 * MARKER_RADIUS) ** 2, strokeWidth: 1.4, opacity: 1 } },
        ],
        [texts, { mark: { type: "rect", ...backing, fill: "#fff", opacity: 0.85 } }],
        [texts, { mark: { type: "text", ...at, text: datum("text"), fill: datum("colour") } }],
      ]),
    ],
  };
}

export function plotChart(panels: Panel[], wanted: number | undefined, labels: Labels): Chart {
  const columns = Math.min(wanted ?? (panels.length === 4 ? 2 : 3), panels.length);
  const width = clamp(Math.floor(FIGURE_WIDTH / columns) - AXIS_ROOM, 150, 560);
  const size = { width, height: columns === 1 ? (panels.length > 1 ? 200 : 300) : columns === 2 ? 220 : 160 };
  const { styleOf, legend } = seriesStyles(panels);
  return { spec: { columns, concat: panels.map((panel) => panelSpec(panel, size, styleOf, labels)) }, legend };
}
