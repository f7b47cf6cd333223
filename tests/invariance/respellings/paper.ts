/** A model and its claims as plain data, and ways to rewrite every expression in them. */
import { evaluate } from "../../../pipeline/algebra/evaluate.ts";
import { parse } from "../../../pipeline/algebra/parse.ts";

export type Value = number | string | null;
export type Parameter = Value | { value: Value; unit?: string; min?: number; max?: number; description?: string };
export type Expressions = Record<string, string | number>;

/** The keys of model.yaml that a respelling carries along. */
export interface ModelData {
  equations: Expressions;
  definitions?: Expressions;
  parameters: Record<string, Parameter>;
  initial: Record<string, Value>;
  units?: { time?: string; states?: string };
  control?: { controls: Record<string, object>; equations: Expressions; minimize: string; horizon: number };
}

/** An entry of claims.yaml. It must name states and not number them, and print no time and no rate. */
export type ClaimData = Record<string, unknown>;

export interface Spelling {
  model: ModelData;
  claims: ClaimData[];
  /** The new name of each original one that has changed. */
  names: Record<string, string>;
  /** The states are this many times the original ones. */
  scale: number;
  /** A unit of time is this many original ones. */
  timeScale: number;
}

export type Respelling = (spelling: Spelling, random: () => number) => Spelling;
type Rewrite = (text: string) => string;

export const mapValues = <A, B>(record: Record<string, A>, change: (value: A, key: string) => B): Record<string, B> =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));

export const shuffled = <T>(items: readonly T[], random: () => number): T[] =>
  items
    .map((item) => ({ item, rank: random() }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);

/** A name that is no function and no exponent of a number. Claims hold `$row`, so the parser cannot read them. */
const NAME = /(?<![\w$])[A-Za-z_]\w*(?!\w*\()/g;

export const swapNames = (text: string, table: Record<string, string>): string =>
  text.replace(NAME, (name) => (Object.hasOwn(table, name) ? table[name] : name));

export function inline(text: string, definitions: Expressions): string {
  const next = swapNames(
    text,
    mapValues(definitions, (body) => `(${body})`),
  );
  return next === text ? text : inline(next, definitions);
}

export const plainValue = (parameter: Parameter): Value =>
  typeof parameter === "object" && parameter !== null ? parameter.value : parameter;

export const withValue = (parameter: Parameter, value: Value): Parameter =>
  typeof parameter === "object" && parameter !== null ? { ...parameter, value } : value;

/** The value of an expression at a point. Other names take the model's values, and a blank is NaN. */
export function valueIn(model: ModelData, text: Value, point: Record<string, number> = {}): number {
  if (typeof text !== "string") return text ?? Number.NaN;
  const known = { pi: Math.PI, ...model.initial, ...mapValues(model.parameters, plainValue), ...model.definitions };
  const values: Record<string, Value> = { ...known, ...point };
  return evaluate(parse(text), (name) => valueIn(model, values[name], point));
}

/** Rewrites the equations, also those under control, and the definitions and the objective with `others`. */
export function mapEquations(
  model: ModelData,
  equation: (text: string, state: string) => string,
  others: Rewrite = (text) => text,
): ModelData {
  const each = (equations: Expressions) => mapValues(equations, (text, state) => equation(String(text), state));
  const { control, definitions } = model;
  return {
    ...model,
    equations: each(model.equations),
    ...(definitions && { definitions: mapValues(definitions, (text) => others(String(text))) }),
    ...(control && { control: { ...control, equations: each(control.equations), minimize: others(control.minimize) } }),
  };
}

const KEYS_WITHOUT_NAMES = ["id", "at", "where", "note", "statement", "reason", "tolerance"];

/** Rewrites the expressions of claims with `expression`, and the labels of their tables with `label`. */
export function mapClaims(claims: ClaimData[], expression: Rewrite, label: Rewrite = (text) => text): ClaimData[] {
  const walk = (value: unknown, leaf: Rewrite): unknown => {
    if (typeof value === "string") return leaf(value);
    if (Array.isArray(value)) return value.map((item) => walk(item, leaf));
    if (typeof value !== "object" || value === null) return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [label(key), walk(item, leaf)]));
  };
  return claims.map((claim) =>
    mapValues(claim, (value, key) => {
      if (KEYS_WITHOUT_NAMES.includes(key)) return value;
      return walk(value, key === "printed" ? String : key === "rows" || key === "columns" ? label : expression);
    }),
  );
}
