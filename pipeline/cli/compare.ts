/** `epiaudit compare` */
import type { Command } from "commander";
import { examples, jobsOption } from "./command.ts";

interface CompareFlags {
  json?: boolean;
  results: boolean;
  report?: string;
  jobs: number;
}

async function compare(first: string, second: string, { json, results, report, jobs }: CompareFlags): Promise<void> {
  const { computePair, loadPair, requireEmptyFolder, writePairReport } = await import("../stages/node/pair.ts");
  const { comparePair } = await import("../compare/papers/pair.ts");
  const { structureBlocks, resultBlocks } = await import("../report/comparison/pair.ts");
  const { toTerminal } = await import("../report/comparison/terminal.ts");
  const { pairJson } = await import("../report/comparison/json.ts");
  const { showProgress } = await import("./progress.ts");

  if (report !== undefined) requireEmptyFolder(report);
  const loaded = await loadPair(first, second);
  const pair = comparePair(loaded.models[0], loaded.models[1]);
  process.stdout.write(json ? `${JSON.stringify(pairJson(pair), null, 2)}\n` : toTerminal(structureBlocks(pair)));
  if (report === undefined && (json || !results)) return;

  const progress = showProgress(false);
  const papers = results ? await computePair(loaded, jobs, progress.onEvent).finally(progress.finish) : undefined;
  if (papers && !json) process.stdout.write(`\n${toTerminal(resultBlocks(papers))}`);
  if (report !== undefined) process.stderr.write(`Report: ${await writePairReport(report, pair, papers)}\n`);
}

export function registerCompare(program: Command): void {
  program
    .command("compare")
    .description("compare two papers: how their models are related, their flows, parameters and results")
    .argument("<A>", "a paper folder, or the name of one in models/")
    .argument("<B>", "the other paper")
    .option("--json", "print the relation, flows and parameters as JSON")
    .option("--no-results", "compare the equations only, and solve nothing")
    .option("--report <dir>", "also write a report with a flow diagram to this new or empty folder")
    .addOption(jobsOption())
    .addHelpText("after", examples("compare my-paper other-paper", "compare sir sirs --json"))
    .action(compare);
}
