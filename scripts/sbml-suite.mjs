#!/usr/bin/env node
/**
 * Runs time-course cases of the SBML Test Suite: `node scripts/sbml-suite.mjs FOLDER`, after `npm run build`.
 *
 * Each case goes the way a user's file does, through `new --from` to a folder on disk and from there to a simulation.
 * The exit status is 1 if any case is wrong, or fails without naming what is unsupported.
 */
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { parse } from "csv-parse/sync";
import { sym } from "../dist/algebra/expr.js";
import { solveTrajectory } from "../dist/analysis/trajectory/simulate.js";
import { TIME_COURSE_TOLERANCE } from "../dist/analysis/trajectory/time-course.js";
import { readQuantities, sbmlNamesOf } from "../dist/import/sbml/quantities.js";
import { childNamed, parseXml } from "../dist/import/sbml/xml.js";
import { derive } from "../dist/network/derived-model.js";
import { createPaper } from "../dist/stages/node/create.js";
import { loadModel } from "../dist/stages/node/folder.js";

const SETTINGS = "-settings.txt";

function readSettings(path) {
  const lines = readFileSync(path, "utf8").split(/\r?\n/);
  const entries = new Map(lines.map((line) => line.split(":").map((part) => part.trim())));
  const list = (key) => entries.get(key)?.match(/\w+/g) ?? [];
  const numbers = ["start", "duration", "steps", "absolute", "relative"].map((key) => [key, Number(entries.get(key))]);
  return {
    ...Object.fromEntries(numbers),
    variables: list("variables"),
    amount: list("amount"),
    concentration: list("concentration"),
  };
}

/** The suite asks for each species as an amount or as a concentration, whichever its symbol means. */
function observer(file, settings, trajectory) {
  const model = childNamed(parseXml(readFileSync(file, "utf8"), file), "model");
  const names = sbmlNamesOf(model);
  const quantities = readQuantities(model, names);
  return (id) => {
    const name = names.byId.get(id);
    const value = trajectory.observe(sym(name));
    const species = quantities.get(name)?.species;
    const wanted = ["amount", "concentration"].find((form) => settings[form].includes(id));
    if (!species || !wanted || wanted === species.means) return value;
    const size = trajectory.observe(sym(species.compartment));
    return (t) => (wanted === "amount" ? value(t) * size(t) : value(t) / size(t));
  };
}

/** The first value that misses the suite's own tolerance, if any. */
function firstMiss(stem, file, model) {
  const settings = readSettings(stem + SETTINGS);
  const { start, duration, steps, absolute, relative } = settings;
  const trajectory = solveTrajectory(derive(model), { until: start + duration, rtol: TIME_COURSE_TOLERANCE });
  const curves = settings.variables.map(observer(file, settings, trajectory));
  const rows = parse(readFileSync(`${stem}-results.csv`), { from_line: 2, trim: true, skip_empty_lines: true });
  if (rows.length !== steps + 1) return `${rows.length} expected rows for ${steps} steps`;
  for (const [step, [, ...cells]] of rows.entries()) {
    const t = Math.min(start + (duration * step) / steps, start + duration);
    for (const [i, cell] of cells.entries()) {
      const [expected, computed] = [Number(cell.replace(/inf.*/i, "Infinity")), curves[i](t)];
      const isNear = Math.abs(computed - expected) <= absolute + relative * Math.abs(expected);
      if (!Object.is(computed, expected) && !(isNear && Number.isFinite(expected))) {
        return `${settings.variables[i]} at t = ${t} is ${computed}, not ${expected}`;
      }
    }
  }
  return undefined;
}

async function runCase(stem, scratch) {
  const files = readdirSync(dirname(stem)).filter(
    (name) => name.startsWith(`${basename(stem)}-sbml-l`) && name.endsWith(".xml"),
  );
  const file = join(dirname(stem), files.sort().at(-1) ?? "no SBML file");
  const folder = mkdtempSync(join(scratch, "case-"));
  try {
    await createPaper(folder, file);
    const miss = firstMiss(stem, file, await loadModel(folder));
    return miss ? ["wrong", miss] : ["passed"];
  } catch (error) {
    return error.reason?.startsWith("unsupported SBML") ? ["refused", error.reason] : ["failed", error.message];
  }
}

const [folder] = process.argv.slice(2);
const stems = (folder ? readdirSync(folder, { recursive: true }) : [])
  .filter((path) => path.endsWith(SETTINGS))
  .map((path) => join(folder, path.slice(0, -SETTINGS.length)))
  .sort();
if (stems.length === 0) {
  console.error(`usage: node scripts/sbml-suite.mjs FOLDER, where FOLDER holds cases with NNNNN${SETTINGS}`);
  process.exit(2);
}

const counts = { passed: 0, refused: 0, wrong: 0, failed: 0 };
const scratch = mkdtempSync(join(tmpdir(), "epiaudit-suite-"));
try {
  for (const stem of stems) {
    const [outcome, detail] = await runCase(stem, scratch);
    counts[outcome]++;
    if (detail) console.log(`${basename(stem)} ${outcome}: ${detail}`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
const summary = Object.entries(counts).map(([outcome, count]) => `${count} ${outcome}`);
console.log(`${stems.length} cases: ${summary.join(", ")}`);
process.exitCode = counts.wrong + counts.failed > 0 ? 1 : 0;
