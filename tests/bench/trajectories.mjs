// Trajectories side by side with SciPy and CVODE, at equal achieved accuracy. The method is in docs/methods/ode.md.
// It needs Debian's python3-scipy and libsundials-dev.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { emit } from "../../dist/algebra/compile.js";
import { compileSystem } from "../../dist/analysis/system.js";
import { defaultHorizon } from "../../dist/analysis/trajectory/horizon.js";
import { simulate } from "../../dist/analysis/trajectory/simulate.js";
import { modelFromYaml } from "../../dist/model/build/model.js";
import { initialState } from "../../dist/model/values.js";
import { loadModel } from "../../dist/stages/node/folder.js";

/** The largest relative error allowed in any state at any output time. */
const TARGET = 1e-7;
const OUTPUTS = 50;
/** From 1e-4 to 1e-13, loosest first. */
const TOLERANCES = Array.from({ length: 37 }, (_, k) => 10 ** (-4 - k / 4));
const TIMING_SECONDS = 0.5;
/** Enough for a system to be unrolled and for V8 to optimise it. */
const WARM_UP_RUNS = 25_000;
/** Too few for a system to be unrolled. */
const LOOPED_RUNS = 80;
const PYTHON = process.env.PYTHON ?? "/usr/bin/python3";
const MODELS = join(import.meta.dirname, "../../models");

const ROBERTSON = `
equations: {a: -k_1*a + k_3*b*c, b: k_1*a - k_3*b*c - k_2*b^2, c: k_2*b^2}
parameters: {k_1: 0.04, k_2: 3e7, k_3: 1e4}
initial: {first: {a: 1, b: 0, c: 0}}
`;

const outputs = (timeAt) => Array.from({ length: OUTPUTS }, (_, k) => timeAt((k + 1) / OUTPUTS));

async function problems() {
  const models = await Promise.all(readdirSync(MODELS).map((name) => loadModel(join(MODELS, name))));
  const papers = models.map((model) => ({ model, times: outputs((share) => share * defaultHorizon(model)) }));
  const times = outputs((share) => 10 ** (16 * share - 5));
  return [...papers, { model: modelFromYaml(ROBERTSON, "Robertson"), times }];
}

