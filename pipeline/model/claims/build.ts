/** Parsed claims.yaml to checked claims. */
import { call, type Expr, sym } from "../../algebra/expr.ts";
import { canonicalName } from "../../algebra/names.ts";
import { toText } from "../../algebra/print.ts";
import { type ClaimEntry, claimsSchema } from "../claim-schema.ts";
import { declaredNames } from "../costates.ts";
import { InputError } from "../errors.ts";
import { readNumber, type Separators } from "../number-text.ts";
import { didYouMean } from "../spelling.ts";
import type { Model } from "../types.ts";
import { variantModel } from "../values.ts";
import { parseYaml, validate, type YamlSource } from "../yaml.ts";
import { type EntryKind, kindOf } from "./entry.ts";
import { readExpression, type Vocabulary } from "./expression.ts";
import { atEquilibrium, equilibriumOf, freePart, holdsControlsConstant } from "./meaning.ts";
import { separatorsFor, toleranceOf } from "./printed.ts";
import { controlNames } from "./references.ts";
import { type Cell, cellsOf } from "./table.ts";
import type { Claim, ClaimSet, Setting } from "./types.ts";

/** With tables expanded. Our largest paper has about 170. */
export const MAX_CLAIMS = 5000;

/** One cell of one entry, with all that is needed to read it. */
interface Reading extends Vocabulary {
  entry: ClaimEntry;
  cell: Cell;
  separators: Separators;
  locate: YamlSource["locate"];
}

export const claimsFromYaml = (text: string, model: Model): ClaimSet =>
  buildClaims(parseYaml(text, "claims.yaml"), model);

export function buildClaims(source: YamlSource, paper: Model): ClaimSet {
  if (source.data === null || source.data === undefined) return [];

  const entries = validate(claimsSchema, source).map((entry, i) => {
    const locate: YamlSource["locate"] = (path) => source.locate([i, ...path]);
    if ((entry.rows?.length ?? 1) * (entry.columns?.length ?? 1) > MAX_CLAIMS) throw tooMany(locate);
    return { entry, locate, cells: cellsOf(entry, locate) };
  });
  const numbers = ({ entry, cells }: (typeof entries)[number]): string[] =>
    entry.printed === undefined ? [] : cells.map((cell) => cell.value ?? "");
  const inFile = entries.flatMap(numbers);

  const claims = new Map<string, Claim>();
  let shared: ReadonlyMap<string, Expr> = new Map();
  for (const { entry, locate, cells } of entries) {
    const model =
      choice(entry, "variant", ["default", ...paper.variants.map(({ name }) => name)], cells, locate) ?? "default";
    const abbreviations = abbreviationsOf(entry, { model: variantModel(paper, model), abbreviations: shared }, locate);
    if (entry.let && Object.keys(entry).every((key) => ["let", "where", "note"].includes(key))) {
      shared = abbreviations;
      continue;
    }
    if (claims.size + cells.length > MAX_CLAIMS) throw tooMany(locate);
    const kind = kindOf(entry, locate);
    const separators = separatorsFor(entry, numbers({ entry, locate, cells }), inFile);
    const made = cells.flatMap((cell) => {
      const model = variantModel(paper, cell.fill(entry.variant ?? "default"));
      return claimsOf(kind, { model, abbreviations, entry, cell, separators, locate });
    });
    // A matrix is about one system, also in the cells that name no control.
    const constantControls = made.some((claim) => claim.constantControls);
    for (const claim of made) {
      if (claims.has(claim.id))
        throw new InputError(locate(["id"]), `the id "${claim.id}" is used twice`, "rename one");
      claims.set(claim.id, { ...claim, constantControls });
    }
  }
  const statements = [...claims.values()].filter(({ kind }) => kind === "statement").map(({ id }) => id);
  for (const { entry, locate, cells } of entries) choice(entry, "proves", statements, cells, locate);
  return [...claims.values()];
}

const tooMany = (locate: YamlSource["locate"]): InputError =>
  new InputError(locate([]), `the file has over ${MAX_CLAIMS} claims`, "keep only what the paper prints");

/** Checks that a key names one of the choices in every cell, and gives the first. */
function choice(
  entry: ClaimEntry,
  key: "variant" | "start" | "proves",
  choices: string[],
  cells: Cell[],
  locate: YamlSource["locate"],
): string | undefined {
  const written = entry[key];
  const values = written === undefined ? [] : cells.map((cell) => cell.fill(written));
  const unknown = values.find((value) => !choices.includes(value));
  if (unknown !== undefined)
    throw new InputError(locate([key]), `"${key}" cannot be "${unknown}"`, didYouMean(unknown, choices));
  return values[0];
}

function abbreviationsOf(entry: ClaimEntry, words: Vocabulary, locate: YamlSource["locate"]): Map<string, Expr> {
  const abbreviations = new Map(words.abbreviations);
  for (const [written, text] of entry.let ?? []) {
    const [name, location] = [canonicalName(written), locate(["let", written])];
    if (declaredNames(words.model).has(name))
      throw new InputError(location, `the model already declares "${name}"`, "choose another name");
    abbreviations.set(name, readExpression(text, { ...words, abbreviations }, location));
  }
  return abbreviations;
}

