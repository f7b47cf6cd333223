import { expect, test } from "vitest";
import { auditClaims } from "../../../pipeline/audit/audit.ts";
import { brokenBounds } from "../../../pipeline/audit/bounds.ts";
import { claimsFromYaml } from "../../../pipeline/model/claims/build.ts";
import { InputError } from "../../../pipeline/model/errors.ts";
import { seededRandom } from "../../../pipeline/numerics/random.ts";
import { claimsInWords } from "../../../pipeline/report/claims/claims.ts";
import { findingsOf } from "../../../pipeline/report/findings/findings.ts";
import { derivedFromYaml } from "../../support/model.ts";
import { audit, CLOSED_SIR, SEIR, VACCINATION, verdicts } from "./examples.ts";
import { randomEntry } from "./random-claims.ts";
import { always, formula, holds, lyapunov, number } from "./textbook/entries.ts";

test("a random entry is refused on loading or gets a verdict", { timeout: 120_000 }, () => {
  const models = [SEIR, CLOSED_SIR, VACCINATION].map((yaml) => derivedFromYaml(yaml));
  const load = (seed: number) => {
    const model = models[seed % models.length];
    try {
      return [{ model, claims: claimsFromYaml(JSON.stringify([randomEntry(model, seededRandom(seed))]), model) }];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  };
  const loaded = Array.from({ length: 75 }, (_, seed) => load(seed + 1)).flat();
  expect(loaded.length).toBeGreaterThan(30);
  for (const { model, claims } of loaded) {
    const results = claimsInWords(model, claims, auditClaims(model, claims));
    const sentences = [...results, ...findingsOf(brokenBounds(model, claims, results), results)].map(
      ({ evidence }) => evidence,
    );
    for (const sentence of sentences) expect(sentence).not.toMatch(/^$|NaN|undefined/);
  }
});

test("a sum of thousands of terms does not overflow the stack", () => {
  const [result] = audit(SEIR, number(Array(12_000).fill("beta").join("+"), "8.4"));
  expect(result.verdict).toBe("reproduced");
});

/** SIR with the infectious period in `stages` stages: each holds on to a share k/(k + mu) of its people. */
function chain(stages: number): { model: string; r0: string; infected: string } {
  const names = Array.from({ length: stages }, (_, i) => `I_${i + 1}`);
  const inflow = (i: number): string => (i === 0 ? "beta*S*J" : `k*${names[i - 1]}`);
  const model = `
definitions: {J: ${names.join(" + ")}}
equations:
  S: Lambda - beta*S*J - mu*S
${names.map((name, i) => `  ${name}: ${inflow(i)} - (k + mu)*${name}`).join("\n")}
  R: k*I_${stages} - mu*R
parameters: {Lambda: 10, mu: 0.01, beta: 0.0005, k: ${stages / 5}}
initial: {S: 990, R: 0, ${names.map((name, i) => `${name}: ${i === 0 ? 10 : 0}`).join(", ")}}`;
  return { model, r0: `beta*Lambda/mu^2*(1 - (k/(k + mu))^${stages})`, infected: names.join(" + ") };
}

test.each([18, 198])("claims of each kind are decided with %i stages of infection", { timeout: 120_000 }, (stages) => {
  const { model, r0, infected } = chain(stages);
  const right = [
    number("R0", "2.4"),
    formula("R0", r0),
    formula("endemic.S", "Lambda/(mu*R0)"),
    formula("jacobian(I_2, I_1)", "k"),
    holds("R0 > 1"),
    always("diseaseFree.stable", "R0 < 1"),
    lyapunov(`S - S_0 - S_0*ln(S/S_0) + ${infected} + R`, "diseaseFree", {
      if: "beta*Lambda < mu^2",
      set: { beta: "mu^2/(2*Lambda)" },
    }),
  ];
  const wrong = [number("R0", "3.1"), formula("endemic.S", "Lambda/mu"), always("diseaseFree.stable")];
  const expected = [...Array(right.length + 1).fill("reproduced"), ...wrong.map(() => "differs")];
  expect(verdicts(model, ...right, ...wrong)).toEqual(expected);
});
