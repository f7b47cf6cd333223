/** Small papers on which a verdict is easy to get wrong. Each has a folder in cases/, and its right result here. */
import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { InputError, type Results } from "../../pipeline/index.ts";
import { resultsOf } from "../support/results.ts";

function paper(name: string, changes: Record<string, object> = {}) {
  const file = (base: string): URL => new URL(`cases/${name}/${base}.yaml`, import.meta.url);
  const model = parse(readFileSync(file("model"), "utf8"));
  for (const [key, entries] of Object.entries(changes)) model[key] = { ...model[key], ...entries };
  return { model, claims: existsSync(file("claims")) ? parse(readFileSync(file("claims"), "utf8")) : [] };
}

const run = (name: string, changes?: Record<string, object>): Promise<Results> => resultsOf(paper(name, changes));
const errorsIn = ({ findings }: Results): string[] =>
  findings.filter(({ severity }) => severity === "error").map(({ id }) => id);

function claim({ claims }: Results, id: string): Results["claims"][number] {
  const found = claims.find((each) => each.id === id);
  if (!found) throw new Error(`there is no claim "${id}"`);
  return found;
}

/** Every claim is reproduced, and the authors are accused of nothing. */
function expectCleared(results: Results): void {
  expect(results.claims).not.toEqual([]);
  const open = results.claims.filter(({ verdict }) => verdict !== "reproduced");
  expect(open.map(({ id, verdict, evidence }) => `${id} ${verdict}: ${evidence}`)).toEqual([]);
  expect(results.explanations).toEqual([]);
  expect(errorsIn(results)).toEqual([]);
}

/** Matches each value to within half a unit of the given decimal place. */
const near = (state: Record<string, number>, decimals = 4): Record<string, unknown> =>
  Object.fromEntries(Object.entries(state).map(([name, value]) => [name, expect.closeTo(value, decimals)]));

describe("R0 follows the vector field", () => {
  test.each([
    ["common-denominator-R0", (0.5 * 0.12) / (0.02 * 1.12)],
    ["common-denominator-no-R0", 0.5 / 0.12],
    ["name-decides-r0", 0.4 / 0.11],
  ])("%s", async (name, R0) => {
    const results = await run(name);
    expect(results.R0).toBeCloseTo(R0, 6);
    expectCleared(results);
  });

  test("sign-inside-bracket: three spellings give one R0", async () => {
    const spellings = [
      {},
      { S: "L - (b - c)*S*I - mu*S", I: "(b - c)*S*I - (g + mu)*I" },
      { S: "L - b*S*I + c*S*I - mu*S", I: "b*S*I - c*S*I - g*I - mu*I" },
    ];
    const values: (number | null)[] = [];
    for (const equations of spellings) {
      const results = await run("sign-inside-bracket", { equations });
      expectCleared(results);
      values.push(results.R0);
    }
    expect(values[0]).toBeGreaterThan(1);
    for (const value of values) expect(value).toBeCloseTo(values[0] ?? Number.NaN, 6);
  });

  test("total-as-state-r0: N as a state gives what N as a definition gives", async () => {
    const results = await run("total-as-state-r0");
    expect(results.R0).toBeCloseTo(0.5 / 0.13, 6);
    expect(results.sensitivity.mu).toBeCloseTo(-0.02 / 0.13, 6);
    expect(results.sensitivity.b ?? 0).toBeCloseTo(0, 6);
    expectCleared(results);
  });

  test("total-as-state-r0: a growing population has the same R0", async () => {
    expect((await run("total-as-state-r0", { parameters: { b: 0.021 } })).R0).toBeCloseTo(0.5 / 0.13, 6);
  });

  test("state-named-R0: R0 means one thing in every claim, or the clash is refused", async () => {
    const outcome = await run("state-named-R0").catch((error: unknown) => {
      if (error instanceof InputError) return error;
      throw error;
    });
    if (outcome instanceof InputError) expect(outcome.message).toContain("R0");
    else expectCleared(outcome);
  });
});

