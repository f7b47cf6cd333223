/** A figure to a standalone SVG picture. The same figure always gives the same bytes. */
import type { Drawing, Figure } from "../figure.ts";
import { barChart } from "./bars.ts";
import { framed, type LegendEntry, tidy } from "./frame.ts";
import { diagramSvg } from "./graphviz.ts";
import { heatMapChart } from "./heat-map.ts";
import { plotChart } from "./plot.ts";
import { createLabels, type Labels } from "./text.ts";
import { paint } from "./theme.ts";
import { chartSvg } from "./vega.ts";

async function draw(drawing: Drawing, labels: Labels): Promise<{ svg: string; legend: LegendEntry[] }> {
  if (drawing.kind === "diagram") {
    const legend = (drawing.legend ?? []).map(
      ({ label, colour, dashed }): LegendEntry => ({
        label,
        colour: paint(colour),
        key: { dash: dashed ? "dashed" : "solid" },
      }),
    );
    return { svg: await diagramSvg(drawing, labels), legend };
  }
  if (drawing.kind !== "heat-map" && drawing.panels.length === 0) throw new Error("there is nothing to draw");
  const { spec, legend } =
    drawing.kind === "plot"
      ? plotChart(drawing.panels, drawing.columns, labels)
      : drawing.kind === "bars"
        ? barChart(drawing.panels, labels)
        : heatMapChart(drawing, labels);
  return { svg: await chartSvg(spec, labels), legend };
}

export async function renderFigure(figure: Figure): Promise<string> {
  const labels = createLabels();
  const { svg, legend } = await draw(figure.drawing, labels);
  return framed(figure.title, labels.restore(tidy(svg)), legend);
}
