/** One expression of a claim, from its text: abbreviations are written out, and every name and argument is checked. */
import { call, type Expr, sym } from "../../algebra/expr.ts";
import { ExpressionError, parse } from "../../algebra/parse.ts";
import { mapChildren, namesIn, treeSize } from "../../algebra/tree.ts";
import { COSTATE_LETTERS, costateNames, declaredNames } from "../costates.ts";
import { InputError, type Location } from "../errors.ts";
import { looksLikeLatex, parseLatexExpression } from "../latex/expression.ts";
import { didYouMean } from "../spelling.ts";
import type { Model } from "../types.ts";
import {
  asSegment,
  CLAIM_FUNCTIONS,
  COMPUTED_R0,
  CURVE_FUNCTIONS,
  controlNames,
  knownNames,
  referenceOf,
  scenarioNamed,
} from "./references.ts";

/** Nodes of a claim with its abbreviations written out; the longest of our papers has about 400. */
export const MAX_CLAIM_SIZE = 50_000;

export interface Vocabulary {
  model: Model;
  abbreviations: ReadonlyMap<string, Expr>;
}

/** In a `quantity`, R0 is the computed one even if the model declares an input of that name. */
export function readExpression(text: string, words: Vocabulary, location: Location, isQuantity = false): Expr {
  const written = syntaxOf(withSegments(text, words.model), words, location);
  const resolved = resolve(written, { ...words, location, isQuantity }, false);
  if (treeSize(resolved) > MAX_CLAIM_SIZE) {
    throw new InputError(
      location,
      `it has over ${MAX_CLAIM_SIZE} parts with its abbreviations written out`,
      "split it",
    );
  }
  return resolved;
}

/** Lets a scenario or variant be called `no-quarantine`, which would otherwise read as a difference. */
function withSegments(text: string, model: Model): string {
  const names = [...model.variants, ...(model.control?.scenarios ?? [])].map(({ name }) => name);
  return names.reduce(
    (result, name) =>
      result
        .replaceAll(`.${name}.`, `.${asSegment(name)}.`)
        .replaceAll(`cheapest(${name})`, `cheapest(${asSegment(name)})`),
    text,
  );
}

function costateAliases(model: Model): Map<string, string> {
  if (!model.control) return new Map();
  const names = costateNames(model);
  return new Map(
    COSTATE_LETTERS.flatMap((letter) =>
      model.states.flatMap((state, i) => [
        [`${letter}_${state}`, names[i]] as const,
        [`${letter}_${i + 1}`, names[i]] as const,
      ]),
    ),
  );
}

/** `\beta_{1}*S` is in both languages, so LaTeX is tried only when ours does not read the text into known names. */
function syntaxOf(text: string, { model, abbreviations }: Vocabulary, location: Location): Expr {
  try {
    if (!looksLikeLatex(text)) return parse(text, { functions: CLAIM_FUNCTIONS });
    const known = new Set([
      "R0",
      "t",
      ...declaredNames(model),
      ...abbreviations.keys(),
      ...costateAliases(model).keys(),
    ]);
    const plain = parsedOrUndefined(text);
    if (plain && [...namesIn(plain)].every((name) => known.has(name) || name.includes("."))) return plain;
    return parseLatexExpression(text, known);
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    throw new InputError(location, error.message, error.fix);
  }
}

function parsedOrUndefined(text: string): Expr | undefined {
  try {
    return parse(text, { functions: CLAIM_FUNCTIONS });
  } catch (error) {
    if (error instanceof ExpressionError) return undefined;
    throw error;
  }
}

interface Context extends Vocabulary {
  location: Location;
  isQuantity: boolean;
}

function resolve(e: Expr, context: Context, inCurve: boolean): Expr {
  if (e.kind === "name") return resolveName(e.name, context, inCurve);
  const declared = (name: string): boolean => context.abbreviations.has(name) || !!referenceOf(context.model, name);
  if (e.kind === "pow" && e.base.kind === "name" && e.base.name === "e" && !declared("e")) {
    return call("exp", resolve(e.exponent, context, inCurve));
  }
  if (e.kind !== "call" || !CLAIM_FUNCTIONS.has(e.fn))
    return mapChildren(e, (child) => resolve(child, context, inCurve));
  if (e.fn === "cheapest") {
    const [scenario] = e.args;
    if (scenario.kind === "name" && scenarioNamed(context.model, scenario.name)) return e;
    const names = context.model.control?.scenarios.map(({ name }) => name) ?? [];
    throw new InputError(
      context.location,
      "cheapest takes a scenario",
      didYouMean(scenario.kind === "name" ? scenario.name : "", names),
    );
  }
  const curve = CURVE_FUNCTIONS.has(e.fn);
  const args = e.args.map((arg, i) => resolve(arg, context, curve ? i === 0 : inCurve));
  const fault =
    inCurve && curve
      ? `${e.fn} cannot stand within another function of time`
      : argumentFault(e.fn, args, context.model);
  if (fault) throw new InputError(context.location, fault, "see docs/claims.md");
  return call(e.fn, ...args);
}

