// Installs the package as a user would, from the tarball that `npm pack` makes where nothing is installed and from a git
// URL, and gets a report from each. The git URL gives the last commit, not the working tree.
// It needs the npm registry.
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { $, fs, os, path } from "zx";

const repository = path.resolve(import.meta.dirname, "..");
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "epiaudit-install-"));

const PROGRAM = `
import { audit, load, type Results } from "epiaudit";
const results: Results = await audit(await load("my-paper"));
const R0: number | null = results.R0;
console.log(R0);
`;

async function tryInstall(name, source) {
  const cwd = path.join(scratch, name);
  fs.mkdirSync(cwd);
  // With its own package.json, npm never takes a folder above for the project.
  fs.writeJsonSync(path.join(cwd, "package.json"), { private: true });
  const there = $({ cwd, quiet: true });
  await there`npm install --no-audit --no-fund --prefer-offline ${source}`;
  await there`npx --no epiaudit new my-paper`;
  await there`npx --no epiaudit run my-paper`;
  await there`npx --no epiaudit check my-paper`;
  await there`npx --no epiaudit site`;
  assert.match(fs.readFileSync(path.join(cwd, "outputs/v1/my-paper/report.md"), "utf8"), /\.svg/);
  assert.ok(fs.existsSync(path.join(cwd, "node_modules/epiaudit/schemas/model.schema.json")));

  fs.writeFileSync(path.join(cwd, "program.mts"), PROGRAM);
  await there`${path.join(repository, "node_modules/.bin/tsc")} --strict --module nodenext --target es2022 program.mts`;
  const stored = fs.readJsonSync(path.join(cwd, "outputs/v1/my-paper/results.json"));
  assert.equal(Number((await there`node program.mjs`).stdout), stored.R0);
  console.log(`Installed from ${name}: the command and the library work.`);
}

try {
  const fresh = path.join(scratch, "fresh");
  const isSource = (file) => !["node_modules", "dist", ".git", "outputs"].includes(path.relative(repository, file));
  fs.copySync(repository, fresh, { filter: isSource });
  const packed = await $({ cwd: fresh, quiet: true })`npm pack --silent`;
  await tryInstall("tarball", path.join(fresh, packed.stdout.trim()));
  if (fs.existsSync(path.join(repository, ".git"))) await tryInstall("git", `git+${pathToFileURL(repository)}`);
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
