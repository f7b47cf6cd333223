/** The model's course in time, without controls. */

import { namesIn } from "../../algebra/tree.ts";
import { peak } from "../../analysis/trajectory/features.ts";
import { defaultHorizon } from "../../analysis/trajectory/horizon.ts";
import { simulate } from "../../analysis/trajectory/simulate.ts";
import type { PaperResults } from "../../audit/results.ts";
import { formatNumber } from "../../figures/numbers.ts";
import { type Declared, declaredOr } from "../../figures/paper/declared.ts";
import { phaseFigure } from "../../figures/paper/phase.ts";
import { defaultShown, seriesFigure } from "../../figures/paper/series.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { infectionStructure } from "../../network/network.ts";
import { attempt } from "../../network/outcome.ts";
import { type Block, heading, table, tryFigure, unavailable } from "../document.ts";
import { prose } from "../inline.ts";
import { provenanceNote } from "./remarks.ts";

/** What is left of a value that has fallen this far below its peak is mostly the solver's error. */
const RESOLVED_SHARE = 1e-9;

/** The first susceptible state against the first infectious one; for a system of two states, those two. */
function defaultPhase(model: DerivedModel): Declared<"phase">[] {
  if (model.figures.length > 0) return [];
  const { susceptible, infected } = infectionStructure(model);
  const pressure = susceptible.length > 0 ? namesIn(model.rates[model.states.indexOf(susceptible[0])]) : new Set();
  const [x, y] =
    model.states.length === 2 ? model.states : [susceptible[0], infected.find((state) => pressure.has(state))];
  return x && y ? [{ kind: "phase", x, y }] : [];
}

function courseTable(model: DerivedModel, until: number): Block {
  const trajectory = simulate(model, { until });
  const rows = defaultShown(model).shown.map(({ expr, title }) => {
    const curve = trajectory.observe(expr);
    const [top, last] = [peak(curve, trajectory.times), curve(until)];
    const floor = RESOLVED_SHARE * top.value;
    return [
      prose(title),
      curve(0),
      top.value,
      top.time,
      last !== 0 && Math.abs(last) < floor ? `below ${formatNumber(floor, 1)}` : last,
    ];
  });
  const caption = `From the initial set “${model.initial[0].name}”. Peaks are located between the solver's steps.`;
  return table({
    id: "trajectory",
    caption,
    columns: ["State", "At 0", "Peak", "Time of peak", `At ${formatNumber(until)}`],
    rows,
  });
}

export function trajectoriesSection(model: DerivedModel, results: PaperResults): Block[] {
  const declared = declaredOr(model, "series", []);
  const course = attempt(() => {
    const until = model.until ?? declared.find((figure) => figure.until !== undefined)?.until ?? defaultHorizon(model);
    return { until, table: courseTable(model, until) };
  });
  // Every report shows all the states once, whatever else its paper draws.
  const overview: Declared<"series">[] =
    course.ok && declared.every((figure) => figure.show) ? [{ kind: "series", until: course.value.until }] : [];
  const drawn = (figure: Declared<"series">): Block =>
    tryFigure(figure.title ?? "The states over time", () => seriesFigure(model, results.claims, figure));
  return [
    heading(2, "Trajectories"),
    ...overview.map(drawn),
    ...(course.ok
      ? [course.value.table, ...provenanceNote(model, model.rates, [model.initial[0].name])]
      : [unavailable(course)]),
    ...declared.map(drawn),
    ...declaredOr(model, "phase", course.ok ? defaultPhase(model) : []).map((figure) =>
      tryFigure(figure.title ?? "Phase portrait", () => phaseFigure(model, results, figure)),
    ),
  ];
}
