import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { evaluate } from "../../../pipeline/algebra/evaluate.ts";
import { toText } from "../../../pipeline/algebra/print.ts";
import { modelFromYaml } from "../../../pipeline/model/build/model.ts";
import { InputError } from "../../../pipeline/model/errors.ts";
import { initialState } from "../../../pipeline/model/values.ts";
import { refusal } from "../fixtures.ts";

const SIR = `equations:
  S: -infection
  I: infection - gamma*I
definitions:
  infection: beta*S*I/N
  N: S + I
parameters:
  beta: 0.5
  gamma: 1/9
initial: {S: 990, I: 10}
`;

describe("a model", () => {
  test("has its definitions in order of use and written out in the rates", () => {
    const model = modelFromYaml(SIR, "sir");
    expect([model.name, model.title, model.states]).toEqual(["sir", "sir", ["S", "I"]]);
    expect([...model.definitions.keys()]).toEqual(["N", "infection"]);
    expect(model.rates.map(toText)).toEqual(["-beta*S*I/(S + I)", "beta*S*I/(S + I) - gamma*I"]);
    expect(model.parameters[1]).toMatchObject({ value: 1 / 9, text: "1/9", status: "printed", location: { line: 9 } });
    expect(structuredClone(model)).toEqual(model);
  });

  test("has one name for each spelling of a Greek letter", () => {
    const model = modelFromYaml("equations: {x: '-β₁*x - \\beta_1 - β_1'}\nparameters: {beta_1: 2}");
    expect(toText(model.rates[0])).toBe("-beta_1*x - beta_1 - beta_1");
  });

  test("may use any declared name", () => {
    const model = modelFromYaml(`equations: {__proto__: -constructor*__proto__ + e^2*pi, "null": E}
parameters: {constructor: 2, e: 3, pi: 5, E: 7}
initial: {__proto__: 1, "null": 0}`);
    const values = new Map([...model.parameters.map(({ name, value }) => [name, value] as const), ["__proto__", 1]]);
    expect(model.rates.map((rate) => evaluate(rate, (name) => values.get(name) ?? Number.NaN))).toEqual([43, 7]);
    expect([...initialState(model)]).toEqual([1, 0]);
  });

  test("reads undeclared pi and e as constants, and says so where pi may be a lost parameter", () => {
    const seasonal = modelFromYaml("equations: {x: cos(2*pi*t)*e^(-x)}");
    expect([toText(seasonal.rates[0]), seasonal.notices]).toEqual(["cos(2*pi()*t)*exp(-x)", []]);
    expect(modelFromYaml("equations: {x: pi - x}").notices).toEqual([expect.stringContaining("`pi` is not declared")]);
    for (const rate of ["e*x", "x/e"])
      expect(() => modelFromYaml(`equations: {x: ${rate}}`)).toThrow('unknown name "e"');
  });

  test("turns a parameter that mentions others into a definition", () => {
    const model = modelFromYaml(SIR.replace("gamma: 1/9", "gamma: {value: 1/D, unit: 1/day}\n  D: 9"));
    expect(model.parameters.map(({ name }) => name)).toEqual(["beta", "D"]);
    expect(model.derived).toMatchObject([{ name: "gamma", unit: "1/day" }]);
    expect(toText(model.rates[1])).toContain("I/D");
  });

  test("keeps blanks as missing", () => {
    const model = modelFromYaml(SIR.replace("0.5", "").replace("S: 990, I: 10", "S: 1000 - I, I: '?'"));
    expect(model.parameters[0]).toMatchObject({ value: Number.NaN, status: "missing" });
    expect(model.initial).toEqual([{ name: "default", values: [null, null], status: "missing" }]);
  });

  test("takes initial values over parameters and other states, in the order written", () => {
    const model = modelFromYaml(
      SIR.replace("{S: 990, I: 10}", "{2: {S: 1000 - I, I: 20*beta, status: assumed}, 1: {S(0): 1, I_0: 2}}"),
    );
    expect(model.initial.map(({ name, status }) => `${name} ${status}`)).toEqual(["2 assumed", "1 printed"]);
    expect([...initialState(model), ...initialState(model, "1")]).toEqual([990, 10, 1, 2]);
  });

  test("reads its settings and figures", () => {
    const model = modelFromYaml(`${SIR}title:
until: 10/gamma
schedule: [{at: 5, set: {β: beta/2, I: N/10}}]
infected: I
newInfections: {I: infection}
bifurcation: {parameter: β, from: 1/100, to: 1}
uncertainty: {samples: 200, seed: 3}
figures:
  - {figure: 3, kind: series, show: [I, N], vary: {β: [0.9, 1.1]}}
  - {kind: sweep, parameter: beta, from: 0, to: 1, curves: {parameter: gamma, values: [0.1, 1/5]}}`);
    expect(model).toMatchObject({ until: 90, infected: ["I"], bifurcation: { parameter: "beta", from: 0.01, to: 1 } });
    expect(model.uncertainty).toEqual({ samples: 200, seed: 3 });
    expect(model.schedule[0].set.map(({ name, value }) => `${name} ${toText(value)}`)).toEqual([
      "beta beta/2",
      "I (S + I)/10",
    ]);
    expect([...(model.newInfections?.values() ?? [])].map(toText)).toEqual(["beta*S*I/(S + I)"]);
    expect(model.figures).toEqual([
      { figure: "3", kind: "series", show: ["I", "N"], vary: new Map([["beta", [0.9, 1.1]]]) },
      { kind: "sweep", parameter: "beta", from: 0, to: 1, curves: { parameter: "gamma", values: [0.1, 0.2] } },
    ]);
  });
});