describe("the infected states and the equilibria", () => {
  test("uninfected-taken-as-infected: only the class that can be absent is infected", async () => {
    const results = await run("uninfected-taken-as-infected");
    expect(results.nextGeneration?.infected).toEqual(["Y"]);
    expect(results.R0).toBeCloseTo(1.2, 6);
    expect(results.diseaseFree?.state).toEqual(near({ X: 80, Y: 0 }));
    expect(results.endemic.map(({ state }) => state)).toEqual([near({ X: 50 / 3, Y: 200 / 3 })]);
    expectCleared(results);
  });

  test("predator-as-strain: a predator belongs to the disease-free state", async () => {
    const results = await run("predator-as-strain");
    expect(results.nextGeneration?.infected).toEqual(["I"]);
    expect(results.R0).toBeCloseTo(1 / 3, 6);
    expect(results.diseaseFree?.state).toEqual(near({ S: 20, I: 0, Y: 48 }));
    expect(results.endemic.filter(({ state }) => !(state.I > 1e-6))).toEqual([]);
    expectCleared(results);
  });

  test("vector-uncancelled-total: N_v/N_v is 1", async () => {
    const results = await run("vector-uncancelled-total");
    expect(results.nextGeneration?.infected.toSorted()).toEqual(["I_h", "I_v"]);
    expect(results.R0).toBeCloseTo(2.96663, 4);
    expect(results.diseaseFree?.state).toEqual(near({ S_h: 1000, I_h: 0, S_v: 5000, I_v: 0 }));
    expect(results.endemic.map(({ state }) => state)).toEqual([near({ S_h: 230, I_h: 770, S_v: 2470, I_v: 2530 }, -1)]);
  });

  test("vector-dfe-called-endemic: a state with no infection is not endemic", async () => {
    const results = await run("vector-dfe-called-endemic");
    expect(results.R0).toBeCloseTo(0.66336, 4);
    expect(results.diseaseFree).toMatchObject({ state: near({ S_h: 1000, I_h: 0, S_v: 5000, I_v: 0 }), stable: true });
    expect(results.endemic).toEqual([]);
    expect(results.notComputed).not.toHaveProperty("endemic");
  });

  test("missed-stable-endemic: the search goes on from every disease-free state", async () => {
    const results = await run("missed-stable-endemic");
    const found = results.endemic.map(({ state, stable }) => ({ Ih: state.Ih, stable })).sort((a, b) => a.Ih - b.Ih);
    expect(found).toEqual([
      { Ih: expect.closeTo(22.32, 2), stable: true },
      { Ih: expect.closeTo(25.83, 2), stable: false },
      { Ih: expect.closeTo(26.37, 2), stable: true },
    ]);
    expectCleared(results);
  });

  test("off-simplex-equilibrium: proportions add up to 1", async () => {
    const results = await run("off-simplex-equilibrium");
    expect(results.endemic.map(({ state }) => state)).toEqual([near({ s: 5 / 19, i: 14 / 19 })]);
    expectCleared(results);
  });

  test("sublinear-no-DFE: the state stands without eigenvalues or R0", async () => {
    const results = await run("sublinear-no-DFE");
    expect(results.diseaseFree?.state).toEqual(near({ S: 1000, I: 0, R: 0 }));
    expect(results.diseaseFree?.eigenvalues ?? []).toEqual([]);
    expect(results.R0).toBeNull();
    expectCleared(results);
  });

  test("no-dfe-blames-all: only the state whose loss goes on at zero is named", async () => {
    const { diseaseFree, notComputed } = await run("no-dfe-blames-all");
    expect(diseaseFree).toBeNull();
    expect(notComputed.diseaseFree.reason).toMatch(/\bI\b/);
    expect(notComputed.diseaseFree.reason).not.toMatch(/from `?E\b|\bE`? and `?I`? (goes|go|lose|keep)/);
  });

  test("drained-susceptibles-message: R0 at the start, or a true reason", async () => {
    const results = await run("drained-susceptibles-message");
    if (results.R0 === null) expect(results.notComputed.R0.reason).not.toMatch(/grow/);
    else expect(results.R0).toBeCloseTo(2.5, 2);
    expect(errorsIn(results)).toContain("negative.S");
  });
});

describe("a convention is no error", () => {
  test.each([
    ["convention-called-typo", ["r0"]],
    ["convention-unrecognised", ["r0-formula", "r0-value"]],
    ["r0-other-splitting", ["r0"]],
  ])("%s: another valid split is reproduced, and named", async (name, ids) => {
    const results = await run(name);
    expectCleared(results);
    for (const id of ids) expect(claim(results, id)).toHaveProperty("convention", expect.stringMatching(/\S/));
  });

  test.each(["closed-r0-initial-s", "parameter-turned-control"])("%s", async (name) => {
    expectCleared(await run(name));
  });
});

describe("a claim is tested where it has a meaning, and all over it", () => {
  test.each([
    "R0-formula-outside-validity",
    "always-ignores-range",
    "fraction-sampled-above-one",
    "lyapunov-derivative-large-population",
  ])("%s", async (name) => {
    const results = await run(name);
    // Only the derivative is claimed to be right: I + A is no Lyapunov function for every S.
    const claims = results.claims.filter(({ id }) => !["v.definite", "v.decreasing"].includes(id));
    expectCleared({ ...results, claims });
  });

  test("switch-never-sampled: a formula that is wrong after a switch differs", async () => {
    const results = await run("switch-never-sampled");
    for (const id of ["no-lockdown", "other-day"]) {
      expect(claim(results, id).verdict).toBe("differs");
      expect(claim(results, id).counterexample?.t).toBeGreaterThanOrEqual(30);
    }
  });

  test("description-makes-a-proof: what is taken from a description is said", async () => {
    const { verdict, evidence, counterexample } = claim(await run("description-makes-a-proof"), "s");
    if (verdict === "differs") expect(counterexample?.g).toBeGreaterThanOrEqual(1);
    else {
      expect(evidence).toMatch(/\bg\b.*\b1\b/);
      expect(evidence).toMatch(/descri|effectiveness/);
    }
  });

  test("neutral-called-stable: a line of equilibria is not called stable without a word", async () => {
    const { evidence } = claim(await run("neutral-called-stable"), "las");
    expect(evidence).toMatch(/zero eigenvalue|eigenvalue.*(zero|\b0\b)|(line|family|continuum) of|neutral/i);
  });
});

describe("findings", () => {
  test("bracketed-loss-balance: a loss inside a bracket is a loss", async () => {
    const results = await run("bracketed-loss-balance");
    expect(results.findings).toEqual([]);
    expectCleared(results);
  });

  test("balance-false-notes: crowding with written numbers is death", async () => {
    expect((await run("balance-false-notes")).findings).toEqual([]);
  });

  test("balance-missed-typo: a gain in another form than the loss is an error", async () => {
    const { findings } = await run("balance-missed-typo");
    expect(findings).toContainEqual(expect.objectContaining({ kind: "balance", severity: "error" }));
  });

  test("baseline-blank-parameter: a control that stands for a blank parameter is no error", async () => {
    expect(errorsIn(await run("baseline-blank-parameter"))).toEqual([]);
  });
});
