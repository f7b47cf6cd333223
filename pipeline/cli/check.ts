/** `epiaudit check` */
import type { Command } from "commander";
import { printable } from "../model/errors.ts";
import { EXIT, examples, jobsOption, outOption } from "./command.ts";
import { worstStatus } from "./errors.ts";

interface CheckFlags {
  out: string;
  jobs: number;
  strict?: boolean;
}

async function check(folders: string[], { out, jobs, strict }: CheckFlags): Promise<void> {
  const { checkPapers } = await import("../stages/node/check.ts");
  const { openPool } = await import("../stages/node/pool.ts");
  const { threadsFor } = await import("../stages/node/threads.ts");
  const { showProgress } = await import("./progress.ts");
  const { tellBroken, tellFailures, verdictLine } = await import("./run-summary.ts");

  const progress = showProgress(false);
  const pool = openPool(threadsFor(jobs), progress.onEvent);
  const { folder, papers, shared, orphans } = await checkPapers(folders, pool, out).finally(() => {
    pool.close();
    progress.finish();
  });

  const say = (line: string): unknown => process.stdout.write(`${printable(line)}\n`);
  const statuses = papers.flatMap((paper) => {
    if ("error" in paper) return [tellBroken(paper.name, paper.error)];
    const faults = [...paper.departures, ...(strict ? paper.differing : [])];
    for (const fault of faults) say(`${paper.name}: ${fault}`);
    if (paper.departures.length === 0) say(`${paper.name}: matches ${folder} (${verdictLine(paper.summary)})`);
    return [faults.length > 0 ? EXIT.checkFailed : EXIT.done, tellFailures(paper.name, paper.summary.failures)];
  });
  for (const line of shared) say(`${folder}: ${line}`);
  for (const name of orphans) {
    say(`${name}: has results in ${folder} but no folder in models/; put it there, or name the folders to check`);
  }

  if (
    orphans.length + shared.length > 0 ||
    papers.some((paper) => "departures" in paper && paper.departures.length > 0)
  ) {
    say('Check failed. If the new results are right, store them with "epiaudit run" and commit them.');
    statuses.push(EXIT.checkFailed);
  } else if (statuses.includes(EXIT.checkFailed)) say("Check failed: --strict allows no claim that differs.");
  process.exitCode = worstStatus(statuses);
}

export function registerCheck(program: Command): void {
  program
    .command("check")
    .description("recompute with no cache, and fail if a stored file was edited or a number or verdict has moved")
    .argument("[folder...]", "paper folders (default: every folder in models/)")
    .option("--strict", "also fail on any claim that differs")
    .addOption(outOption())
    .addOption(jobsOption())
    .addHelpText("after", examples("check", "check my-paper --strict"))
    .action(check);
}