function resolveName(name: string, { model, abbreviations, location, isQuantity }: Context, inCurve: boolean): Expr {
  const abbreviation = abbreviations.get(name);
  if (abbreviation) return abbreviation;
  const reference = referenceOf(model, name, inCurve);
  if ((name === "R0" && isQuantity) || (name === "R_0" && !reference))
    return sym(declaredNames(model).has("R0") ? COMPUTED_R0 : "R0");
  if (reference?.kind === "series" && !inCurve) {
    throw new InputError(
      location,
      `"${name}" is a curve in time`,
      `write final(${name}), peak(${name}) or at(${name}, 10)`,
    );
  }
  if (reference) return sym(name);
  if (name === "pi") return call("pi");
  // In optimal control a star marks the optimum and not an equilibrium.
  const unstarred = name.replace(/^endemic\./, "");
  const alias = costateAliases(model).get(unstarred) ?? controlNames(model).find((control) => control === unstarred);
  if (alias) return sym(alias);
  const forms = name.includes(".")
    ? "see docs/claims.md for the quantities"
    : 'declare it in model.yaml, or here under "let"';
  throw new InputError(
    location,
    `unknown name "${name}"`,
    didYouMean(name, [...knownNames(model), ...abbreviations.keys()], forms),
  );
}

function argumentFault(fn: string, args: Expr[], model: Model): string | undefined {
  const kindOf = (arg: Expr): string | undefined =>
    arg.kind === "name" ? referenceOf(model, arg.name, true)?.kind : undefined;
  const isIndex = (arg: Expr): boolean =>
    arg.kind === "num" && Number.isInteger(arg.value) && arg.value >= 1 && arg.value <= model.states.length;
  const upTo = `a whole number from 1 to ${model.states.length}`;
  if (fn.endsWith("jacobian")) {
    return args.every((arg) => isIndex(arg) || kindOf(arg) === "state")
      ? undefined
      : `${fn} takes two states, or for each ${upTo}`;
  }
  if (fn.includes(".")) return isIndex(args[0]) ? undefined : `the first argument of ${fn} is ${upTo}`;
  if (fn === "mostSensitive")
    return args.every((arg) => kindOf(arg) === "parameter") ? undefined : `${fn} takes parameters`;
  if (fn === "diff") {
    const byName = ["parameter", "state", "control", "costate", "time"].includes(kindOf(args[1]) ?? "");
    return byName ? undefined : "the second argument of diff is a parameter, state or control";
  }
  return CURVE_FUNCTIONS.has(fn) ? curveFault(fn, args, model) : undefined;
}

function curveFault(fn: string, [curve, ...rest]: Expr[], model: Model): string | undefined {
  const runs = new Set<string>();
  for (const name of namesIn(curve)) {
    const kind = referenceOf(model, name, true)?.kind;
    if (kind === "control" || kind === "costate")
      return `"${name}" has no curve; write control.<scenario>.<name> for a control`;
    if (kind === "state" || kind === "definition" || kind === "series" || kind === "variant")
      runs.add(name.replace(/[^.]*$/, ""));
  }
  if (runs.size !== 1) return `${fn} takes a curve of one run, such as I or control.<scenario>.I`;
  if (rest.length === 1 && fn !== "at" && fn !== "crossing")
    return `${fn} takes either no times or both ends of a window`;
  const isControl = curve.kind === "name" && controlNames(model).includes(curve.name.split(".").at(-1) ?? "");
  if (/^(reaches|leaves)/.test(fn) && !isControl) return `${fn} takes a control, as in control.<scenario>.u`;
  const needsEnd = fn === "final" || (fn === "integral" && rest.length === 0);
  if (needsEnd && runs.has("") && model.until === undefined)
    return `${fn} needs an end time: set "until" in model.yaml, or give the times`;
  return undefined;
}
