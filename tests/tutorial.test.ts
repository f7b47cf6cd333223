import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { type Ending, MAIN, REPOSITORY, scratchFolder } from "./support/cli.ts";

const project = scratchFolder();

function blocksOf(page: string): { language: string; text: string }[] {
  const blocks = readFileSync(join(REPOSITORY, "docs", page), "utf8").matchAll(/^```(\w+)\n([\s\S]*?)^```$/gm);
  return [...blocks].map(([, language, text]) => ({ language, text }));
}

/** The built command stands in for the installed one; `make test-install` covers installing. */
function shell(script: string): Ending {
  const prelude = 'epiaudit() { "$NODE" "$MAIN" "$@"; }\nnpx() { "$@"; }\n';
  const env = { ...process.env, NODE: process.execPath, MAIN };
  return spawnSync("sh", ["-ec", prelude + script], { cwd: project, env, encoding: "utf8" });
}

it("runs the tutorial's commands, which print what it shows", () => {
  let printed = "";
  for (const { language, text } of blocksOf("tutorial.md")) {
    if (language === "sh") {
      const { status, stdout, stderr } = shell(text);
      expect(status, text + stderr).toBe(text.includes("# exits 1") ? 1 : 0);
      printed = stdout;
    } else if (language === "text") expect(printed).toContain(text.trimEnd());
  }
  expect(printed).toContain("7 reproduced");

  // The library's page goes on with the same folder.
  mkdirSync(join(project, "node_modules"));
  symlinkSync(REPOSITORY, join(project, "node_modules/epiaudit"));
  const program = blocksOf("library.md")[0].text;
  const ending = spawnSync(process.execPath, ["--input-type=module", "-e", program], {
    cwd: project,
    encoding: "utf8",
  });
  expect(ending.stdout, ending.stderr).toMatch(/^3\.463\d* 1 /);
});
