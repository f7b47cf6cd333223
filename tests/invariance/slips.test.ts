/** A planted fault is found however the paper is written. `RESPELL=all` tries every recipe. */
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { SLIPS } from "../audit/checks/slips.ts";
import { TEXTBOOK } from "../audit/checks/textbook.ts";
import { resultsOf } from "../support/results.ts";
import { CORRECT_PAPERS, FAULTY_PAPERS } from "./papers.ts";
import { keepingUnits, type NamedPaper, recipesFor, respell } from "./respell.ts";
import { type Invariants, invariantsOf, missedParts, sortedId } from "./truth.ts";

async function audited(paper: NamedPaper, recipe: string): Promise<Invariants> {
  const spelling = respell(paper, recipe);
  return invariantsOf(await resultsOf(spelling), spelling);
}

const spellingsOf = (name: string, finding: string | null = null): string[] => {
  const recipes = ["original", ...recipesFor(name)];
  return finding === "units" ? [...new Set(recipes.map(keepingUnits))] : recipes;
};

describe.each(SLIPS)("%s: %s -> %j", (source, before, after, label) => {
  const name = `${source} ${before} ${after}`;
  const paper = { name, model: parse(TEXTBOOK[source].replace(before, after)), claims: [] };
  const [id, severity] = label.split(" ");

  test.each(spellingsOf(name, id.split(".")[0]))("%s", async (recipe) => {
    expect((await audited(paper, recipe)).findings).toContain(`${sortedId(id)} ${severity}`);
  });
});

/** A model of zoo.json, a quantity, a formula for it with one slip, and the condition that the right formula has. */
const WRONG_FORMULAS: [string, string, string, string?][] = [
  ["vdw-treatment", "R0", "beta1*nu/((d + nu + r1)*(d + r2) + nu*p*r2)"],
  ["vdw-staged", "R0", "beta1/(nu1 + d1) + beta2*nu1/((nu1 + d1)*(nu2 + d2))"],
  ["vdw-vector-host", "R0", "sqrt(beta_s*beta_m/(c*gamma))"],
  ["sir-vertical", "R0", "(beta*Lambda/mu - q*b)/(mu + gamma + d)"],
  ["cholera-siwr", "R0", "N*(bI + bW*xi/alpha)/(gamma + mu)"],
  ["coinfection", "R0", "max(betaH/(mu + dH), betaT/(mu + dT))"],
  ["sird-closed", "R0", "beta/gamma"],
  ["N-as-state-logistic", "R0", "beta/(gamma + alpha + d)"],
  ["dengue-aquatic", "diseaseFree.Am", "k*Nh*(1 - mum*muA/(phi*etaA))", "phi*etaA > mum*(etaA + muA)"],
  ["two-patch", "diseaseFree.S1", "(A1*(mu + m12) + m21*A2)/(mu*(mu + m12 + m21))"],
  ["quarantine-open", "diseaseFree.Sq", "Pi*q/(mu*(q + mu))"],
  ["awareness-contagion", "diseaseFree.U", "N*w/k", "k > w + mu"],
  ["tb-fast-slow-relapse", "endemic.I", "mu*(R0 + 1)/beta", "R0 > 1"],
  ["hiv-logistic-cells", "endemic.T", "c/(k*N)", "R0 > 1"],
  ["beddington-deangelis", "endemic.x", "(lam*k*n + a*u)/(k*beta + k*d*n + a*u*m)", "R0 > 1"],
  ["virus-absorption", "endemic.T", "c*delta/(k*p)", "R0 > 1"],
];

describe.each(WRONG_FORMULAS.map((row) => [row[0], row[1], row] as const))("%s: a wrong %s", (name, quantity, row) => {
  const [, , formula, condition] = row;
  const [{ model }] = CORRECT_PAPERS.filter((paper) => paper.name === name);
  const claims = [{ id: "wrong", quantity, formula, ...(condition && { if: condition }) }];

  test.each(spellingsOf(name))("%s", async (recipe) => {
    expect((await audited({ name, model, claims }, recipe)).verdicts).toEqual({ wrong: "differs" });
  });
});

for (const paper of FAULTY_PAPERS) {
  test.each(spellingsOf(paper.name, paper.slip.finding))(`${paper.name}: %s`, async (recipe) => {
    expect(missedParts(await audited(paper, recipe), paper.slip)).toEqual([]);
  });
}
