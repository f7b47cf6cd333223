// How often the search names a planted slip first, and how often it explains a paper that has nothing to explain.
// Usage: node tests/bench/explanations.mjs [SEED] [--misses]
import * as api from "./planted/api.mjs";
import { CONTROLS, SLIPS } from "./planted/slips.mjs";
import { controlTrial, plantedTrial, textbookSources } from "./planted/trial.mjs";
import { papers } from "./timing.mjs";

const PER_SLIP = 20;
const PER_CONTROL = 75;
const seed = Number(process.argv.find((word) => /^\d+$/.test(word)) ?? 3) * 1_000_000;
const showMisses = process.argv.includes("--misses");

const sources = [...(await papers()).map((model) => ({ model })), ...textbookSources(api)];

let [slowest, trials] = [0, 0];
const started = performance.now();
function timed(trial) {
  const from = performance.now();
  const result = trial();
  [slowest, trials] = [Math.max(slowest, performance.now() - from), trials + 1];
  return result;
}

console.log(
  "| Planted slip | Papers | Planted slip first | Reproduced under a convention | An equivalent first | Another first | None |\n|---|--:|--:|--:|--:|--:|--:|",
);
const all = [];
const row = (name, outcomes) => {
  const counts = ["first", "convention", "equivalent", "wrong", "none"].map(
    (kind) => outcomes.filter((each) => each === kind).length,
  );
  console.log(`| ${name} | ${outcomes.length} | ${counts.join(" | ")} |`);
};
for (const [k, kind] of Object.keys(SLIPS).entries()) {
  const outcomes = [];
  for (let i = 0; outcomes.length < PER_SLIP && i < 20 * PER_SLIP; i++) {
    const source = sources[i % sources.length];
    const trial = timed(() => plantedTrial(api, source, kind, seed + 1000 * k + i));
    if (trial) outcomes.push(trial.outcome);
    if (showMisses && trial && !["first", "convention"].includes(trial.outcome)) {
      console.error(
        kind,
        source.model.name,
        i,
        trial.outcome,
        trial.truth ?? "",
        trial.explanations.map((e) => `${e.summary} ${JSON.stringify(e.digits)}`),
      );
    }
  }
  row(kind, outcomes);
  all.push(...outcomes);
}
row("**all**", all);

console.log("\n| Paper with nothing to find | Papers | Given an explanation |\n|---|--:|--:|");
for (const [k, kind] of Object.keys(CONTROLS).entries()) {
  const found = Array.from({ length: PER_CONTROL }, (_, i) =>
    timed(() => controlTrial(api, sources[i % sources.length], kind, seed + 100_000 + 1000 * k + i)),
  ).filter((explanations) => explanations.length > 0);
  if (showMisses) for (const [first] of found) console.error(kind, first.summary, first.digits);
  console.log(`| ${kind} | ${PER_CONTROL} | ${found.length} |`);
}
const seconds = (milliseconds) => (milliseconds / 1000).toFixed(2);
console.log(
  `\n${sources.length} models; ${seconds((performance.now() - started) / trials)} s a paper on average, ${seconds(slowest)} s at most.`,
);
