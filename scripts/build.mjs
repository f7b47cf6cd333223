// Compiles pipeline/ to dist/. `npm pack` runs it in a clone where nothing is installed, so it imports no package.
import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";

/** Messages go to standard error, because `npm pack` prints the tarball's name on standard output. */
function run(command) {
  if (spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] }).status !== 0) process.exit(1);
}

const COMPILER = join("node_modules", ".bin", "tsc");
// The last two options undo those of the npm command that runs this script, which it hands down.
if (!existsSync(COMPILER)) run("npm ci --include=dev --ignore-scripts --no-audit --no-fund --no-dry-run --no-global");

for (const built of existsSync("dist") ? readdirSync("dist", { recursive: true }) : []) {
  const source = built.replace(/\.(js|d\.ts)$/, ".ts");
  if (source !== built && !existsSync(join("pipeline", source))) rmSync(join("dist", built));
}
run(COMPILER);
chmodSync("dist/cli/main.js", 0o755);
