/** `epiaudit diff` */
import type { Command } from "commander";
import { examples, outOption } from "./command.ts";

interface DiffFlags {
  out: string;
  json?: boolean;
  all?: boolean;
}

async function diff(first: string, second: string, { out, json, all }: DiffFlags): Promise<void> {
  const { diffFolders } = await import("../stages/node/versions.ts");
  const { versionDiffText } = await import("../report/comparison/versions.ts");
  const found = await diffFolders(first, second, out);
  process.stdout.write(json ? `${JSON.stringify(found, null, 2)}\n` : versionDiffText(found, all));
}

export function registerDiff(program: Command): void {
  program
    .command("diff")
    .description("list the inputs, numbers, verdicts and figures that changed between two versions of the outputs")
    .argument("<V1>", "the name of a version under the outputs root, or the path of its folder")
    .argument("<V2>", "the later version")
    .option("--all", "list every change, however many there are")
    .option("--json", "print every change as JSON")
    .addOption(outOption())
    .addHelpText("after", examples("diff v1 v2", "diff outputs/v1 ../their-outputs/v1 --all"))
    .action(diff);
}