describe("bad input names its file, line, cause and fix", () => {
  test("and shows the line", async () => {
    const { message } = await refusal(() => modelFromYaml(SIR.replace("beta*S", "betta*S")));
    expect(message).toBe('model.yaml:5: unknown name "betta"; did you mean "beta"?\n  5 |   infection: betta*S*I/N');
  });

  test.each([
    ["beta*S*I", "beta*SI", 5, 'unknown name "SI"', 'did you mean "S*I"'],
    ["  gamma: 1/9\n", "", 3, 'unknown name "gamma"', "declare it as a parameter"],
    ["gamma*I", "gamma I", 3, "no operator", "write gamma*I"],
    ["equations:", "equatons:", 1, 'unknown key "equatons"', 'did you mean "equations"'],
    ["beta: 0.5", "beta: {valeu: 0.5}", 8, 'unknown key "valeu"', 'did you mean "value"'],
    ["beta: 0.5", "beta: {value: 1, status: asumed}", 8, 'unknown status "asumed"', 'did you mean "assumed"'],
    ["beta: 0.5", "beta: [0.5]", 8, "but is a list", "quotes"],
    ["N: S + I", "N: S + infection", 5, "circular definition: infection -> N -> infection", "without the others"],
    ["beta: 0.5", "beta: 2*beta", 8, "circular definition: beta -> beta", "without the others"],
    ["gamma: 1/9", "β: 1", 9, '"beta" is given twice, first on line 8', "remove or rename"],
    ["gamma: 1/9", "gamma: 1\n  S: 1", 10, "a parameter here and a state at model.yaml:2", '"initial"'],
    ["gamma: 1/9", "gamma: 1\n  t: 1", 10, "is time", "another name"],
    ["  S: -", "  dS/dt: -", 2, "not a name", 'write just "S"'],
    ["0.5", "0.5 per fortnight", 8, "no known unit", "keep the value alone"],
    ["0.5", ".inf", 8, "not a finite number", "finite value"],
    ["0.5", "1e999", 8, "not a finite number", "finite value"],
    ["0.5", "log(0)", 8, "not a finite number", "logarithm"],
    ["1/9", "1/D\n  D: 0", 9, "not a finite number", "division by zero"],
    ["gamma*I", "gamma*I/0", 3, "not a finite number", "division by zero"],
    ["0.5", "1,250", 8, "ambiguous", "write 1250 or 1.250"],
    ["0.5", "{value: 0.5, min: 0.9, max: 0.1}", 8, "reversed", "swap"],
    ["S: 990, ", "", 10, "no value for S", "a blank"],
    ["S: 990", "S: 990, X: 1", 10, '"X" is not a state', "S, I"],
    ["S: 990", "S: t", 10, "cannot depend on time", "use only"],
    ["S: 990", "S: N - I", 10, "circular definition: S -> S", ""],
    [/$/, "format: 2\nnewKey: 1", 11, "format 2 is newer", "update"],
    [/$/, "until: -1", 11, '"until" is -1', "above 0"],
    [/$/, "infected: [I, gamma]", 11, "a parameter, not a state", "S, I"],
    [/$/, "infected: [I]\nnewInfections: {S: infection}", 12, "not infected", "add it"],
    [/$/, "bifurcation: {parameter: beta, from: 1, to: 0}", 11, "reversed", "swap"],
    [/$/, "bifurcation: {from: 1}", 11, '"parameter" is missing from "bifurcation"', "add it"],
    [/$/, "schedule: [{at: I, set: {S: 0}}]", 11, 'cannot depend on the state "I"', "use only"],
    [/$/, "uncertainty: {samples: 2.5}", 11, "must be a whole number", ""],
    [/$/, "figures: [{kind: serie}]", 11, 'cannot be "serie"', 'did you mean "series"'],
    [/$/, "figures: [{kind: phase, x: S, y: I, starts: [second]}]", 11, 'no initial set "second"', "default"],
    [/$/, "figures: [{kind: controls}]", 11, "needs a control problem", "add"],
  ])("%s -> %j", async (before, after, line, cause, fix) => {
    const error = await refusal(() => modelFromYaml(SIR.replace(before, after)));
    expect([error.location.file, error.location.line]).toEqual(["model.yaml", line]);
    expect(error.reason).toContain(cause);
    expect(error.fix ?? "").toContain(fix);
  });
});

