/** The cost-effectiveness plane and its frontier. */

import type { Strategy } from "../../analysis/control/types.ts";
import type { PlottedPoint } from "../../analysis/plots/types.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { withUnit } from "../axes.ts";
import { plotFigure } from "../charts.ts";
import type { Colour, Figure, Layer, Shape } from "../figure.ts";
import { sentences } from "../paper/provenance.ts";
import { controlProvenance, scenarioName } from "./runs.ts";

const STANDINGS: { standing: Strategy["standing"]; name: string; shape: Shape; colour: Colour }[] = [
  { standing: "frontier", name: "On the frontier", shape: "circle", colour: 0 },
  { standing: "extended", name: "Dominated by a mix", shape: "ring", colour: 2 },
  { standing: "dominated", name: "Dominated", shape: "cross", colour: 1 },
];

const place = ({ averted, cost }: Strategy): PlottedPoint => [averted, cost];

export function frontierFigure(model: DerivedModel, strategies: readonly Strategy[]): Figure {
  const frontier = strategies.filter(({ standing }) => standing === "frontier").map(place);
  const line: Layer = { kind: "line", name: "Frontier", points: frontier, colour: 0, legend: false };
  const points = STANDINGS.flatMap(({ standing, ...style }): Layer[] => {
    const members = strategies.filter((strategy) => strategy.standing === standing);
    const labels = members.map(({ scenario }) => scenarioName(model, scenario));
    return members.length > 0 ? [{ kind: "points", ...style, points: members.map(place), labels }] : [];
  });
  const caption = sentences("The slope of each piece of the frontier is an ICER.", controlProvenance(model));
  const averted = withUnit("Infections averted", model.units.states);
  return plotFigure({ id: "frontier", title: "The cost-effectiveness frontier", caption }, [
    { x: { title: averted }, y: { title: "Cost" }, layers: [line, ...points] },
  ]);
}
