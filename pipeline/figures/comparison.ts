/** The figures that compare papers: two models in one flow diagram, and sensitivity indices by role. */
import { toText } from "../algebra/print.ts";
import { MOST_FLOWS, MOST_STATES } from "../analysis/plots/types.ts";
import type { FlowMatch } from "../compare/papers/flow-matches.ts";
import type { RoleIndex } from "../compare/papers/measures.ts";
import type { Pair } from "../compare/papers/pair.ts";
import { PARAMETER_ROLES } from "../compare/papers/parameter-roles.ts";
import { NotApplicable, type Prose } from "../network/outcome.ts";
import { diagramFigure, heatMapFigure } from "./charts.ts";
import type { Colour, DiagramEdge, DiagramNode, Figure } from "./figure.ts";
import { roundTo } from "./numbers.ts";
import { rateLabel, TOO_LARGE } from "./paper/flow.ts";

const COLOURS = { a: 0, b: 1, both: "grey" } as const satisfies Record<string, Colour>;

/** A backtick in a folder's name would start a formula. */
const asWords = (name: string): Prose => name.replaceAll("`", "'");

export function pairFlowFigure(id: string, { a, b, states, flows }: Pair): Figure {
  const inA = new Map([...states].map(([x, y]) => [y, x]));
  const nodeOf = {
    a: (state: string) => `a ${state}`,
    b: (state: string) => (inA.has(state) ? `a ${inA.get(state)}` : `b ${state}`),
  };
  const nodes = [
    ...a.states.map((state): DiagramNode => {
      const other = states.get(state) ?? state;
      const label = other === state ? `\`${state}\`` : `\`${state}\` | \`${other}\``;
      return { id: nodeOf.a(state), label, colour: states.has(state) ? COLOURS.both : COLOURS.a };
    }),
    ...b.states
      .filter((state) => !inA.has(state))
      .map((state): DiagramNode => ({ id: nodeOf.b(state), label: `\`${state}\``, colour: COLOURS.b })),
  ];
  if (nodes.length > MOST_STATES || flows.length > MOST_FLOWS) {
    throw new NotApplicable(TOO_LARGE);
  }

  const arrow = (match: FlowMatch, side: "a" | "b"): DiagramEdge[] => {
    const { flow, shown } = match[side] ?? {};
    if (!flow || !shown) return [];
    const ends = { from: flow.from && nodeOf[side](flow.from), to: flow.to && nodeOf[side](flow.to) };
    if (match.status === "shared") return side === "a" ? [{ ...ends, colour: COLOURS.both }] : [];
    return [{ ...ends, label: rateLabel(shown), colour: COLOURS[side], dashed: match.status === "other-form" }];
  };
  const edges = flows.flatMap((match) => [...arrow(match, "a"), ...arrow(match, "b")]);
  const legend = [
    { label: "In both", colour: COLOURS.both, dashed: false },
    ...(
      [
        ["a", a],
        ["b", b],
      ] as const
    ).flatMap(([side, { name }]) => [
      { label: `Only in ${asWords(name)}`, colour: COLOURS[side], dashed: false },
      { label: `Its form in ${asWords(name)}`, colour: COLOURS[side], dashed: true },
    ]),
  ].filter(({ colour, dashed }) =>
    [...edges, ...nodes].some((mark) => mark.colour === colour && (mark.dashed ?? false) === dashed),
  );

  const renamed = [...states].some(([x, y]) => x !== y)
    ? ` A box with two names gives that of ${asWords(a.name)} first.`
    : "";
  const heading = {
    id,
    title: "Both models in one diagram",
    caption: `Only the flows that differ carry their rates.${renamed}`,
  };
  const cells = (side: FlowMatch["a"]) =>
    side ? [side.flow.from, side.flow.to, toText(side.shown)] : [null, null, null];
  const columns = [
    "status",
    ...[a, b].flatMap(({ name }) => ["from", "to", "rate"].map((what) => `${what} in ${name}`)),
  ];
  const rows = flows.map((match) => [match.status, ...cells(match.a), ...cells(match.b)]);
  return { ...diagramFigure(heading, { nodes, edges, legend }), data: { columns, rows } };
}

export interface PaperIndices {
  name: string;
  assumed: boolean;
  indices: RoleIndex[];
}

/** Past this many papers they are the rows, as a page can grow downwards only. */
const MOST_PAPER_COLUMNS = 8;

export function indexHeatMap(id: string, papers: PaperIndices[]): Figure {
  const roles = PARAMETER_ROLES.filter((role) =>
    papers.some(({ indices }) => indices.some((index) => index.role === role && index.value !== 0)),
  );
  if (roles.length === 0) throw new NotApplicable("no paper has sensitivity indices");
  const names = papers.map(({ name, assumed }) => `${asWords(name)}${assumed ? " *" : ""}`);
  const cell = (paper: PaperIndices, role: string): number | null => {
    const index = paper.indices.find((each) => each.role === role);
    return index ? roundTo(index.value, 6) : null;
  };
  const grid =
    papers.length > MOST_PAPER_COLUMNS
      ? { rows: names, columns: roles, values: papers.map((paper) => roles.map((role) => cell(paper, role))) }
      : { rows: roles, columns: names, values: roles.map((role) => papers.map((paper) => cell(paper, role))) };
  const caption =
    "The percentage change in R0 when all parameters of one role grow by 1%. A dash: no parameter has that role." +
    (papers.some(({ assumed }) => assumed)
      ? " A star marks a paper whose indices rest on values that it does not print."
      : "");
  return heatMapFigure({ id, title: "Sensitivity of R0 by role", caption }, { ...grid, legend: "Index" });
}
