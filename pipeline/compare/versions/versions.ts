/** What changed between two versions of the outputs, and whether the inputs or the tool changed it. */
import { type Difference, diffResults } from "./results.ts";
import { dataChange, FIGURE_NOISE, RESAMPLING_NOISE } from "./series.ts";

export interface StoredFigure {
  picture: string;
  rows: string[][];
}

/** One paper's outputs, or the comparison's, which has figures only. */
export interface StoredFolder {
  /** A hash of each input file. */
  inputs: Record<string, string>;
  /** model.yaml and results.json, parsed. */
  model: unknown;
  results: unknown;
  figures: Map<string, StoredFigure>;
  /** Whether a file is no longer what the manifest says was written. */
  edited: boolean;
}

export interface StoredVersion {
  name: string;
  /** The versions of the tool and its libraries, and its tolerances. */
  tool: object;
  /** Changes of `--set` and `--variant`. */
  settings: unknown;
  folders: Map<string, StoredFolder>;
}

export interface FigureChange {
  figure: string;
  /** `redrawn`: another picture of the same data. */
  change: "added" | "removed" | "data" | "redrawn";
  /** The largest change in the data, as a share of its series' largest value; null where there is no such measure. */
  size: number | null;
}

export interface FolderDiff {
  name: string;
  change: "added" | "removed" | "changed";
  /** `edit`: a stored file was changed after the run that wrote it. */
  cause: "inputs" | "tool" | "edit";
  inputFiles: string[];
  inputs: Difference[];
  results: Difference[];
  figures: FigureChange[];
}

export interface VersionDiff {
  before: string;
  after: string;
  inputsChanged: boolean;
  /** True if the manifests differ about the tool, or if the same inputs gave other results. */
  toolChanged: boolean;
  tool: Difference[];
  changed: FolderDiff[];
  unchanged: string[];
}

const namesOf = (...lists: Iterable<string>[]): string[] => [...new Set(lists.flatMap((list) => [...list]))].sort();

function figureChanges(before: StoredFolder, after: StoredFolder, resultsMoved: boolean): FigureChange[] {
  return namesOf(before.figures.keys(), after.figures.keys()).flatMap((figure): FigureChange[] => {
    const [old, now] = [before.figures.get(figure), after.figures.get(figure)];
    if (!old || !now) return [{ figure, change: old ? "removed" : "added", size: null }];
    const { size, resampled } = dataChange(old.rows, now.rows);
    if (size === 0 && !resampled) return old.picture === now.picture ? [] : [{ figure, change: "redrawn", size: null }];
    const noise = resampled && !resultsMoved ? RESAMPLING_NOISE : FIGURE_NOISE;
    return size !== null && size <= noise ? [] : [{ figure, change: "data", size }];
  });
}

/** results.json repeats the values, as numbers and wherever they were written, and every printed claim. */
const isInput = ({ path, kind }: Difference): boolean =>
  path.startsWith("inputs.") ||
  kind === "printed" ||
  (/^claims\[.*\]$/.test(path) && !path.includes("].") && kind !== "text");

function folderDiff(name: string, before: StoredFolder, after: StoredFolder, settings: Difference[]): FolderDiff {
  const inputFiles = namesOf(Object.keys(before.inputs), Object.keys(after.inputs)).filter(
    (file) => before.inputs[file] !== after.inputs[file],
  );
  const found = diffResults(before.results, after.results);
  const inModel = before.model && after.model ? diffResults(before.model, after.model) : [];
  const inputs = [
    ...settings,
    ...inModel.filter(({ path }) => !/^(parameters|initial)\b/.test(path)),
    ...found.filter(isInput).map((each) => ({ ...each, path: each.path.replace(/^inputs\.|\.value$/g, "") })),
  ];
  const results = found.filter((difference) => !isInput(difference));
  const cause = inputFiles.length + settings.length > 0 ? "inputs" : before.edited || after.edited ? "edit" : "tool";
  const figures = figureChanges(
    before,
    after,
    found.some(({ kind }) => kind === "number"),
  );
  return { name, change: "changed", cause, inputFiles, inputs, results, figures };
}

export function diffVersions(before: StoredVersion, after: StoredVersion): VersionDiff {
  const settings = diffResults({ settings: before.settings }, { settings: after.settings });
  const all = namesOf(before.folders.keys(), after.folders.keys()).map((name): FolderDiff => {
    const [old, now] = [before.folders.get(name), after.folders.get(name)];
    if (old && now) return folderDiff(name, old, now, old.results === undefined ? [] : settings);
    return {
      name,
      change: old ? "removed" : "added",
      cause: "inputs",
      inputFiles: [],
      inputs: [],
      results: [],
      figures: [],
    };
  });
  const isChanged = ({ change, inputFiles, inputs, results, figures }: FolderDiff): boolean =>
    change !== "changed" || inputFiles.length + inputs.length + results.length + figures.length > 0;
  const inputsChanged = all.some((each) => isChanged(each) && each.cause === "inputs");

  // The comparison has no inputs but the papers.
  const isShared = (name: string): boolean =>
    Object.keys(after.folders.get(name)?.inputs ?? {}).length === 0 && after.folders.get(name)?.results === undefined;
  const changed = all
    .filter(isChanged)
    .map((each): FolderDiff => (inputsChanged && isShared(each.name) ? { ...each, cause: "inputs" } : each));
  const tool = diffResults(before.tool, after.tool);
  return {
    before: before.name,
    after: after.name,
    inputsChanged,
    toolChanged: tool.length > 0 || changed.some(({ cause }) => cause === "tool"),
    tool,
    changed,
    unchanged: all.filter((each) => !isChanged(each) && !isShared(each.name)).map(({ name }) => name),
  };
}
