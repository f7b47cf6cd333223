import type { Command } from "commander";
import { examples, variantOption } from "./command.ts";

export function registerExport(program: Command): void {
  program
    .command("export")
    .description("write a paper's model to standard output as SBML, level 3 version 2")
    .argument("<folder>", "the paper's folder")
    .addOption(variantOption())
    .addHelpText("after", examples("export my-paper > my-paper.xml"))
    .action(async (folder: string, options: { variant?: string }) => {
      const { loadModel } = await import("../stages/node/folder.ts");
      const { variantModel } = await import("../model/values.ts");
      const { exportSbml, notExported } = await import("../import/sbml/export.ts");
      const { paperIn } = await import("../stages/node/paper.ts");
      const loaded = await loadModel(paperIn(folder).folder);
      const model = options.variant === undefined ? loaded : variantModel(loaded, options.variant);
      process.stdout.write(exportSbml(model));
      const left = notExported(model);
      if (left.length > 0) process.stderr.write(`Left out, since SBML has no place for it: ${left.join("; ")}.\n`);
    });
}
