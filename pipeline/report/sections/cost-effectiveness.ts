/** What each control scenario costs for the infections that it averts. */

import type { CostEffectiveness, Strategy } from "../../analysis/control/types.ts";
import type { PaperResults } from "../../audit/results.ts";
import { frontierFigure } from "../../figures/control/frontier.ts";
import { controlProvenance } from "../../figures/control/runs.ts";
import { formatPercent } from "../../figures/numbers.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { type Block, heading, note, paragraph, table, tryFigure, unavailable } from "../document.ts";
import { type Inline, maths, prose, series, strong, symbols } from "../inline.ts";
import { named } from "./control/tables.ts";

/** Below this share of infections averted, a ratio of cost to effect says little. */
const SLIGHT_EFFECT = 1e-3;

function standingOf(model: DerivedModel, { standing, dominatedBy }: Strategy): Inline {
  if (standing === "frontier") return "on the frontier";
  return [
    standing === "extended" ? "dominated by a mix of " : "dominated by ",
    series(
      dominatedBy.map((name) => named(model, name)),
      3,
    ),
  ];
}

function headline(model: DerivedModel, { strategies }: CostEffectiveness): Inline {
  const total = strategies.find(({ scenario }) => scenario === "none")?.infections ?? 0;
  const best = strategies.find(({ standing, acer }) => standing === "frontier" && acer !== null);
  const most = Math.max(...strategies.map(({ averted }) => averted));
  if (!best) return strong("No scenario averts infections.");
  if (most < SLIGHT_EFFECT * total) {
    return [
      strong("No scenario averts more than ", formatPercent(most / total, 2), " of infections,"),
      " so these ratios say little.",
    ];
  }
  const share = formatPercent(best.averted / total);
  const rank = strategies.length > 2 ? " is the cheapest for each infection averted:" : "";
  return [
    strong("“", named(model, best.scenario), "”", rank),
    rank ? " it" : "",
    " averts ",
    share,
    " of infections at a cost of ",
    best.acer,
    " each.",
  ];
}

function method(model: DerivedModel, { counted, uncounted, costRate }: CostEffectiveness): Inline {
  return [
    "Infections are the new infections into ",
    symbols(counted, 6),
    " up to the horizon",
    uncounted.length > 0
      ? ["; those into ", symbols(uncounted, 6), " are another population's and are not counted"]
      : null,
    ". Cost is the integral of ",
    maths(costRate),
    model.control?.cost
      ? ", above that without control."
      : ", the controls' part of the objective, so it is in the objective's units and not in money.",
    model.control?.discount ? " Both are discounted." : null,
  ];
}

export function costEffectivenessSection(model: DerivedModel, { control }: PaperResults): Block[] {
  if (!control.ok || control.value.unsolved) return [];
  const outcome = control.value.costEffectiveness;
  const title = heading(2, "Cost-effectiveness");
  if (!outcome.ok) return [title, unavailable(outcome)];
  const { strategies } = outcome.value;
  const rows = strategies.map((each) => [
    named(model, each.scenario),
    each.infections,
    each.averted,
    each.cost,
    each.acer,
    each.icer,
    standingOf(model, each),
  ]);
  const left = control.value.scenarios.filter(({ converged }) => !converged);
  const origin = controlProvenance(model);
  return [
    title,
    paragraph(headline(model, outcome.value), " ", method(model, outcome.value)),
    table({
      id: "cost-effectiveness",
      caption: [
        "ACER is the cost for each infection averted; ICER is that of the step from the scenario before on the frontier.",
        left.length > 0
          ? [" Left out for want of an optimum: ", series(left.map(({ name }) => named(model, name))), "."]
          : null,
      ],
      columns: ["Scenario", "Infections", "Averted", "Cost", "ACER", "ICER", "Standing"],
      rows,
    }),
    ...(origin ? [note(prose(origin))] : []),
    tryFigure("The cost-effectiveness frontier", () => frontierFigure(model, strategies)),
  ];
}
