/** Gives each named series of a plot its colour and dash, and lists the legend. */
import type { Columns, Dash, Layer, Line, Panel, Points, ShadedBand } from "../figure.ts";
import type { LegendEntry } from "./frame.ts";
import { paint } from "./theme.ts";

type Series = Line | Points | ShadedBand | Columns;
export type StyleOf = (layer: Series) => { colour: string; dash: Dash };

/** Dashes keep curves apart in grey print, and where one lies on another. */
const DASH_CYCLE: Dash[] = ["solid", "dashed", "dashdot", "dotted"];
export const OPACITY = { band: 0.22, columns: 0.75 };

const isSeries = (layer: Layer): layer is Series => "name" in layer && layer.points.length > 0;

export function seriesStyles(panels: Panel[]): { styleOf: StyleOf; legend: LegendEntry[] } {
  const layers = panels.flatMap((panel) => panel.layers.filter(isSeries));
  const names = [...new Set(layers.filter((layer) => layer.colour === undefined).map((layer) => layer.name))];
  const ownStyle: StyleOf = (layer) => {
    const place = Math.max(0, names.indexOf(layer.name));
    const cycled = layer.colour === undefined ? DASH_CYCLE[place % DASH_CYCLE.length] : "solid";
    return { colour: paint(layer.colour ?? place), dash: (layer.kind === "line" ? layer.dash : undefined) ?? cycled };
  };
  const styleOf: StyleOf = (layer) =>
    ownStyle((layer.kind === "points" && layers.find(({ name }) => name === layer.of)) || layer);
  const entries = new Map<string, LegendEntry>();
  // Markers come after the curves that they mark.
  const ordered = [
    ...layers.filter(({ kind }) => kind !== "points"),
    ...layers.filter(({ kind }) => kind === "points"),
  ];
  for (const layer of ordered) {
    if (layer.legend === false || entries.has(layer.name)) continue;
    const { colour, dash } = ownStyle(layer);
    const key =
      layer.kind === "line"
        ? { dash }
        : layer.kind === "points"
          ? { shape: layer.shape ?? "circle" }
          : { opacity: OPACITY[layer.kind] };
    entries.set(layer.name, { label: layer.name, colour, key });
  }
  const alone = new Set(layers.map((layer) => layer.name)).size === 1 && layers[0].legend !== true;
  return { styleOf, legend: alone ? [] : [...entries.values()] };
}
