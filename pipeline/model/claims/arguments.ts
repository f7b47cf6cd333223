/** What is wrong with the arguments of a claim's function, if anything. */

import { type Expr, sym } from "../../algebra/expr.ts";
import { namesIn } from "../../algebra/tree.ts";
import type { Model } from "../types.ts";
import { inline, variantModel } from "../values.ts";
import { curveOf } from "./curve.ts";
import { claimFunctionIn } from "./meaning.ts";
import { type Application, controlNames, type Reference, rowOf } from "./quantities.ts";
import { readsCurve, referenceOf } from "./references.ts";

export function argumentFault(fn: string, use: Application, model: Model): string | undefined {
  const [{ args }, { takes }] = [use, rowOf(use)];
  const kindOf = (arg: Expr): string | undefined =>
    arg.kind === "name" ? referenceOf(model, arg.name, true)?.kind : undefined;
  const isIndex = (arg: Expr): boolean =>
    arg.kind === "num" && Number.isInteger(arg.value) && arg.value >= 1 && arg.value <= model.states.length;
  const upTo = `a whole number from 1 to ${model.states.length}`;
  if (takes === "states") {
    return args.every((arg) => isIndex(arg) || kindOf(arg) === "state")
      ? undefined
      : `${fn} takes two states, or for each ${upTo}`;
  }
  if (takes === "rank") return isIndex(args[0]) ? undefined : `the first argument of ${fn} is ${upTo}`;
  if (takes === "parameters")
    return args.every((arg) => kindOf(arg) === "parameter" || kindOf(arg) === "control")
      ? undefined
      : `${fn} takes parameters`;
  if (takes === "formula and variable") {
    const byName = ["parameter", "state", "control", "costate", "time"].includes(kindOf(args[1]) ?? "");
    return byName ? undefined : `the second argument of ${fn} is a parameter, state or control`;
  }
  return readsCurve(use) ? curveFault(fn, use, model) : undefined;
}

/** What a name in a curve is, under its variant if it names one. */
function kindWithin(model: Model, name: string): Reference["kind"] | undefined {
  const reference = referenceOf(model, name, true);
  return reference?.kind === "variant"
    ? kindWithin(variantModel(model, reference.variant), reference.name)
    : reference?.kind;
}

function curveFault(fn: string, use: Application, model: Model): string | undefined {
  const [[curve, ...rest], { takes, arity }] = [use.args, rowOf(use)];
  const inner = claimFunctionIn(curve);
  if (inner) return `${inner} cannot stand within ${fn}`;
  const [runs, controls] = [new Set<string>(), controlNames(model)];
  for (const name of namesIn(curve)) {
    const kind = kindWithin(model, name);
    if (kind === "control" || kind === "costate")
      return `"${name}" has no curve; write control.<scenario>.<name> for a control`;
    const { variant = "", scenario = "" } = curveOf(model, sym(name));
    if (kind === "state" || kind === "definition" || kind === "series") runs.add(JSON.stringify([variant, scenario]));
    else if (kind !== "parameter" && kind !== "time") return `"${name}" cannot stand within ${fn}; put it outside`;
    if (kind === "definition" && controls.some((control) => namesIn(inline(model, sym(name))).has(control)))
      return `"${name}" needs a control; write control.<scenario>.${name}`;
  }
  if (runs.size !== 1) return `${fn} takes a curve of one run, such as I or control.<scenario>.I`;
  if (rest.length === 1 && arity?.[1] === 3) return `${fn} takes either no times or both ends of a window`;
  const { expr, variant, scenario } = curveOf(model, curve);
  const isControl = expr.kind === "name" && controls.includes(expr.name);
  if (takes === "control" && !isControl) return `${fn} takes a control, as in control.<scenario>.u`;
  const needsEnd = fn === "final" || (fn === "integral" && rest.length === 0);
  if (needsEnd && !variant && !scenario && model.until === undefined)
    return `${fn} needs an end time: set "until" in model.yaml, or give the times`;
  return undefined;
}
