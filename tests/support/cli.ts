/** Runs the built command as a user does, in folders that are removed afterwards. */
import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const REPOSITORY = fileURLToPath(new URL("../..", import.meta.url));
export const MAIN = join(REPOSITORY, "dist/cli/main.js");

export interface Ending {
  status: number | null;
  stdout: string;
  stderr: string;
}

export function epiaudit(cwd: string, args: string[], env: NodeJS.ProcessEnv = {}): Ending {
  return spawnSync(process.execPath, [MAIN, ...args], { cwd, env: { ...process.env, ...env }, encoding: "utf8" });
}

export interface Started {
  child: ChildProcessWithoutNullStreams;
  /** Resolves once standard error has matched, counting from the end of the previous match. */
  says(pattern: RegExp): Promise<void>;
  ended: Promise<Ending>;
}

export function startNode(cwd: string, args: string[]): Started {
  const child = spawn(process.execPath, args, { cwd });
  const heard = { stdout: "", stderr: "" };
  let read = 0;
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].setEncoding("utf8").on("data", (text: string) => {
      heard[stream] += text;
    });
  }
  const ended = new Promise<Ending>((resolve) => child.on("close", (status) => resolve({ status, ...heard })));
  const says = (pattern: RegExp): Promise<void> =>
    new Promise((resolve, reject) => {
      const listen = (): void => {
        const match = pattern.exec(heard.stderr.slice(read));
        if (match) {
          read += match.index + match[0].length;
          resolve();
        } else child.stderr.once("data", listen);
      };
      listen();
      void ended.then(() => reject(new Error(`it ended without saying ${pattern}:\n${heard.stderr}`)));
    });
  return { child, says, ended };
}

export const startEpiaudit = (cwd: string, args: string[]): Started => startNode(cwd, [MAIN, ...args]);

const scratch: string[] = [];
afterAll(() => {
  for (const folder of scratch.splice(0)) rmSync(folder, { recursive: true, force: true });
});

/** A new temporary folder with these files in it. */
export function scratchFolder(files: Record<string, string> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), "epiaudit-"));
  scratch.push(folder);
  writeFiles(folder, files);
  return folder;
}

export function writeFiles(folder: string, files: Record<string, string>): void {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

export function edit(file: string, from: string | RegExp, to: string): void {
  const text = readFileSync(file, "utf8");
  if (text.replace(from, to) === text) throw new Error(`${file} has no ${from}`);
  writeFileSync(file, text.replace(from, to));
}

/** The text of every file under a folder, by path. */
export function contents(folder: string): Record<string, string> {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  const files = paths.filter((path) => statSync(join(folder, path)).isFile());
  return Object.fromEntries(files.map((path) => [path, readFileSync(join(folder, path), "utf8")]));
}
