/** What `epiaudit compare --json` prints. */
import { toText } from "../../algebra/print.ts";
import type { FormedFlow } from "../../compare/papers/flow-matches.ts";
import type { Pair } from "../../compare/papers/pair.ts";
import type { ParameterUse } from "../../compare/papers/parameter-roles.ts";
import { roundTo } from "../../figures/numbers.ts";
import { relationPhrase } from "./relation.ts";

const flowJson = (side: FormedFlow | null) =>
  side && { from: side.flow.from, to: side.flow.to, rate: toText(side.shown), form: side.form };

function parameterJson(use: ParameterUse | null) {
  if (!use) return null;
  const { name, value, unit, status } = use.parameter;
  return { name, value: status === "missing" ? null : value, unit: unit ?? null, status, inverse: use.inverse };
}

export function pairJson(pair: Pair) {
  const { a, b, relation, aToB, bToA, complete } = pair;
  const direction = relation === "different" ? null : relation === "equivalent" ? "both" : bToA ? "a-in-b" : "b-in-a";
  const [special, general] = relation === "special-case" ? (bToA ? [a, b] : [b, a]) : [];
  const paired = pair.parameters.flatMap(({ a: x, b: y }) => (x && y ? [[x.parameter.name, y.parameter.name]] : []));
  return {
    format: 1,
    a: a.name,
    b: b.name,
    relation,
    summary: relationPhrase(pair),
    complete,
    direction,
    special: special?.name ?? null,
    general: general?.name ?? null,
    substitution: bToA ?? aToB,
    inverse: bToA && aToB,
    mapping: { states: Object.fromEntries(pair.states), parameters: Object.fromEntries(paired) },
    flows: pair.flows.map(({ status, role, a: x, b: y }) => ({ status, role, a: flowJson(x), b: flowJson(y) })),
    parameters: pair.parameters.map(({ role, a: x, b: y, ratio, obstacle }) => ({
      role,
      a: parameterJson(x),
      b: parameterJson(y),
      ratio: ratio && roundTo(ratio, 10),
      notCompared: obstacle,
    })),
    symbols: pair.symbols,
  };
}
