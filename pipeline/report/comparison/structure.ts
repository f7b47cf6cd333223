/** The compartments, flows, parameters and symbols of two models, as tables. */

import { symbolCount } from "../../algebra/simplify.ts";
import type { FlowMatch, FormedFlow } from "../../compare/papers/flow-matches.ts";
import type { Outline } from "../../compare/papers/outline.ts";
import type { Pair } from "../../compare/papers/pair.ts";
import type { Obstacle } from "../../compare/papers/parameter-matches.ts";
import type { ParameterUse } from "../../compare/papers/parameter-roles.ts";
import type { SymbolClash } from "../../compare/papers/symbols.ts";
import { formatNumber } from "../../figures/numbers.ts";
import type { Parameter } from "../../model/types.ts";
import { type Block, paragraph, table } from "../document.ts";
import { counted, type Inline, joined, maths, series, symbol } from "../inline.ts";

/** Rows past this many are left to the CSV. */
export const MOST_ROWS = 60;
/** A rate with more symbols than this does not fit a cell. */
const LONGEST_RATE = 40;
const MOST_PAPERS_NAMED = 3;

export const DASH = "–";

export function compartmentTable(id: string, { a, b, states }: Pair): Block {
  const cell = (model: Outline, state: string | undefined): Inline => {
    const description = model.descriptions.get(state ?? "");
    return state === undefined ? DASH : [symbol(state), description ? ` (${description})` : null];
  };
  const matched = new Set(states.values());
  const rows = [
    ...a.states.map((state) => [a.roles.get(state) ?? null, cell(a, state), cell(b, states.get(state))]),
    ...b.states
      .filter((state) => !matched.has(state))
      .map((state) => [b.roles.get(state) ?? null, DASH, cell(b, state)]),
  ];
  return table({ id, columns: ["Role", a.name, b.name], rows, limit: MOST_ROWS });
}

function flowCell(side: FormedFlow | null, withForm: boolean): Inline {
  if (!side) return DASH;
  const { from, to } = side.flow;
  const ends =
    from && to ? [symbol(from), " → ", symbol(to)] : from ? ["out of ", symbol(from)] : ["into ", symbol(to ?? "")];
  const rate = symbolCount(side.shown) <= LONGEST_RATE ? maths(side.shown) : "a long rate";
  return [ends, ": ", rate, withForm ? ` (${side.form})` : null];
}

const STATUS_ORDER = ["other-form", "only-a", "only-b", "shared"] as const;

const statusWords = ({ a, b }: Pair): Record<FlowMatch["status"], string> => ({
  "other-form": "of another form",
  "only-a": `only in ${a.name}`,
  "only-b": `only in ${b.name}`,
  shared: "shared",
});

export const flowCount = ({ flows }: Pair, status: FlowMatch["status"]): number =>
  flows.filter((match) => match.status === status).length;

export function flowSummary(pair: Pair): Block {
  const { a, b, states, relation } = pair;
  const counts = (["shared", "other-form", "only-a", "only-b"] as const)
    .filter((status) => flowCount(pair, status) > 0)
    .map((status) => `${flowCount(pair, status)} ${statusWords(pair)[status]}`);
  const regrouped = relation === "equivalent" && flowCount(pair, "shared") < pair.flows.length;
  return paragraph(
    `They have ${counted(states.size, "compartment")} in common, of ${a.states.length} and ${b.states.length}. Flows: `,
    counts.length > 0 ? series(counts) : "none",
    ".",
    regrouped ? " As the models are equivalent, these differ only in how terms are grouped." : null,
  );
}

export function flowTable(id: string, pair: Pair): Block {
  const rows = STATUS_ORDER.flatMap((status) =>
    pair.flows
      .filter((match) => match.status === status)
      .map(({ role, a, b }) => {
        const withForm = status === "other-form" || role === "infection";
        return [statusWords(pair)[status], role, flowCell(a, withForm), flowCell(b, withForm)];
      }),
  );
  return table({ id, columns: ["Flow", "Role", pair.a.name, pair.b.name], rows, limit: MOST_ROWS });
}

/** A value that the paper does not print is never written as `name = value`. */
export function parameterCell({ name, value, status, unit }: Parameter): Inline {
  const amount = `${formatNumber(value)}${unit ? ` ${unit.replace(/^1\//, "per ")}` : ""}`;
  if (status === "printed") return [symbol(name), ` = ${amount}`];
  return [symbol(name), status === "missing" ? ", not printed" : `, not printed (${status}: ${amount})`];
}

const OBSTACLES: Record<Obstacle, string> = {
  "not printed": "not both printed",
  "no unit": "a unit is not given",
  "unlike units": "unlike units",
  "unlike forms": "unlike forms or scales",
};

export function parameterBlocks(id: string, { a, b, parameters }: Pair): Block[] {
  const cell = (use: ParameterUse | null, role: string): Inline =>
    use
      ? [
          parameterCell(use.parameter),
          use.inverse ? ", its inverse" : null,
          use.role === role ? null : ` (${use.role})`,
        ]
      : DASH;
  const rows = parameters.map(({ role, a: x, b: y, ratio, obstacle }) => [
    role,
    cell(x, role),
    cell(y, role),
    obstacle ? OBSTACLES[obstacle] : ratio === null ? DASH : formatNumber(ratio, 4),
  ]);
  return [
    paragraph(
      "Parameters are paired by the flows that they stand in, not by name. The ratio is the second value over the first, where both are printed in like units.",
    ),
    table({ id, columns: ["Role", a.name, b.name, "Ratio"], rows, limit: MOST_ROWS }),
  ];
}

export function symbolBlocks(id: string, clashes: SymbolClash[]): Block[] {
  if (clashes.length === 0) return [paragraph("No symbol has two meanings.")];
  const meanings = (clash: SymbolClash, limit: number): Inline =>
    joined(
      clash.meanings.map(({ meaning, papers }) => [`${meaning} in `, series(papers, limit)]),
      "; ",
    );
  const data = {
    columns: ["symbol", "meaning", "paper"],
    rows: clashes.flatMap((clash) =>
      clash.meanings.flatMap(({ meaning, papers }) => papers.map((paper) => [clash.symbol, meaning, paper])),
    ),
  };
  const rows = clashes.map((clash) => [symbol(clash.symbol), meanings(clash, MOST_PAPERS_NAMED)]);
  return [table({ id, columns: ["Symbol", "Meanings"], rows, data, limit: MOST_ROWS / 2 })];
}
