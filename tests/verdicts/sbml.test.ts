/** Correct SBML models whose meaning is easily lost on the way to a paper folder. */
import { expect, test } from "vitest";
import { parse } from "yaml";
import { draftFiles } from "../../pipeline/import/draft/files.ts";
import { importSbml } from "../../pipeline/import/sbml/import.ts";
import type { Results } from "../../pipeline/index.ts";
import { compartment, parameters, reaction, rule, sbml, species } from "../import/sbml/build.ts";
import { resultsOf } from "../support/results.ts";

function run(amounts: Record<string, number>, lists: Record<string, string[]>): Promise<Results> {
  const Species = Object.entries(amounts).map(([id, amount]) =>
    species(id, `initialAmount="${amount}" hasOnlySubstanceUnits="true"`),
  );
  const files = draftFiles(
    importSbml(sbml({ Compartments: compartment(1), Species, ...lists }), "model.xml"),
    "schemas",
  );
  const tables = Object.fromEntries([...files].filter(([name]) => name.endsWith(".csv")));
  return resultsOf({ model: parse(files.get("model.yaml") ?? ""), tables });
}

test("balance-birth-cancels-death: a birth that cancels a transfer creates nobody", async () => {
  const { findings } = await run(
    { S: 500, I: 0, Z: 1, R: 0 },
    {
      Parameters: parameters({ beta: 0.0095, delta: 0.0001, rho: 0.05, zeta: 0.0001, alpha: 0.005 }),
      Reactions: [
        reaction("birth", [], ["S"], "delta*S"),
        reaction("death", ["S"], ["R"], "delta*S"),
        reaction("bite", ["S"], ["I"], "beta*S*Z"),
        reaction("deathI", ["I"], ["R"], "delta*I"),
        reaction("turn", ["I"], ["Z"], "rho*I"),
        reaction("rise", ["R"], ["Z"], "zeta*R"),
        reaction("kill", ["Z"], ["R"], "alpha*S*Z"),
      ],
    },
  );
  expect(findings).toEqual([]);
});

test("constant-rules-not-parameters: a rule with no names in it is a parameter", async () => {
  const [beta, gamma, mu] = [3 / 10, 1 / 7, 1 / (70 * 365)];
  const results = await run(
    { S: 0.999, I: 0.001, R: 0 },
    {
      Parameters: ["beta", "gamma", "mu"].map((id) => `<parameter id="${id}" value="0" constant="false"/>`),
      Rules: [
        rule("assignment", "beta", "3/10"),
        rule("assignment", "gamma", "1/7"),
        rule("assignment", "mu", "1/(70*365)"),
      ],
      Reactions: [
        reaction("infection", ["S"], ["I"], "beta*S*I"),
        reaction("recovery", ["I"], ["R"], "gamma*I"),
        reaction("birth", [], ["S"], "mu"),
        ...["S", "I", "R"].map((state) => reaction(`death${state}`, [state], [], `mu*${state}`)),
      ],
    },
  );
  expect(results.R0).toBeCloseTo(beta / (gamma + mu), 7);
  expect(results.R0Formula).toMatch(/beta.*gamma/);
  expect(results.inputs.parameters.beta?.value).toBeCloseTo(beta, 9);
  expect(results.sensitivity).toMatchObject({
    beta: expect.closeTo(1, 7),
    gamma: expect.closeTo(-gamma / (gamma + mu), 7),
    mu: expect.closeTo(-mu / (gamma + mu), 7),
  });
});
