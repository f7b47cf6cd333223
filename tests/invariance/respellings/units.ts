/**
 * Other units of time and of the states. Where the parameters can carry the change, only their values move. Otherwise
 * the factor is written into the equations. Labels of units are dropped, as they no longer hold.
 */
import { differentiate } from "../../../pipeline/algebra/differentiate.ts";
import { evaluate } from "../../../pipeline/algebra/evaluate.ts";
import { mul, num, sum, termsOf } from "../../../pipeline/algebra/expr.ts";
import { parse } from "../../../pipeline/algebra/parse.ts";
import { toText } from "../../../pipeline/algebra/print.ts";
import { namesIn, nodesWhere } from "../../../pipeline/algebra/tree.ts";
import { WRITTEN_DIGITS } from "./forms.ts";
import {
  type ClaimData,
  inline,
  type ModelData,
  mapClaims,
  mapEquations,
  mapValues,
  plainValue,
  type Respelling,
  swapNames,
  valueIn,
  withValue,
} from "./paper.ts";

const DAYS = 365;
/** A power of ten, so that a printed number keeps its digits. */
const DECADES = 6;
const HEADS = 10 ** DECADES;
/** The entries of the linear system are of order one, so what elimination leaves below this is rounding error. */
const NEGLIGIBLE = 1e-8;
/** Powers are small fractions, and are rounded to the nearest multiple of one over this. */
const POWER_GRID = 1e6;

const rounded = (value: number): number => Number(value.toPrecision(WRITTEN_DIGITS));

/** A solution of the rows [A | b] whose free unknowns are 0, by Gauss-Jordan elimination; undefined if there is none. */
function basicSolution(rows: number[][], unknowns: number): number[] | undefined {
  const pivots = new Map<number, number[]>();
  const free = new Set(rows);
  for (let j = 0; j < unknowns; j++) {
    const [pivot] = [...free].sort((a, b) => Math.abs(b[j]) - Math.abs(a[j]));
    if (Math.abs(pivot[j]) < NEGLIGIBLE) continue;
    free.delete(pivot);
    pivots.set(j, pivot);
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[j] / pivot[j];
      for (const k of row.keys()) row[k] -= factor * pivot[k];
    }
  }
  if (![...free].every((row) => Math.abs(row[unknowns]) < NEGLIGIBLE)) return undefined;
  return Array.from({ length: unknowns }, (_, j) => {
    const row = pivots.get(j);
    return row ? Math.round((POWER_GRID * row[unknowns]) / row[j]) / POWER_GRID : 0;
  });
}

/** Powers b with f(c^statePower x; c^b p) = c f(x; p) for every c, by Euler's relation; undefined if there are none. */
function powersOf(model: ModelData, statePower: 0 | 1, random: () => number): Record<string, number> | undefined {
  const values = Object.entries(mapValues(model.parameters, plainValue));
  const derived = values.filter(([, value]) => typeof value === "string" && namesIn(parse(value)).size > 0);
  const definitions = { ...model.definitions, ...mapValues(Object.fromEntries(derived), String) };
  const rates = Object.values(model.equations).map((text) => parse(inline(String(text), definitions)));
  if (model.control || rates.some((rate) => namesIn(rate).has("t"))) return undefined;

  const powers = rates.flatMap((rate) => nodesWhere(rate, ({ kind }) => kind === "pow"));
  const exponents = powers.flatMap((e) => (e.kind === "pow" ? [...namesIn(e.exponent)] : []));
  const hasRange = (name: string): boolean => ["min", "max"].some((key) => key in Object(model.parameters[name]));
  const movable = values.flatMap(([name]) =>
    name in definitions || exponents.includes(name) || hasRange(name) ? [] : name,
  );
  // In `beta*S*I/N` either parameter could carry the unit of the states, but it is the population that has it.
  if (statePower === 1) movable.sort((a, b) => (valueIn(model, b) || 0) - (valueIn(model, a) || 0));
  const states = Object.keys(model.equations);
  const rows = Array.from({ length: movable.length + 3 }).flatMap(() => {
    const point = Object.fromEntries([...states, ...movable].map((name) => [name, 0.5 + random()]));
    const at = (name: string): number => point[name] ?? valueIn(model, name);
    return rates.map((rate) => {
      const share = (name: string): number => at(name) * evaluate(differentiate(rate, name), at);
      const ofStates = states.reduce((total, state) => total + share(state), 0);
      return [...movable.map(share), evaluate(rate, at) - statePower * ofStates];
    });
  });
  const solution = basicSolution(rows, movable.length);
  return solution && Object.fromEntries(movable.map((name, j) => [name, solution[j]]));
}

