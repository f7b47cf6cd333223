/** A diagram to SVG, laid out by Graphviz. The library loads on first use. */
import type { Graph, Viz } from "@viz-js/viz";
import type { Prose } from "../../network/outcome.ts";
import type { Colour, FlowDiagram } from "../figure.ts";
import { type Labels, wrap } from "./text.ts";
import { INK, paint, tint } from "./theme.ts";

let graphviz: Promise<Viz> | undefined;

const NODE_FONT = 16;
const EDGE_FONT = 13;
/** A wider diagram is shrunk by the page until its labels cannot be read, so it is turned to run downwards. */
const WIDEST = 1000;
/** Rates wider than this break into lines. */
const WIDTHS = { between: 190, outside: 130 };

type Attributes = Record<string, string | number>;
interface Node {
  name: string;
  attributes: Attributes;
}

const wordColour = (colour: Colour): string => (colour === "grey" ? "#57606a" : paint(colour));

/** The extra digit keeps the words clear of their arrow. */
const words = (label: Prose | undefined, labels: Labels, width: number): string =>
  wrap(label ?? "", EDGE_FONT, width, 6)
    .map((line) => `0${labels.standIn(line)}`)
    .join("\\n");

function graph(diagram: FlowDiagram, labels: Labels, rankdir: "LR" | "TB"): Graph {
  const places = new Map<string | null, number>(diagram.nodes.map((node, i) => [node.id, i]));
  const nodes = diagram.nodes.map(({ label, colour = 0, dashed }, i): Node => {
    const style = `rounded,filled${dashed ? ",dashed" : ""}`;
    const look = { color: paint(colour), fillcolor: tint(colour, 0.14), style };
    return { name: `n${i}`, attributes: { label: labels.standIn(label), ...look } };
  });
  const subgraphs: { graphAttributes: Attributes; nodes: { name: string }[] }[] = [];
  const sides = new Set<string>();
  const edges = diagram.edges.map(({ from, to, label, colour = "ink", dashed }) => {
    const [tail, head] = [places.get(from), places.get(to)];
    const line = { color: paint(colour), style: dashed ? "dashed" : "solid" };
    if (tail !== undefined && head !== undefined) {
      // Steps along the order of the states are kept straight, and returns curve round them.
      const weight = head === tail + 1 ? 8 : head > tail ? 2 : 1;
      const attributes = {
        ...line,
        label: words(label, labels, WIDTHS.between),
        fontcolor: wordColour(colour),
        weight,
      };
      return { tail: `n${tail}`, head: `n${head}`, attributes };
    }
    // The outside end of an entry or exit is its rate. It stands beside its state, across the main direction.
    const [state, outside] = [`n${tail ?? head}`, `n${nodes.length}`];
    const text = { label: words(label, labels, WIDTHS.outside), fontcolor: wordColour(colour), fontsize: EDGE_FONT };
    nodes.push({ name: outside, attributes: { ...text, shape: "plaintext", margin: "0,0.03", width: 0, height: 0 } });
    const side = `${state} ${tail === undefined}`;
    const opensChain =
      tail === undefined &&
      !diagram.edges.some((edge) => edge.to === to && (places.get(edge.from) ?? Infinity) < (head ?? 0));
    if (!opensChain && !sides.has(side))
      subgraphs.push({ graphAttributes: { rank: "same" }, nodes: [{ name: state }, { name: outside }] });
    sides.add(side);
    const attributes = { ...line, weight: 20 };
    return tail === undefined ? { tail: outside, head: state, attributes } : { tail: state, head: outside, attributes };
  });
  return {
    graphAttributes: { rankdir, bgcolor: "transparent", nodesep: 0.36, ranksep: 0.3, pad: 0.08 },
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
    subgraphs,
  };
}

export async function diagramSvg(diagram: FlowDiagram, labels: Labels): Promise<string> {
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
