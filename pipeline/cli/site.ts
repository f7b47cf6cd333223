import { join } from "node:path";
import type { Command } from "commander";
import { currentVersion } from "../stages/node/layout.ts";
import { examples, outOption } from "./command.ts";

export function register(program: Command): void {
  program
    .command("site")
    .description("build a static HTML site from the results of a run")
    .argument("[version]", "the output version to publish; by default the current one")
    .addOption(outOption())
    .option("--to <dir>", "the folder to write; a site that is already there is replaced", "site")
    .addHelpText("after", examples("site", "site v1 --to public"))
    .action(async (version: string | undefined, options: { out: string; to: string }) => {
      const { buildSite } = await import("../report/site/site.ts");
      const pages = buildSite(join(options.out, version ?? currentVersion(options.out)), options.to);
      process.stderr.write(`Wrote ${pages} pages. Open ${join(options.to, "index.html")}\n`);
    });
}