/** Our compiler's statements, with the parameters as literals and every number a float. */
function statements(model, exprs) {
  const values = new Map(model.parameters.map(({ name, value }) => [name, String(value)]));
  const slot = (name) => values.get(name) ?? (name === "t" ? "t" : `x[${model.states.indexOf(name)}]`);
  const floats = (code) => code.replace(/(?<![\w.[]|e[+-])\d+(?![\w.])/g, "$&.0");
  const { lines, results } = emit(exprs, slot);
  return { lines: lines.map(floats), results: results.map(floats) };
}

function pythonSource(model) {
  const { symbolicJacobian, size } = compileSystem(model);
  const define = (name, exprs, pack) => {
    const { lines, results } = statements(model, exprs);
    const body = lines.map((line) => line.replace("const ", "").replaceAll("Math.", "math."));
    return [`def ${name}(t, x):`, "x = x.tolist()", ...body, `return ${pack(results)}`].join("\n  ");
  };
  const rows = (entries) => symbolicJacobian.map((_, i) => `[${entries.slice(i * size, (i + 1) * size)}]`);
  return [
    define("rates", model.rates, (entries) => `[${entries}]`),
    define("jacobian", symbolicJacobian.flat(), (entries) => `[${rows(entries)}]`),
  ].join("\n");
}

function cHeader({ model, times }, reference) {
  const { symbolicJacobian, size } = compileSystem(model);
  const define = (name, exprs) => {
    const { lines, results } = statements(model, exprs);
    const body = lines.map((line) => line.replace("const", "const double").replaceAll("Math.", ""));
    const stores = results.map((result, i) => `out[${i}]=${result};`);
    return `static void ${name}(double t, const double *x, double *out) {\n${[...body, ...stores].join("\n")}\n}`;
  };
  const byColumns = symbolicJacobian.flatMap((_, j) => symbolicJacobian.map((row) => row[j]));
  return [
    `#define SIZE ${size}`,
    `static const double TARGET = ${TARGET}, TOLERANCES[] = {${TOLERANCES}};`,
    `static const double INITIAL[] = {${initialState(model)}}, TIMES[] = {${times}};`,
    `static const double REFERENCE[][SIZE] = {${reference.map((row) => `{${row}}`)}};`,
    define("rates", model.rates),
    define("jacobian_by_columns", byColumns),
  ].join("\n");
}

const fastest = (results) => results.reduce((best, result) => (result.seconds < best.seconds ? result : best));

function scipy({ model, times }) {
  const initial = [...initialState(model)];
  const input = JSON.stringify({ source: pythonSource(model), initial, times, target: TARGET, tolerances: TOLERANCES });
  const printed = execFileSync(PYTHON, [join(import.meta.dirname, "trajectories.py")], { input, stdio: "pipe" });
  // SciPy's Fortran solvers write their complaints to standard output too.
  const { reference, results } = JSON.parse(/\{"reference".*\}/.exec(printed)[0]);
  return { reference, best: fastest(results) };
}

function cvode(problem, reference) {
  const folder = mkdtempSync(join(tmpdir(), "epiaudit-bench-"));
  try {
    const [source, program] = [join(import.meta.dirname, "trajectories.c"), join(folder, "cvode")];
    writeFileSync(join(folder, "problem.h"), cHeader(problem, reference));
    execFileSync("cc", ["-O3", "-march=native", "-I", folder, source, "-o", program, "-lsundials_cvode", "-lm"]);
    const lines = execFileSync(program, { encoding: "utf8", stdio: "pipe" }).trim().split("\n");
    return fastest(lines.map((line) => JSON.parse(line)));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function bestSeconds(run, runs = Infinity) {
  let best = Infinity;
  const deadline = performance.now() + 1000 * TIMING_SECONDS;
  for (let count = 0; count < runs && performance.now() < deadline; count++) {
    const begun = performance.now();
    run();
    best = Math.min(best, performance.now() - begun);
  }
  return best / 1000;
}

function ours({ model, times }, reference) {
  const run = (rtol, copy = model) => times.map(simulate(copy, { until: times.at(-1), rtol }).state);
  const errorAt = (rtol) =>
    Math.max(...run(rtol).flatMap((state, k) => [...state].map((value, i) => Math.abs(value / reference[k][i] - 1))));
  const rtol = TOLERANCES.find((tolerance) => errorAt(tolerance) <= TARGET);
  if (rtol === undefined) throw new Error(`${model.name}: no tolerance reaches an error of ${TARGET}`);
  for (let count = 0; count < WARM_UP_RUNS; count++) run(rtol);
  const seconds = bestSeconds(() => run(rtol));
  // A copy of the rates is a new system, which is still solved in loops.
  const fresh = { ...model, rates: [...model.rates] };
  const looped = bestSeconds(() => run(rtol, fresh), LOOPED_RUNS);
  return { seconds, looped, error: errorAt(rtol), defaultError: errorAt(undefined) };
}

const microseconds = (seconds) => Math.round(seconds * 1e6);
const cell = ({ name, seconds, error }) =>
  `${microseconds(seconds)} (${name ? `${name}, ` : ""}${error.toExponential(0)})`;
const printRow = (cells) => console.log(`| ${cells.join(" | ")} |`);

const columns = ["epiaudit", "SciPy's best", "CVODE", "× SciPy", "× CVODE", "Before unrolling", "Default error"];
console.log(`Microseconds for a trajectory with an error of at most ${TARGET} (method, error reached).\n`);
printRow(["Problem", ...columns]);
printRow(["---", ...columns.map(() => "--:")]);
for (const problem of await problems()) {
  const { reference, best } = scipy(problem);
  const [c, own] = [cvode(problem, reference), ours(problem, reference)];
  const ratios = [best, c].map(({ seconds }) => (seconds / own.seconds).toFixed(1));
  const besides = [microseconds(own.looped), own.defaultError.toExponential(0)];
  printRow([problem.model.name, ...[own, best, c].map(cell), ...ratios, ...besides]);
}
