// The slips that are planted. Each gives the values that the paper would print and a test of an explanation, or
// undefined where it does not apply. They share no code with the search but the solvers and the network.
import { between, pick, shuffled, valuesOf } from "./papers.mjs";

const round = (value, digits) => Number(value.toPrecision(digits));
const hasCause = (cause) => (explanation) => explanation.cause === cause;

/** The parameters on which the claims depend: a slip in any other leaves no trace. */
function effective({ api, model, quantities, truth }) {
  return model.parameters.filter(({ name, value }) => {
    const moved = valuesOf(api, api.withValues(model, { [name]: value * 0.8 }, "printed"), quantities);
    return moved.some((each, i) => Math.abs(each / truth[i] - 1) > 0.01);
  });
}

function withInputs({ api, model, quantities }, changes) {
  if (Object.entries(changes).some(([name, value]) => value > api.validRange(model, name).max)) return undefined;
  const same = (found) =>
    Object.keys(found).length === Object.keys(changes).length &&
    Object.entries(changes).every(([name, value]) => Math.abs(found[name] / value - 1) < 1e-3);
  return {
    values: valuesOf(api, api.withValues(model, changes, "printed"), quantities),
    isRight: (explanation) => same(explanation.changes),
    // Other values with the same effect on every claim, which the explanation admits.
    isEquivalent: ({ summary, leaves }) => leaves.length <= 1 && /fix only|single out/.test(summary),
    truth: JSON.stringify(changes),
  };
}

const otherValues = (count) => (paper) => {
  const { random } = paper;
  const chosen = shuffled(random, effective(paper)).slice(0, count);
  const factor = () => between(random, 1.3, 4) ** pick(random, [1, -1]);
  const changes = Object.fromEntries(
    chosen.map(({ name, value }) => [name, round(value * factor(), pick(random, [1, 2]))]),
  );
  if (chosen.some(({ name, value }) => changes[name] === value)) return undefined;
  const slip = withInputs(paper, changes);
  // In a third of these papers one number is also plainly wrong.
  if (slip && random() < 1 / 3) slip.values[Math.floor(random() * slip.values.length)] *= between(random, 1.1, 3);
  return slip;
};

/** Every formula that dropping a term or factor, or flipping a sign, makes of a tree. */
function mutants(e) {
  const key = { add: "terms", mul: "factors", call: "args" }[e.kind];
  if (e.kind === "pow") return mutants(e.base).map((base) => ({ ...e, base }));
  if (!key) return [];
  const negative = (part) => ({ kind: "mul", factors: [{ kind: "num", value: -1 }, part] });
  return e[key].flatMap((part, i) => [
    ...(e.kind === "call" || part.value === -1 ? [] : [{ ...e, [key]: e[key].toSpliced(i, 1) }]),
    ...(e.kind === "add" ? [{ ...e, terms: e.terms.with(i, negative(part)) }] : []),
    ...mutants(part).map((mutant) => ({ ...e, [key]: e[key].with(i, mutant) })),
  ]);
}

const replacing = ({ quantities, truth }, test, value) =>
  truth.map((old, i) => (test.test(quantities[i]) ? value(old, quantities[i]) : old));