function unlabelled({ units: _dropped, ...model }: ModelData): ModelData {
  const parameters = mapValues(model.parameters, (parameter) => {
    if (typeof parameter !== "object" || parameter === null) return parameter;
    const { unit: _label, ...rest } = parameter;
    return rest;
  });
  return { ...model, parameters };
}

const startTimes = (model: ModelData, factor: number): ModelData["initial"] =>
  mapValues(model.initial, (value) => (value === null ? null : rounded(factor * valueIn(model, value))));

const parametersTimes = (model: ModelData, factor: number, powers: Record<string, number>): ModelData["parameters"] =>
  mapValues(model.parameters, (parameter, name) =>
    powers[name] && plainValue(parameter) !== null
      ? withValue(parameter, rounded(valueIn(model, name) * factor ** powers[name]))
      : parameter,
  );

export const inYears: Respelling = (spelling, random) => {
  const model = unlabelled(spelling.model);
  const powers = powersOf(model, 0, random);
  const inDays = (text: string): string => swapNames(text, { t: `(${DAYS}*t)` });
  const moved = powers
    ? { ...model, parameters: parametersTimes(model, DAYS, powers), initial: startTimes(model, 1) }
    : mapEquations(model, (text) => `${DAYS}*(${inDays(text)})`, inDays);
  const control = moved.control && { control: { ...moved.control, horizon: moved.control.horizon / DAYS } };
  return { ...spelling, model: { ...moved, ...control }, timeScale: spelling.timeScale * DAYS };
};

function printedInHeads(printed: unknown): unknown {
  if (typeof printed !== "string") return mapValues(Object(printed), printedInHeads);
  const [digits, exponent = 0] = printed.split("e");
  return `${digits}e${Number(exponent) + DECADES}`;
}

/** A state or a row of a table, alone or at an equilibrium or the start. */
const PLACED_NAME = /(?<![\w.$])((?:endemic|diseaseFree|initial)\.)?(\$row|[A-Za-z_]\w*)(?![\w.(])/g;

export const inHeads: Respelling = (spelling, random) => {
  const model = unlabelled(spelling.model);
  const powers = powersOf(model, 1, random);
  const asShares = (text: string): string =>
    text.replace(PLACED_NAME, (whole, place, name) =>
      Object.hasOwn(model.equations, name) || (place && name === "$row") ? `(${whole}/${HEADS})` : whole,
    );
  const reprinted = (claim: ClaimData): ClaimData =>
    claim.printed && asShares(String(claim.quantity)) === `(${claim.quantity}/${HEADS})`
      ? { ...claim, printed: printedInHeads(claim.printed) }
      : claim;
  const rate = (text: string): string =>
    toText(sum(termsOf(parse(asShares(text))).map((term) => mul(num(HEADS), term))));
  const moved = powers
    ? { ...model, parameters: parametersTimes(model, HEADS, powers) }
    : mapEquations(model, rate, asShares);
  return {
    ...spelling,
    model: { ...moved, initial: startTimes(model, HEADS) },
    claims: powers ? spelling.claims.map(reprinted) : mapClaims(spelling.claims, asShares),
    scale: spelling.scale * HEADS,
  };
};
