// Every control scenario of the papers, side by side with SciPy's L-BFGS-B, at equal achieved accuracy in J.
// The method is in docs/methods/optimal-control.md. It needs Debian's python3-scipy, and takes a few minutes.
import { emit } from "../../dist/algebra/compile.js";
import { jacobianOf } from "../../dist/algebra/differentiate.js";
import { mul, sum, sym, ZERO } from "../../dist/algebra/expr.js";
import { problemOf } from "../../dist/analysis/control/discrete/problem.js";
import { quickSolve, solveScenario } from "../../dist/analysis/control/solve.js";
import { tuneEngine } from "../../dist/stages/node/threads.js";
import { papers, printRow, python, timeOf } from "./timing.mjs";

const TARGET = 1e-5;
const WARM_UP_SECONDS = 3;
const BATCHES = 2;
const BATCH_SECONDS = 0.1;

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

tuneEngine();
const cases = (await papers()).flatMap((model) =>
  (model.control?.scenarios.slice(1) ?? []).map((scenario) => ({ model, scenario })),
);
/** Reports and verdicts use the first. The search for explanations uses the second. */
const SOLVERS = [solveScenario, quickSolve];
timeOf(() => cases.map(({ model, scenario }) => SOLVERS.map((solve) => solve(model, scenario.name))), WARM_UP_SECONDS);

const milliseconds = (seconds) => (seconds ? Number((1000 * seconds).toPrecision(3)) : "misses the target");
console.log("Milliseconds of processor time. A ratio is the faster baseline's time over ours.\n");
printRow(["Scenario", "Full solve", "Quick solve", "L-BFGS-B with RK4", "With LSODA", "Ratio, full", "Ratio, quick"]);
printRow(["---", ...Array(6).fill("--:")]);
for (const { model, scenario } of cases) {
  const { J } = solveScenario(model, scenario.name);
  const error = Math.abs(quickSolve(model, scenario.name).J / J - 1);
  if (!(error <= TARGET)) throw new Error(`${model.name} ${scenario.name}: J is off by ${error}`);
  const batches = () =>
    Array.from({ length: BATCHES }, () =>
      SOLVERS.map((solve) => timeOf(() => solve(model, scenario.name), BATCH_SECONDS)),
    );
  // Ours are timed before and after the baseline, so that a drift in the machine's speed touches both.
  const before = batches();
  const { rungeKutta, lsoda } = python("control.py", baselineInput(model, scenario, J));
  const rounds = [...before, ...batches()];
  const ours = SOLVERS.map((_, i) => Math.min(...rounds.map((round) => round[i])));
  const theirs = [rungeKutta?.seconds, lsoda?.seconds];
  const ratios = ours.map((seconds) => Number((Math.min(...theirs.filter(Boolean)) / seconds).toPrecision(2)));
  printRow([`${model.name}, ${scenario.name}`, ...[...ours, ...theirs].map(milliseconds), ...ratios]);
}
