/** The differences between two versions, as lines of text. */
import { groupedBy } from "../../algebra/maps.ts";
import { differenceLine } from "../../compare/versions/describe.ts";
import type { Difference } from "../../compare/versions/results.ts";
import type { FigureChange, FolderDiff, VersionDiff } from "../../compare/versions/versions.ts";
import { drawableText } from "../../figures/label.ts";
import { formatPercent } from "../../figures/numbers.ts";
import { counted } from "../inline.ts";

/** Of each part of results.json, this many changed numbers are listed unless all are asked for. */
const MOST_PER_PART = 6;

const CAUSES: Record<FolderDiff["cause"], string> = {
  inputs: "its inputs changed",
  tool: "the inputs are the same, so the tool changed this",
  edit: "a stored file was edited after the run that wrote it",
};

const group = (title: string, lines: string[]): string[] =>
  lines.length > 0 ? [`  ${title}`, ...lines.map((line) => `    ${line}`)] : [];

/** A long part keeps its largest changes, in their own order. */
function abridged(differences: Difference[], all: boolean): string[] {
  return [...groupedBy(differences, ({ path }) => path.split(/[.[]/)[0])].flatMap(([part, some]) => {
    if (all || some.length <= MOST_PER_PART + 1) return some.map(differenceLine);
    const size = ({ path, relative }: Difference): number =>
      /^control\.[^.]*\.J$/.test(path) ? Number.MAX_VALUE : Math.abs(relative ?? 1);
    const kept = some.toSorted((x, y) => size(y) - size(x)).slice(0, MOST_PER_PART);
    return [
      ...some.filter((each) => kept.includes(each)).map(differenceLine),
      `and ${some.length - kept.length} more in ${part}`,
    ];
  });
}

function figureLine({ figure, change, size }: FigureChange): string {
  if (change === "redrawn") return `${figure}: the same data, drawn differently`;
  if (change !== "data") return `${figure}: ${change}`;
  return `${figure}: ${size === null ? "other data" : `data moved by up to ${formatPercent(size, 2)} of its scale`}`;
}

function folderLines(
  { name, change, cause, inputFiles, inputs, results, figures }: FolderDiff,
  all: boolean,
): string[] {
  if (change !== "changed") return [`${name}: ${change}`];
  const ofKind = (...kinds: Difference["kind"][]): Difference[] => results.filter(({ kind }) => kinds.includes(kind));
  const reworded = ofKind("text");
  return [
    `${name}: ${CAUSES[cause]}${inputFiles.length > 0 ? ` (${inputFiles.join(", ")})` : ""}`,
    ...group("Inputs", inputs.map(differenceLine)),
    ...group("Verdicts", ofKind("verdict").map(differenceLine)),
    ...group("Numbers", abridged(ofKind("number"), all)),
    ...group("Formulas and other results", abridged(ofKind("formula", "added", "removed"), all)),
    ...group("Figures", figures.map(figureLine)),
    ...(all
      ? group("Wording", reworded.map(differenceLine))
      : reworded.length > 0
        ? [`  ${counted(reworded.length, "text")} reworded`]
        : []),
    ...(results.length + figures.length === 0 ? ["  No result changed."] : []),
  ];
}

function headline({ inputsChanged, toolChanged, changed }: VersionDiff): string {
  if (inputsChanged && toolChanged) return "both the inputs and the tool changed";
  if (inputsChanged) return "the inputs changed; the tool's release, libraries and tolerances are the same";
  if (toolChanged)
    return `the tool changed; the inputs are the same${changed.length === 0 ? ", and so are the results" : ""}`;
  return changed.length > 0 ? "stored files were edited; the inputs and the tool are the same" : "no differences";
}

export function versionDiffText(found: VersionDiff, all = false): string {
  const { before, after, tool, changed, unchanged } = found;
  const parts = [
    [`${before} -> ${after}: ${headline(found)}.`, ...group("Tool", tool.map(differenceLine))],
    ...changed.map((each) => folderLines(each, all)),
    unchanged.length > 0 && changed.length > 0 ? [`Unchanged: ${unchanged.join(", ")}.`] : [],
  ];
  const text = parts
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map(drawableText).join("\n"))
    .join("\n\n");
  return `${text}\n${/^ {4}and \d+ more in /m.test(text) ? "Add --all to list every change.\n" : ""}`;
}
