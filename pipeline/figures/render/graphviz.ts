/** A diagram to SVG, laid out by Graphviz. The library loads on first use. */
import type { Viz } from "@viz-js/viz";
import type { Diagram } from "../figure.ts";
import type { Labels } from "./text.ts";
import { INK, paint, tint } from "./theme.ts";

let graphviz: Promise<Viz> | undefined;

const NODE_FONT = 16;
const EDGE_FONT = 13;
/** A wider diagram is shrunk by the page until its labels cannot be read, so it is turned to run downwards. */
const WIDEST = 1000;

function graph(diagram: Diagram, labels: Labels, rankdir: "LR" | "TB") {
  const names = new Map(diagram.nodes.map((node, i) => [node.id, `n${i}`]));
  const hidden = { shape: "point", style: "invis", width: 0.01, height: 0.01, label: "" };
  const nodes = diagram.nodes.map(({ id, label, colour = 0, dashed }) => ({
    name: names.get(id) ?? "",
    attributes: label
      ? {
          label: labels.standIn(label),
          color: paint(colour),
          fillcolor: tint(colour, 0.14),
          style: `rounded,filled${dashed ? ",dashed" : ""}`,
        }
      : hidden,
  }));
  const end = (id: string | null): string => {
    const known = id === null ? undefined : names.get(id);
    return known ?? nodes[nodes.push({ name: `n${nodes.length}`, attributes: hidden }) - 1].name;
  };
  const edges = diagram.edges.map(({ from, to, label, colour = "ink", dashed }) => ({
    tail: end(from),
    head: end(to),
    attributes: {
      // The extra digit keeps the words clear of their arrow.
      label: label ? `0${labels.standIn(label)}` : "",
      color: paint(colour),
      fontcolor: colour === "grey" ? "#57606a" : paint(colour),
      style: dashed ? "dashed" : "solid",
      weight: from === null || to === null ? 1 : 4,
    },
  }));
  return {
    graphAttributes: { rankdir, bgcolor: "transparent", nodesep: 0.3, ranksep: 0.2, pad: 0.08 },
    nodeAttributes: {
      shape: "box",
      fontname: "Helvetica",
      fontsize: NODE_FONT,
      fontcolor: INK,
      width: 0.7,
      height: 0.55,
      penwidth: 1.5,
    },
    edgeAttributes: { fontname: "Helvetica", fontsize: EDGE_FONT, arrowsize: 0.75, penwidth: 1.2 },
    nodes,
    edges,
  };
}

export async function diagramSvg(diagram: Diagram, labels: Labels): Promise<string> {
  graphviz ??= import("@viz-js/viz").then(({ instance }) => instance());
  const viz = await graphviz;
  const width = (svg: string): number => Number(/<svg width="(\d+)/.exec(svg)?.[1]);
  // Graphviz leaves no room under an arrow's words for subscripts, so they are lifted a little.
  const layout = (rankdir: "LR" | "TB"): string =>
    viz
      .renderString(graph(diagram, labels, rankdir), { format: "svg" })
      .replaceAll(` font-size="${EDGE_FONT}.00"`, `$& dy="-3"`);
  const across = layout("LR");
  if (width(across) <= WIDEST) return across;
  const down = layout("TB");
  return width(down) < width(across) ? down : across;
}
