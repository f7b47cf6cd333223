import { type Command, InvalidArgumentError } from "commander";
import { printable } from "../model/errors.ts";
import { examples } from "./command.ts";

function lineRange(text: string): [number, number] {
  const [first, last] = /^(\d+)-(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (!(first <= last)) throw new InvalidArgumentError("Write the first and the last line, such as 40-75.");
  return [first, last];
}

export function registerNew(program: Command): void {
  program
    .command("new")
    .description("start a paper folder from an example, from LaTeX equations or from SBML; nothing is overwritten")
    .argument("<folder>", "a new or empty folder")
    .option("--from <file>", "a file of LaTeX or of SBML, level 2 or 3")
    .option("--lines <first-last>", "read only these lines of the LaTeX file", lineRange)
    .addHelpText(
      "after",
      examples("new my-paper", "new my-paper --from equations.tex", "new my-paper --from model.xml"),
    )
    .action(async (folder: string, options: { from?: string; lines?: [number, number] }, command: Command) => {
      if (options.lines && options.from === undefined) command.error("error: --lines needs --from");
      const { createPaper } = await import("../stages/node/create.ts");
      const lines = await createPaper(folder, options.from, options.lines);
      process.stdout.write(`${printable(lines.join("\n"))}\n`);
    });
}
