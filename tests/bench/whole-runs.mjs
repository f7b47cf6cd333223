// Benchmarks of the built command, each run timed from outside as a new process.
import { spawnSync } from "node:child_process";
import { fs, os, path } from "zx";
import { ageStructuredSeir } from "./age-structured.mjs";

const REPOSITORY = path.resolve(import.meta.dirname, "../..");
const MODELS = path.join(REPOSITORY, "models");
const PAPERS = fs
  .readdirSync(MODELS)
  .map((name) => path.join(MODELS, name))
  .filter((paper) => fs.existsSync(path.join(paper, "model.yaml")));
/** Loaded into the measured process, which then reports on itself, its worker threads included. */
const USAGE_PROBE = `data:text/javascript,import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => console.error("usage", JSON.stringify(process.resourceUsage())));`;

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "epiaudit-bench-"));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));
const emptyFolder = () => fs.mkdtempSync(path.join(scratch, "out-"));

function timed(args) {
  const began = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: 1e9 });
  if (status !== 0) throw new Error(`exit status ${status}\n${stderr.slice(-2000)}`);
  return { seconds: (performance.now() - began) / 1000, stderr };
}

const runArguments = (papers, out) => [path.join(REPOSITORY, "dist/cli/main.js"), "run", ...papers, "--out", out];

function coldRun(papers, jobs, out = emptyFolder()) {
  const { seconds, stderr } = timed([
    "--import",
    USAGE_PROBE,
    ...runArguments(papers, out),
    "--jobs",
    `${jobs}`,
    "--verbose",
  ]);
  const usage = JSON.parse(/^usage (.*)$/m.exec(stderr)[1]);
  const stages = new Map();
  for (const [, stage, took] of stderr.matchAll(/: (\w+) took ([\d.]+) s$/gm)) {
    stages.set(stage, (stages.get(stage) ?? 0) + Number(took));
  }
  return {
    seconds,
    stages,
    cpu: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
    megabytes: (usage.maxRSS * 1024) / 1e6,
  };
}

const median = (runs) => runs.toSorted((a, b) => a.seconds - b.seconds)[runs.length >> 1];

/** The median run of each, taken in turn so that a drift in the machine's speed touches all alike. */
function inTurn(rounds, ...measures) {
  const runs = Array.from({ length: rounds }, () => measures.map((measure) => measure()));
  return measures.map((_, i) => median(runs.map((round) => round[i])));
}

function table(header, ...rows) {
  const cell = (value) => (typeof value === "number" ? Number(value.toPrecision(3)) : value);
  for (const row of [header, header.map(() => "---"), ...rows]) console.log(`| ${row.map(cell).join(" | ")} |`);
}

export function coldByStage() {
  const [{ stages, seconds }] = inTurn(3, () => coldRun(PAPERS, 1));
  table(["Stage", `Seconds for ${PAPERS.length} papers, 1 job`], ...stages, ["Whole run", seconds]);
}

export function rerun() {
  const out = emptyFolder();
  const cold = coldRun(PAPERS, 2, out).seconds;
  const [warm, bare] = inTurn(
    21,
    () => timed(runArguments(PAPERS, out)),
    () => timed(["-e", ""]),
  );
  table(
    ["Run", "Seconds", "Nothing changed ÷ this"],
    ["Nothing changed", warm.seconds, ""],
    ["Cold, 2 jobs", cold, warm.seconds / cold],
    ['`node -e ""`', bare.seconds, warm.seconds / bare.seconds],
  );
}

export function twoJobs() {
  const [one, two] = inTurn(
    3,
    () => coldRun(PAPERS, 1),
    () => coldRun(PAPERS, 2),
  );
  // Cores in use above 1 with one job are V8's own compiler and collector, and bound what a second job can add.
  const row = (jobs, { seconds, cpu, megabytes }) => [jobs, seconds, cpu, cpu / seconds, megabytes];
  table(["Jobs", "Seconds", "CPU seconds", "Cores in use", "Peak MB"], row(1, one), row(2, two), [
    "Speed-up",
    one.seconds / two.seconds,
    "",
    "",
    "",
  ]);
}

export function manyPapers() {
  const folder = emptyFolder();
  // The cache is kept by paper, so a copy under another name shares no work with its original.
  const copies = Array.from({ length: 10 }, (_, i) => i).flatMap((i) =>
    PAPERS.map((paper) => {
      const copy = path.join(folder, `copy${i}-${path.basename(paper)}`);
      fs.copySync(paper, copy);
      return copy;
    }),
  );
  const [[few], many] = [inTurn(3, () => coldRun(PAPERS, 2)), coldRun(copies, 2)];
  table(
    ["Papers, 2 jobs", "Seconds", "Peak MB"],
    [PAPERS.length, few.seconds, few.megabytes],
    [copies.length, many.seconds, many.megabytes],
    ["Ratio", many.seconds / few.seconds, many.megabytes / few.megabytes],
  );
}

export function manyStates() {
  const [small, large] = [20, 200].map((states) => {
    const paper = path.join(emptyFolder(), `seir-${states}`);
    fs.outputFileSync(path.join(paper, "model.yaml"), ageStructuredSeir(states / 4));
    return coldRun([paper], 1);
  });
  const row = (name, a, b) => [name, a, b, a > 0 ? b / a : ""];
  table(
    ["Stage", "20 states, seconds", "200 states, seconds", "Ratio"],
    ...[...small.stages].map(([stage, seconds]) => row(stage, seconds, large.stages.get(stage))),
    row("Whole run", small.seconds, large.seconds),
    row("Peak MB", small.megabytes, large.megabytes),
  );
}
