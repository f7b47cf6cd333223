/** Small paper folders for tests of whole runs. Each has R0 = beta/(gamma + mu). */
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { sha256 } from "../../pipeline/stages/node/packing.ts";
import { contents, edit, scratchFolder } from "./cli.ts";

const sirModel = (beta: number): string => `format: 1
title: SIR with births
equations:
  S: mu - beta*S*I - mu*S
  I: beta*S*I - (gamma + mu)*I
  R: gamma*I - mu*R
parameters: {beta: ${beta}, gamma: 0.2, mu: 0.05}
initial:
  first: {S: 0.99, I: 0.01, R: 0}
uncertainty: {samples: 64}
variants:
  slow: {reason: The text gives another rate., parameters: {beta: 0.3}}
`;

export const sirPaper = (folder: string, beta: number): Record<string, string> => ({
  [`${folder}/model.yaml`]: sirModel(beta),
  [`${folder}/claims.yaml`]: `- {id: r0, where: Section 2, quantity: R0, printed: "${(beta / 0.25).toFixed(2)}"}\n`,
});

export const TWO_PAPERS = { ...sirPaper("models/one", 0.5), ...sirPaper("models/two", 0.75) };

/** The cache holds no paths, so a copy starts warm. */
export function copyOfProject(project: string): string {
  const copy = scratchFolder();
  cpSync(project, copy, { recursive: true });
  return copy;
}

/** An outbreak that peaks at 470 near t = 16, with R0 = 4.5455. */
export const OUTBREAK = `equations:
  S: Lambda - beta*S*I - mu*S
  I: beta*S*I - (gamma + mu)*I
parameters: {Lambda: 10, beta: 0.0005, mu: 0.01, gamma: 0.1}
initial: {S: 990, I: 10}
uncertainty: {samples: 100}
until: 200
`;

/** Edits a stored file and its hash, as if a run had written it so. */
export function restate(version: string, path: string, from: string | RegExp, to: string): void {
  const hash = (): string => sha256(readFileSync(join(version, path)));
  const before = hash();
  edit(join(version, path), from, to);
  edit(join(version, "manifest.json"), `"${path}": "${before}"`, `"${path}": "${hash()}"`);
}

/** Gives every file under a folder the line ends of a checkout on Windows, which has no cache. */
export function checkOutWithCrlf(folder: string): void {
  rmSync(join(folder, ".cache"), { recursive: true, force: true });
  for (const [path, text] of Object.entries(contents(folder))) {
    writeFileSync(join(folder, path), text.replace(/\r?\n/g, "\r\n"));
  }
}
