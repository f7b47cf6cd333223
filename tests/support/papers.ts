/** Small paper folders for tests of whole runs. Each has R0 = beta/(gamma + mu). */
import { cpSync } from "node:fs";
import { scratchFolder } from "./cli.ts";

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