describe("limits", () => {
  const chain = (count: number, next: (last: string) => string): string =>
    `equations: {x: d${count}}\ndefinitions:\n${Array.from({ length: count }, (_, i) => `  d${count - i}: ${next(`d${count - i - 1}`)}`).join("\n")}\n  d0: x`;

  test("definitions that double are refused before they are written out", () => {
    expect(() => modelFromYaml(chain(60, (d) => `sin(${d})*cos(${d})`))).toThrow("passes 5000000 symbols");
  });

  test("a long chain of definitions is refused without overflowing the stack", () => {
    expect(modelFromYaml(chain(100, (d) => `sin(${d})`)).definitions.size).toBe(101);
    expect(() => modelFromYaml(chain(12_000, (d) => `sin(${d})`))).toThrow("levels of nesting");
  });

  test("a message stays short and holds no control character", async () => {
    const { message } = await refusal(() =>
      modelFromYaml(`equations: {x: 0}\ninfected: "\\e[2J${"a".repeat(100_000)}"`),
    );
    expect(message.length).toBeLessThan(1500);
    expect(message).not.toContain("\u001B");
  });

  test("too many states are refused", () => {
    const equations = Array.from({ length: 1001 }, (_, i) => `  x${i}: 0`).join("\n");
    expect(() => modelFromYaml(`equations:\n${equations}`)).toThrow("there are 1001 states; the limit is 1000");
  });
});

test("any damage to a model ends in a model or a located error", () => {
  const whole = `${SIR}control: {controls: {u: {max: 1}}, equations: {I: infection - u*I}, minimize: I + u^2, horizon: 9, limits: [I <= 5]}
variants: {other: {reason: r, parameters: {beta: {value: 1, range: 0-2}}, initial: {I: 1}}}
figures: [{kind: scenarios, show: [I]}]`;
  const pieces = whole.split(/\b/);
  const edit = fc.tuple(
    fc.nat(pieces.length - 1),
    fc.constantFrom(...new Set(pieces), "", "~", "true", "{}", "[]", "β", "__proto__"),
  );
  const ends = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
    const changes = new Map(edits);
    try {
      return modelFromYaml(pieces.map((piece, i) => changes.get(i) ?? piece).join("")).states.length > 0;
    } catch (error) {
      if (error instanceof InputError) return error.location.line !== undefined;
      throw error;
    }
  });
  fc.assert(ends, { seed: 1, numRuns: 400 });
});
