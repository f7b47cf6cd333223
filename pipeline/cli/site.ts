import { join } from "node:path";
import type { Command } from "commander";
import { printable } from "../model/errors.ts";
import { currentVersion } from "../stages/node/layout.ts";
import { examples, outOption } from "./command.ts";

export function registerSite(program: Command): void {
  program
    .command("site")
    .description("build a static HTML site from the results of a run")
    .argument("[version]", "the output version to publish; by default the current one")
    .addOption(outOption())
    .option("--to <dir>", "the folder to write; a site there is replaced, and your own files stay", "site")
    .addHelpText("after", examples("site", "site v1 --to public"))
    .action(async (version: string | undefined, options: { out: string; to: string }) => {
      const { buildSite } = await import("../stages/node/site.ts");
      const { keptLines } = await import("./run-summary.ts");
      const { pages, kept } = buildSite(options.out, version ?? currentVersion(options.out), options.to);
      for (const line of keptLines(kept, "was replaced or removed, and may have been yours")) {
        process.stderr.write(`${printable(line)}\n`);
      }
      process.stderr.write(`Wrote ${pages} pages. Open ${join(options.to, "index.html")}\n`);
    });
}
