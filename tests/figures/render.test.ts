import { createRequire } from "node:module";
import { Resvg } from "@resvg/resvg-js";
import { expect, test } from "vitest";
import { barFigure, contourFigure, diagramFigure, heatMapFigure, plotFigure } from "../../pipeline/figures/charts.ts";
import type { Figure, Layer } from "../../pipeline/figures/figure.ts";
import { printedLayer } from "../../pipeline/figures/printed.ts";
import { renderFigure } from "../../pipeline/figures/render/render.ts";
import { paint } from "../../pipeline/figures/render/theme.ts";
import { AWKWARD } from "../report/awkward-text.ts";
import { elementsOf, textsOf } from "./svg.ts";

/** One figure of each kind, with `text` wherever a label can stand. */
function everyKind(text: string): Figure[] {
  const heading = { id: "figure", title: text };
  const line = {
    kind: "line",
    name: text,
    points: [
      [0, 1],
      [1, 3],
    ],
    legend: true,
  } as const;
  return [
    plotFigure(heading, [
      {
        title: text,
        x: { title: text },
        y: { title: "y" },
        layers: [line, { kind: "rule", axis: "y", at: 2, label: text }],
      },
    ]),
    barFigure(heading, [{ axis: text, bars: [{ label: "a", series: text, value: -1, printed: -0.9 }] }]),
    heatMapFigure(heading, { rows: [text], columns: ["a", "b"], values: [[1, null]], legend: "index" }),
    diagramFigure(heading, { nodes: [{ id: text, label: text }], edges: [{ from: text, to: null, label: "out" }] }),
  ];
}

const DRAWING_TAGS = ["svg", "title", "rect", "g", "text", "tspan", "line", "path", "polygon", "defs", "clipPath"];

test.each(AWKWARD)("%s stays text in every kind of figure", async (text) => {
  for (const figure of everyKind(text)) {
    const svg = await renderFigure(figure);
    expect(textsOf(svg).filter((shown) => shown === text).length).toBeGreaterThan(1);
    for (const element of elementsOf(svg)) expect(DRAWING_TAGS).toContain(element.tagName);
  }
});

test("characters that XML forbids are left out", async () => {
  expect(textsOf(await renderFigure(everyKind("a\u0000b\ud800c")[0]))).toContain("abc");
});

test("names are drawn with Greek letters and real subscripts", async () => {
  for (const figure of everyKind("`beta_VH`")) {
    const svg = await renderFigure(figure);
    expect(textsOf(svg).join()).not.toMatch(/beta|_/);
    expect(svg).toMatch(/β<tspan dy="\d[^>]*>VH</);
  }
});

test("the bytes do not depend on what was drawn before, or at the same time", async () => {
  const figures = everyKind("label");
  const together = await Promise.all(figures.map(renderFigure));
  for (const i of [3, 2, 1, 0]) expect(await renderFigure(figures[i])).toBe(together[i]);
});

/** Arimo has the widths of Arial, for which figures are laid out. No font of the machine's is used. */
const FONT_FILES = ["400Regular", "400Regular_Italic", "700Bold", "700Bold_Italic"].map((face) =>
  createRequire(import.meta.url).resolve(`@expo-google-fonts/arimo/${face}/Arimo_${face}.ttf`),
);

function rasterised(svg: string): { pixels: Buffer; width: number; height: number } {
  const font = { loadSystemFonts: false, fontFiles: FONT_FILES, sansSerifFamily: "Arimo", defaultFontFamily: "Arimo" };
  const { pixels, width, height } = new Resvg(svg, { font }).render();
  return { pixels, width, height };
}

test("every label is drawn, and no ink reaches the edge of the sheet, however long they are", async () => {
  for (const figure of everyKind("A very long label about `beta_VH` that goes on and on, WWW MMM, ".repeat(3))) {
    const svg = await renderFigure(figure);
    const { pixels, width, height } = rasterised(svg);
    const labels = svg.match(/<text\b[^>]*>(?:(?!<\/text>).)*very long.*?<\/text>/g) ?? [];
    expect(labels.length).toBeGreaterThan(1);
    for (const label of labels) expect(rasterised(svg.replace(label, "")).pixels.equals(pixels), label).toBe(false);

    const red = (x: number, y: number): number => pixels[4 * (y * width + x)];
    const rows = Array.from({ length: height }, (_, y) => [red(1, y), red(width - 2, y)]);
    const columns = Array.from({ length: width }, (_, x) => [red(x, 1), red(x, height - 2)]);
    expect(new Set([...rows, ...columns].flat())).toEqual(new Set([255]));
  }
});

test("a figure's CSV holds what it draws", () => {
  const [plot, bars] = everyKind("`I_H`");
  expect(plot.data).toEqual({
    columns: ["series", "I_H", "y"],
    rows: [
      ["I_H", 0, 1],
      ["I_H", 1, 3],
    ],
  });
  expect(bars.data).toEqual({ columns: ["label", "series", "value", "printed"], rows: [["a", "I_H", -1, -0.9]] });
});

test("a printed point takes the colour of its own curve", async () => {
  const curve = (name: string): Layer => ({
    kind: "line",
    name,
    points: [
      [0, 0],
      [1, 1],
    ],
  });
  const layers = [curve("first"), curve("second"), ...printedLayer([[0.5, 0.2]], "second")];
  const svg = await renderFigure(
    plotFigure({ id: "p", title: "p" }, [{ x: { title: "x" }, y: { title: "y" }, layers }]),
  );
  const diamond = elementsOf(svg, "path").find((path) => path.getAttribute("stroke-width") === "1.4");
  expect(diamond?.getAttribute("stroke")).toBe(paint(1));
});

test("contours on logarithmic axes follow a power law exactly", () => {
  const axis = { title: "p", scale: "log" as const, values: [0.01, 1, 100] };
  const z = axis.values.map((y) => axis.values.map((x) => x / y));
  const { data } = contourFigure({ id: "c", title: "c" }, { x: axis, y: axis, z, name: "q", levels: [3] });
  expect(data.rows.length).toBeGreaterThan(2);
  for (const [, x, y] of data.rows) expect(Number(x) / Number(y)).toBeCloseTo(3, 10);
});

test("a contour plot names its threshold in the legend", async () => {
  const axis = { title: "p", values: [0, 1, 2] };
  const z = axis.values.map((y) => axis.values.map((x) => x + y));
  const figure = contourFigure(
    { id: "c", title: "c" },
    { x: axis, y: axis, z, name: "`R0`", levels: [2.5], threshold: 1.5 },
  );
  expect(textsOf(await renderFigure(figure))).toEqual(expect.arrayContaining(["R0 = 1.5", "2.5"]));
});
