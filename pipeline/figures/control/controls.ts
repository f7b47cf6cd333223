/** The optimal controls against time, and J against the iterations that found them. */
import { controlProblem } from "../../analysis/control/pontryagin.ts";
import { controlAt } from "../../analysis/control/profile.ts";
import { distinctScenarios } from "../../analysis/control/scenarios.ts";
import type { ControlProfile, ScenarioSolution } from "../../analysis/control/types.ts";
import { sampleTimes } from "../../analysis/trajectory/features.ts";
import type { Control, FigureDeclaration } from "../../model/types.ts";
import { NotApplicable } from "../../network/outcome.ts";
import { describedName, timeAxis } from "../axes.ts";
import { plotFigure } from "../charts.ts";
import type { Axis, Figure, Layer, Panel, Point } from "../figure.ts";
import { type Declared, headingFor, type Reading, readingsOf } from "../paper/declared.ts";
import { sentences } from "../paper/provenance.ts";
import { printedLayer, printedMarks, printedValue } from "../printed.ts";
import { controlProvenance, type Sources, scenarioLabel, solutionOf } from "./runs.ts";

const MOST_SCENARIOS = 6;
/** Controls that use less than this share of their range would be flat lines on an axis that shows all of it. */
const VISIBLE_SHARE = 0.15;
/** Keeps a control that lies on a bound clear of the frame. */
const MARGIN = 0.04;

interface Case {
  reading: Reading;
  solution: ScenarioSolution;
  title?: string;
}

/** One for each reading and scenario. */
function casesOf(sources: Sources, declaration: FigureDeclaration & { scenario?: string }): Case[] {
  const cases = readingsOf(sources.model, declaration).flatMap((reading) => {
    const names = declaration.scenario
      ? [declaration.scenario]
      : distinctScenarios(reading.model)
          .slice(1)
          .slice(-MOST_SCENARIOS)
          .map(({ name }) => name);
    return names.map((name) => {
      const solution = solutionOf(sources, reading, name);
      const titles = [
        (names.length > 1 || !solution.converged) && scenarioLabel(reading.model, solution),
        reading.title,
      ].filter(Boolean);
      return { reading, solution, title: titles.join("; ") || undefined };
    });
  });
  const solved = cases.filter(({ solution }) => solution.controls.length > 0);
  if (solved.length === 0) throw new NotApplicable("no scenario of this figure has optimised controls");
  return solved;
}

function curveOf(mesh: number[], { values, arcs }: ControlProfile, control: Control): Point[] {
  const times = [...sampleTimes(mesh, 2), ...arcs.map(({ from }) => from)].sort((a, b) => a - b);
  return times.map((t) => [t, controlAt(mesh, values, control, t)]);
}

/** The whole range between the bounds, unless that would flatten the curves. */
function controlAxis(controls: Control[], curves: Point[][]): Axis {
  const title = controls.length === 1 ? `\`${controls[0].name}\`` : "Control";
  const [min, max] = [Math.min(...controls.map(({ min }) => min)), Math.max(...controls.map(({ max }) => max))];
  const values = curves.flat().map(([, value]) => value);
  const used = values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
  const whole = max > min && (used === 0 || used >= VISIBLE_SHARE * (max - min));
  return whole ? { title, domain: [min - MARGIN * (max - min), max + MARGIN * (max - min)] } : { title };
}

const inScenario = ({ scenario }: { scenario?: string }): string => (scenario ? ` in the scenario “${scenario}”` : "");

export function controlsFigure(sources: Sources, declaration: Declared<"controls">): Figure {
  const panels = casesOf(sources, declaration).flatMap(({ reading, solution, title }): Panel[] => {
    const all = controlProblem(reading.model).controls;
    const drawn = all.flatMap((control) => {
      const profile = solution.controls.find(({ name }) => name === control.name);
      const wanted = profile && (declaration.show?.includes(control.name) ?? true);
      return wanted ? [{ control, points: curveOf(solution.mesh, profile, control) }] : [];
    });
    if (drawn.length === 0) return [];
    const lines = drawn.map(
      ({ control, points }): Layer => ({ kind: "line", name: describedName(reading.model, control.name), points }),
    );
    const marks = printedMarks(
      sources.claims,
      (mark) =>
        mark.scenario === solution.name &&
        mark.variant === reading.variant &&
        drawn.some(({ control }) => control.name === mark.series),
      drawn.length > 1 ? (mark) => describedName(reading.model, mark.series) : undefined,
    );
    const y = controlAxis(
      drawn.map(({ control }) => control),
      drawn.map(({ points }) => points),
    );
    return [{ title, x: timeAxis(reading.model), y, layers: [...lines, ...marks] }];
  });
  if (panels.length === 0) throw new NotApplicable("none of the controls to show is optimised in this scenario");
  const several = new Set(panels.map(({ y }) => y.title)).size > 1 || panels[0].y.title === "Control";
  const subject = several ? "controls" : `control ${panels[0].y.title}`;
  const caption = sentences(
    `From the initial set “${controlProblem(sources.model).start}”.`,
    controlProvenance(sources.model),
  );
  return plotFigure(headingFor(declaration, `The optimal ${subject}${inScenario(declaration)}`, caption), panels);
}

export function convergenceFigure(sources: Sources, declaration: Declared<"convergence">): Figure {
  const panels = casesOf(sources, declaration).flatMap(({ reading, solution: { name, checks }, title }): Panel[] => {
    if (!checks) return [];
    const methods = [
      { name: "Forward-backward sweep", history: checks.sweep.history },
      { name: "Direct method", history: checks.direct.history },
    ];
    const lines = methods.map(
      ({ name, history }): Layer => ({ kind: "line", name, points: history.map((J, i) => [i, J]) }),
    );
    const marked = sources.claims.find(
      ({ mark }) => mark?.series === "J" && mark.scenario === name && mark.variant === reading.variant,
    );
    const printed =
      marked?.mark?.value ?? (reading.variant ? undefined : printedValue(sources.claims, `control.${name}.J`));
    const last = Math.max(...methods.map(({ history }) => history.length - 1));
    const layers = [...lines, ...printedLayer(printed === undefined ? [] : [[last, printed]])];
    return [{ title, x: { title: "Iteration", whole: true }, y: { title: "`J`", scale: "auto" }, layers }];
  });
  if (panels.length === 0) throw new NotApplicable("no scenario of this figure has an optimum");
  const caption = sentences("On the coarse mesh, before refinement.", controlProvenance(sources.model));
  return plotFigure(headingFor(declaration, `\`J\` by iteration${inScenario(declaration)}`, caption), panels);
}
