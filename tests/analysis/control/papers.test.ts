import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { parse } from "../../../pipeline/algebra/parse.ts";
import { analyseControl } from "../../../pipeline/analysis/control/control.ts";
import { scenarioTrajectory } from "../../../pipeline/analysis/control/path.ts";
import { controlProblem } from "../../../pipeline/analysis/control/pontryagin.ts";
import { quickSolve, solveScenario } from "../../../pipeline/analysis/control/solve.ts";
import { variantModel } from "../../../pipeline/model/values.ts";
import { valueIn } from "../../../pipeline/network/outcome.ts";
import { loadDerived } from "../../support/model.ts";

const paper = (name: string) => loadDerived(fileURLToPath(new URL(`../../../models/${name}`, import.meta.url)));

/** Independent values from SciPy, good to about 1e-5. */
const REFERENCE: Record<string, Record<string, Record<string, number>>> = {
  "miswanto-mumps": { default: { none: 146165.5, prevention: 60752.99, treatment: 7350.782, both: 4033.293 } },
  "suherman-ebola": {
    default: { none: 422225.2, treatment: 133072.2 },
    "horizon-40": { none: 261517.7, treatment: 100447.0 },
  },
  "purwanti-malaria": { default: { none: 35061.95, insecticide: 4936.985, treatment: 7098.242, both: 1002.473 } },
  "agustianingsih-sir": {
    default: { none: 109.6234, all: 99.11026 },
    "no-quarantine": { none: 182.3579, all: 129.5293 },
  },
};

test.each(Object.keys(REFERENCE))(
  "%s: every scenario of every reading is solved, and both methods agree",
  async (name) => {
    const whole = await paper(name);
    let compared = 0;
    for (const reading of ["default", ...whole.variants.map((variant) => variant.name)]) {
      const model = variantModel(whole, reading);
      for (const scenario of controlProblem(model).scenarios) {
        const { J, converged, residual, checks, notes } = solveScenario(model, scenario.name);
        const expected = REFERENCE[name][reading]?.[scenario.name];
        expect({ converged, notes }).toEqual({ converged: true, notes: [] });
        if (expected !== undefined) {
          expect(Math.abs((J ?? 0) / expected - 1)).toBeLessThan(1e-5);
          compared++;
        }
        if (!checks) continue;
        expect([checks.direct.converged, checks.sweep.converged, checks.unaided]).toEqual([true, true, true]);
        expect(checks.disagreement).toBeLessThan(1e-5);
        expect(residual).toBeLessThan(1e-6);
        expect(checks.refinement.controls).toBeLessThan(1e-4);
        expect(Math.abs((quickSolve(model, scenario.name).J ?? 0) / (J ?? 0) - 1)).toBeLessThan(1e-5);
      }
    }
    expect(compared).toBe(Object.values(REFERENCE[name]).flatMap(Object.keys).length);
  },
);

test("the SIR paper's printed first values of its controls", async () => {
  const whole = await paper("agustianingsih-sir");
  const first = (reading: string, control: string): number => {
    const model = variantModel(whole, reading);
    return scenarioTrajectory(model, solveScenario(model, "all")).observe(parse(control))(0);
  };
  expect(first("default", "u_3")).toBeCloseTo(0.1986, 4);
  expect(first("no-quarantine", "u_3")).toBeCloseTo(0.783, 3);
});

test("Ebola has a second baseline at u = 1, which the optimum beats by 1%", async () => {
  const { neutral, scenarios } = analyseControl(await paper("suherman-ebola"));
  expect(neutral?.values).toEqual({ u: 1 });
  expect(scenarios[1].gain.neutral).toBeCloseTo(0.01, 3);
  expect((scenarios[1].final?.H ?? 0) / 2524).toBeCloseTo(1, 2);
});

test("malaria counts the infections of people and not of mosquitoes", async () => {
  const { costEffectiveness, neutral } = analyseControl(await paper("purwanti-malaria"));
  expect(valueIn(costEffectiveness)).toMatchObject({ counted: ["E_H"], uncounted: ["E_V"] });
  expect(neutral).toBeNull();
});