function settingOf(kind: EntryKind, reading: Reading): Omit<Setting, "constantControls"> {
  const { entry, cell, model, locate } = reading;
  const inputs = [...model.parameters.map(({ name }) => name), ...controlNames(model)];
  const symbolic = kind !== "printed" && kind !== "holds";
  const settable = symbolic ? [...inputs, ...model.states] : inputs;
  const set = [...(entry.set ?? [])].map(([written, text]) => {
    const [name, location] = [canonicalName(cell.fill(written)), locate(["set", written])];
    if (!settable.includes(name))
      throw new InputError(location, `"${name}" is not a parameter`, didYouMean(name, settable));
    const value = readExpression(cell.fill(text), reading, location);
    const free = model.states.includes(name) ? undefined : freePart(model, value);
    if (free) throw new InputError(location, `a parameter cannot depend on "${free}"`, "use parameters and numbers");
    return { name, value };
  });
  const variant = entry.variant && cell.fill(entry.variant);
  const start = choice(
    entry,
    "start",
    model.initial.map(({ name }) => name),
    [cell],
    locate,
  );
  return { set, start, variant: variant === "default" ? undefined : variant };
}

function claimsOf(kind: EntryKind, reading: Reading): Claim[] {
  const { entry, cell, model, separators, locate } = reading;
  type Key = "quantity" | "rootOf" | "holds" | "always" | "if" | "lyapunov" | "region" | "derivative";
  const text = (key: Key): string => cell.fill(entry[key] ?? "");
  const read = (key: Key): Expr => readExpression(text(key), reading, locate([key]), key === "quantity");
  const optional = (key: Key): Expr | undefined => (entry[key] === undefined ? undefined : read(key));
  const definite = (key: Key): Expr => {
    const [e, free] = [read(key), freePart(model, read(key))];
    if (!free) return e;
    const fix = model.states.includes(free)
      ? `write endemic.${free}, peak(${free}) or at(${free}, 10)`
      : 'enter it as a "formula"';
    throw new InputError(locate([key]), `"${free}" has no single value`, fix);
  };
  const setting = settingOf(kind, reading);
  const header = (written: string, exprs: Expr[], suffix = "") => ({
    ...setting,
    id: `${entry.id}${cell.suffix}${suffix}`,
    group: entry.id ?? "",
    where: cell.fill(entry.where ?? ""),
    note: entry.note,
    conclusion: entry.conclusion ?? false,
    written,
    constantControls: holdsControlsConstant(model, [...exprs, ...setting.set.map(({ name }) => sym(name))]),
  });
  const premise = optional("if");

  if (kind === "printed") {
    const [quantity, printed] = [definite("quantity"), readNumber(cell.value ?? "", separators, locate(cell.path))];
    const tolerance = toleranceOf(entry, printed.value, separators, locate(["tolerance"]));
    return [{ ...header(text("quantity"), [quantity]), kind: "number", quantity, printed, tolerance }];
  }
  if (kind === "formula" || kind === "rootOf") {
    const quantity = read("quantity");
    const printed =
      kind === "rootOf" ? read(kind) : readExpression(cell.fill(cell.value ?? ""), reading, locate(cell.path));
    const formula = atEquilibrium(model, printed, equilibriumOf(model, quantity));
    return [
      {
        ...header(text("quantity"), [quantity, formula]),
        kind: "formula",
        quantity,
        formula,
        root: kind === "rootOf",
        premise,
      },
    ];
  }
  if (kind === "lyapunov") {
    const [candidate, derivative] = [read(kind), optional("derivative")];
    const shared = {
      kind,
      candidate,
      at: entry.at ?? "endemic",
      premise,
      region: optional("region"),
      proves: entry.proves && cell.fill(entry.proves),
    };
    const claims = (["definite", "decreasing"] as const).map(
      (part): Claim => ({ ...header(toText(candidate), [candidate], `.${part}`), ...shared, part }),
    );
    if (!derivative) return claims;
    const quantity = call("dt", candidate);
    return [
      ...claims,
      {
        ...header(toText(quantity), [candidate, derivative], ".derivative"),
        kind: "formula",
        quantity,
        formula: derivative,
        root: false,
        premise,
      },
    ];
  }
  const condition = kind === "holds" ? definite(kind) : read(kind);
  if (condition.kind !== "call" && !/\.(stable|globallyStable|exists|forward|backward)$/.test(toText(condition))) {
    throw new InputError(locate([kind]), `"${text(kind)}" is not a condition`, "write a comparison, such as R0 < 1");
  }
  const written = premise ? `if ${text("if")} then ${text(kind)}` : text(kind);
  const statement = cell.fill(entry.statement ?? written);
  return [
    {
      ...header(written, [condition]),
      kind: "statement",
      statement,
      condition,
      general: kind === "always",
      premise,
      over: rangesOf(reading),
    },
  ];
}

function rangesOf({ entry, cell, model, separators, locate }: Reading): { name: string; min: number; max: number }[] {
  const parameters = model.parameters.map(({ name }) => name);
  return [...(entry.over ?? [])].map(([written, ends]) => {
    const [name, location] = [canonicalName(cell.fill(written)), locate(["over", written])];
    if (!parameters.includes(name))
      throw new InputError(location, `"${name}" is not a parameter`, didYouMean(name, parameters));
    const [min, max] = ends.map((end) => readNumber(end, separators, location).value);
    if (min > max) throw new InputError(location, `the range of "${name}" is reversed`, `write [${max}, ${min}]`);
    return { name, min, max };
  });
}
