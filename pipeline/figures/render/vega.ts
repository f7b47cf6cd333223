/** Vega-Lite specification to SVG. The libraries load on first use, since most commands draw nothing. */
import type { TopLevelSpec } from "vega-lite";
import type { LegendEntry } from "./frame.ts";
import { BOLD, type Labels } from "./text.ts";
import { CONFIG } from "./theme.ts";

export type VegaLayer = Extract<TopLevelSpec, { layer: unknown }>["layer"][number];

export interface Chart {
  spec: TopLevelSpec;
  legend: LegendEntry[];
}

/** A mark property read from the mark's own row. */
export const datum = (field: string): { expr: string } => ({ expr: `datum.${field}` });
/** A channel whose rows already hold the final value, such as a colour. */
export const given = (field: string) => ({ field, type: "nominal" as const, scale: null });

export const layersWithData = (layers: [rows: object[], unit: VegaLayer][]): VegaLayer[] =>
  layers.flatMap(([values, unit]) => (values.length > 0 ? [{ encoding: {}, ...unit, data: { values } }] : []));

interface TextMetrics {
  width(item: { fontSize?: number; fontWeight?: string }, text: unknown): number;
}

async function draw(spec: TopLevelSpec, labels: Labels): Promise<string> {
  const [vega, lite] = await Promise.all([import("vega"), import("vega-lite")]);
  // Vega exports its text measure for replacement but leaves it out of its types.
  const metrics = (vega as unknown as { textMetrics: TextMetrics }).textMetrics;
  const original = metrics.width;
  metrics.width = (item, text) =>
    labels.width(String(text), (item.fontSize ?? 11) * (item.fontWeight === "bold" ? BOLD : 1));
  const faults: unknown[] = [];
  const logger = vega.logger(vega.Error, undefined, (_method, _level, args) => faults.push(args[0]));
  try {
    vega.resetSVGDefIds();
    const view = new vega.View(vega.parse(lite.compile(spec, { config: CONFIG, logger }).spec), {
      renderer: "none",
      logger,
    });
    const svg = await view.toSVG();
    view.finalize();
    if (faults.length > 0) throw faults[0];
    return svg;
  } finally {
    metrics.width = original;
  }
}

/** Vega's text measure and id counter are global, so drawings take turns. */
let turn: Promise<unknown> = Promise.resolve();

export function chartSvg(spec: TopLevelSpec, labels: Labels): Promise<string> {
  const drawing = turn.then(() => draw(spec, labels));
  turn = drawing.catch(() => {});
  return drawing;
}