export const SLIPS = {
  "one value": otherValues(1),
  "two values": otherValues(2),
  "three values": otherValues(3),
  "decimal point": (paper) => {
    const { name, value } = pick(paper.random, effective(paper));
    return withInputs(paper, { [name]: round(value * pick(paper.random, [10, 0.1, 0.1, 100, 0.01]), 10) });
  },
  swap: (paper) => {
    const [a, b] = shuffled(paper.random, effective(paper));
    return a.value === b.value ? undefined : withInputs(paper, { [a.name]: b.value, [b.name]: a.value });
  },
  rounding: (paper) => {
    const { api, model, quantities, random } = paper;
    const vague = effective(paper).filter(({ text }) => /^0\.\d+$/.test(text));
    const shifted = ({ text, value }) => value + between(random, -0.49, 0.49) * 10 ** (2 - text.length);
    const changes = Object.fromEntries(
      shuffled(random, vague)
        .slice(0, pick(random, [1, 2, 20]))
        .map((p) => [p.name, shifted(p)]),
    );
    return {
      values: valuesOf(api, api.withValues(model, changes, "printed"), quantities),
      isRight: hasCause("rounding"),
    };
  },
  "formula slip": (paper) => {
    const { api, model, random } = paper;
    const mutant = pick(random, mutants(api.symbolicR0(model)));
    const value = api.evaluate(mutant, (name) => model.parameters.find((p) => p.name === name).value);
    return value > 0 ? { values: replacing(paper, /^R0$/, () => value), isRight: hasCause("slip") } : undefined;
  },
  "R0 squared": (paper) => {
    const power = pick(paper.random, [2, 0.5]);
    const values = replacing(paper, paper.random() < 0.5 ? /^R0$/ : /^R0$|^sens/, (old, name) =>
      name === "R0" ? old ** power : old * power,
    );
    return { values, mayBeConvention: true, isRight: hasCause("square") };
  },
  "another split": ({ api, source, quantities }) => {
    if (!source.split) return undefined;
    const { infected } = api.infectionStructure(api.derive(api.modelFromYaml(source.yaml)));
    const model = api.modelFromYaml(
      `${source.yaml}\ninfected: [${infected}]\nnewInfections: ${JSON.stringify(source.split)}`,
    );
    // In a plain chain the other split gives exactly the square or the square root.
    return {
      values: valuesOf(api, api.derive(model), quantities),
      mayBeConvention: true,
      isRight: hasCause("square"),
    };
  },
  "per head": (paper) => {
    const { api, model, random } = paper;
    const { members } = api.networkOf(model).populations.find((each) => each.members.includes(0));
    const [total] = valuesOf(api, model, [members.map((i) => `diseaseFree.${model.states[i]}`).join(" + ")]);
    return {
      values: replacing(paper, pick(random, [/^R0$/, /^endemic/]), (old) => old / total),
      isRight: hasCause("per-head"),
    };
  },
  "baseline at 0": ({ api, model, quantities }) => {
    if (!quantities.some((quantity) => quantity.includes("control.none"))) return undefined;
    const controls = model.control.controls.map((control) => ({ ...control, off: 0 }));
    return {
      values: valuesOf(api, api.revised(model, { control: { ...model.control, controls } }), quantities),
      isRight: hasCause("baseline"),
    };
  },
  "finite time": ({ api, model, quantities, random }) => {
    const time = pick(random, [model.until, 30, 50, 100, 200]);
    const atTime = quantities.map((quantity) => quantity.replace(/^endemic\.(.*)/, `at($1, ${time})`));
    return { values: valuesOf(api, model, atTime), isRight: hasCause("finite-time") };
  },
  "another horizon": ({ api, model, quantities, random }) => {
    const until = pick(random, [20, 30, 40, 50, 100, 150]);
    const other = api.revised(model, { until, control: model.control && { ...model.control, horizon: until } });
    return {
      values: valuesOf(api, other, quantities),
      isRight: ({ cause }) => cause === "horizon" || cause === "variant",
    };
  },
  "another start": ({ api, model, quantities }) => {
    if (model.initial.length < 2) return undefined;
    return {
      values: valuesOf(api, model, quantities, { start: model.initial.at(-1).name }),
      isRight: hasCause("start"),
    };
  },
  "digit slip": ({ quantities, truth, random, print }) => {
    const printed = truth.map((value, i) => print(quantities[i], value));
    const i = pick(
      random,
      [...quantities.keys()].filter((k) => !quantities[k].startsWith("sens")),
    );
    const characters = [...printed[i]];
    const places = [...characters.keys()].filter(
      (k) => /[1-9]/.test(characters[k]) && !printed[i].slice(0, k).includes("e"),
    );
    const [a, b] = places.slice(pick(random, [0, 1]));
    const slips = [
      () =>
        b === a + 1 || characters[a + 1] === "."
          ? characters.with(a, characters[b]).with(b, characters[a]).join("")
          : printed[i],
      () => characters.with(a, String(1 + ((Number(characters[a]) + Math.floor(8 * random())) % 9))).join(""),
      () => `${printed[i].split("e")[0]}e${Number(printed[i].split("e")[1] ?? 0) + pick(random, [1, -1])}`,
    ];
    return b === undefined
      ? undefined
      : { printed: printed.with(i, pick(random, slips)()), isRight: hasCause("digits") };
  },
};

/** Papers for which any explanation would be a false one. */
export const CONTROLS = {
  correct: ({ truth }) => truth,
  "all numbers random": ({ truth, random }) => truth.map((value) => value * 5 ** between(random, -1, 1)),
  "all numbers off by up to 30%": ({ truth, random }) => truth.map((value) => value * between(random, 0.7, 1.3)),
  "one to three numbers random": ({ truth, random }) => {
    const wrong = shuffled(random, [...truth.keys()]).slice(0, pick(random, [1, 2, 3]));
    return truth.map((value, i) => (wrong.includes(i) ? value * 3 ** between(random, -1, 1) : value));
  },
};
