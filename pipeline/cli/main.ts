#!/usr/bin/env node
/** The `epiaudit` command. */
import { Command, CommanderError } from "commander";
import { ownPackage } from "../stages/node/tool.ts";
import { register as check } from "./check.ts";
import { EXIT, examples } from "./command.ts";
import { register as compare } from "./compare.ts";
import { register as diff } from "./diff.ts";
import { complain } from "./errors.ts";
import { register as exportSbml } from "./export.ts";
import { register as create } from "./new.ts";
import { register as run } from "./run.ts";
import { register as simulate } from "./simulate.ts";
import { register as site } from "./site.ts";

// A reader such as `head` may close the pipe early. The command then ends as it would have, unheard.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") return;
    process.exitCode = stream === process.stdout ? complain(error) : EXIT.computationFailed;
  });
}

const program = new Command("epiaudit")
  .description("Reproduce and audit published compartmental epidemic models.")
  .version(ownPackage().version)
  .showHelpAfterError("Add --help to see how it is used.")
  .exitOverride()
  .addHelpText("after", examples("new my-paper", "run my-paper", "check my-paper --strict"))
  .addHelpText("after", "\nExit status: 0 done, 1 a check failed, 2 bad input, 3 a computation failed.");

for (const register of [create, run, check, simulate, compare, diff, exportSbml, site]) register(program);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  else process.exitCode = complain(error);
}
