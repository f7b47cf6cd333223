// Compiles pipeline/ to dist/.
import { $, fs, glob } from "zx";

for (const built of await glob("dist/**/*.{js,d.ts}")) {
  const source = built.replace(/^dist/, "pipeline").replace(/\.(js|d\.ts)$/, ".ts");
  if (!fs.existsSync(source)) fs.rmSync(built);
}
// Its messages go to standard error, because `npm pack` prints the tarball's name on standard output.
const compiled = await $({ preferLocal: true, nothrow: true })`tsc`;
process.stderr.write(compiled.stdout);
if (compiled.exitCode !== 0) process.exit(1);
fs.chmodSync("dist/cli/main.js", 0o755);
