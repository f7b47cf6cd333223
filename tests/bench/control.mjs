// Every control scenario of the papers, side by side with SciPy's L-BFGS-B, at equal achieved accuracy in J.
// The method is in docs/methods/optimal-control.md. It needs Debian's python3-scipy, and takes a few minutes.
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { emit } from "../../dist/algebra/compile.js";
import { jacobianOf } from "../../dist/algebra/differentiate.js";
import { mul, sum, sym, ZERO } from "../../dist/algebra/expr.js";
import { problemOf } from "../../dist/analysis/control/discrete/problem.js";
import { quickSolve, solveScenario } from "../../dist/analysis/control/solve.js";
import { loadModel } from "../../dist/stages/node/folder.js";

const TARGET = 1e-5;
const WARM_UP_SECONDS = 1;
const BATCHES = 5;
const BATCH_SECONDS = 0.1;
const PYTHON = process.env.PYTHON ?? "/usr/bin/python3";
const MODELS = join(import.meta.dirname, "../../models");

/** The baseline gets what we have: only the states that matter, and our compiler's statements with values written in. */
function baselineInput(model, scenario, J) {
  const { rates, integrand, controls, horizon } = model.control;
  const { kernels, initial } = problemOf(model, scenario.controls);
  const states = kernels.carried;
  const active = controls.filter(({ name }) => scenario.controls.includes(name));
  const slots = new Map([
    ["t", "t"],
    ...model.parameters.map(({ name, value }) => [name, value.toExponential()]),
    ...controls.map(({ name, off }) => [name, off.toExponential()]),
    ...active.map(({ name }, j) => [name, `u[${j}]`]),
    ...states.flatMap((name, i) => [
      [name, `x[${i}]`],
      [`#${i}`, `costate[${i}]`],
    ]),
  ]);
  const define = (head, exprs, pack = (results) => `[${results}]`) => {
    const { lines, results } = emit(exprs, (name) => slots.get(name));
    const body = lines.map((line) => line.replace("const ", "").replaceAll("Math.", "math."));
    return [`def ${head}:`, ...body, `return ${pack(results)}`].join("\n  ");
  };
  const system = [...states.map((name) => rates[model.states.indexOf(name)]), integrand];
  const hamiltonian = sum(system.map((rate, i) => (i < states.length ? mul(sym(`#${i}`), rate) : rate)));
  const rows = (entries) => system.map((_, i) => `[${entries.slice(i * system.length, (i + 1) * system.length)}]`);
  const source = [
    define("rates(t, x, u)", system),
    define("slopes(t, x, u, costate)", jacobianOf([hamiltonian], [...states, ...active.map(({ name }) => name)])[0]),
    define(
      "jacobian(t, x, u)",
      jacobianOf(system, states).flatMap((row) => [...row, ZERO]),
      (entries) => `[${rows(entries)}]`,
    ),
  ].join("\n");
  return {
    source,
    initial: [...initial],
    horizon,
    bounds: active.map(({ min, max }) => [min, max]),
    J,
    target: TARGET,
  };
}

/** Seconds of processor time for one call, from a batch of calls that lasts about `seconds`. */
function timeOf(run, seconds) {
  const began = process.cpuUsage();
  for (let calls = 1; ; calls++) {
    run();
    const { user, system } = process.cpuUsage(began);
    if (user + system >= seconds * 1e6) return (user + system) / 1e6 / calls;
  }
}

const models = await Promise.all(readdirSync(MODELS).map((name) => loadModel(join(MODELS, name))));
const cases = models.flatMap((model) =>
  (model.control?.scenarios.slice(1) ?? []).map((scenario) => ({ model, scenario })),
);
timeOf(() => cases.map(({ model, scenario }) => quickSolve(model, scenario.name)), WARM_UP_SECONDS);

const milliseconds = (seconds) => `${Number((1000 * seconds).toPrecision(3))} ms`;
console.log(
  "| Scenario | epiaudit | Error in J | L-BFGS-B with RK4 | L-BFGS-B with LSODA | Speed-up over the faster | Over LSODA |",
);
console.log("|---|---|---|---|---|---|---|");
for (const { model, scenario } of cases) {
  const { J } = solveScenario(model, scenario.name);
  const error = Math.abs(quickSolve(model, scenario.name).J / J - 1);
  if (!(error <= TARGET)) throw new Error(`${model.name} ${scenario.name}: J is off by ${error}`);
  const batches = Array.from({ length: BATCHES }, () => timeOf(() => quickSolve(model, scenario.name), BATCH_SECONDS));
  const ours = Math.min(...batches);
  const input = JSON.stringify(baselineInput(model, scenario, J));
  // Idle BLAS threads spin, and would count as the baseline's processor time.
  const env = { ...process.env, OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1" };
  const { rungeKutta, lsoda } = JSON.parse(
    execFileSync(PYTHON, [join(import.meta.dirname, "control.py")], { input, env }),
  );
  const shown = (run) =>
    run
      ? `${milliseconds(run.seconds)} (${run.intervals} intervals, ${run.evaluations} gradients)`
      : "misses the target";
  const over = (...runs) =>
    runs.some(Boolean) ? `${Math.round(Math.min(...runs.filter(Boolean).map(({ seconds }) => seconds)) / ours)}×` : "";
  const cells = [
    `${model.name}, ${scenario.name}`,
    milliseconds(ours),
    error.toExponential(0),
    shown(rungeKutta),
    shown(lsoda),
  ];
  console.log(`| ${[...cells, over(rungeKutta, lsoda), over(lsoda)].join(" | ")} |`);
}
