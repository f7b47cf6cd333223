/** What a claim is about, for a reader. */

import { type Expr, sym } from "../../algebra/expr.ts";
import { toText } from "../../algebra/print.ts";
import { curveOf } from "../../model/claims/curve.ts";
import { CURVE_FUNCTIONS, type Reference, referenceOf } from "../../model/claims/references.ts";
import type { Claim } from "../../model/claims/types.ts";
import type { Model } from "../../model/types.ts";
import { variantModel } from "../../model/values.ts";
import type { Prose } from "../../network/outcome.ts";
import { listed, shown } from "../words.ts";

const PLACES = new Map([
  ["diseaseFree", " at the disease-free state"],
  ["endemic", " at the endemic equilibrium"],
]);

export const placeOf = (at: string): Prose => PLACES.get(at) ?? "";

const CURVE_WORDS: Record<string, (curve: Prose, first: string) => Prose> = {
  at: (curve, time) => `${curve} at time ${time}`,
  final: (curve) => `final ${curve}`,
  peak: (curve) => `peak of ${curve}`,
  peakTime: (curve) => `time of the peak of ${curve}`,
  trough: (curve) => `lowest ${curve}`,
  troughTime: (curve) => `time of the lowest ${curve}`,
  integral: (curve) => `integral of ${curve}`,
  crossing: (curve, level) => `time at which ${curve} reaches ${level}`,
  reachesMax: (curve) => `time at which ${curve} reaches its upper bound`,
  leavesMax: (curve) => `time at which ${curve} leaves its upper bound`,
  reachesMin: (curve) => `time at which ${curve} reaches its lower bound`,
  leavesMin: (curve) => `time at which ${curve} leaves its lower bound`,
};

function describeReference(model: Model, reference: Reference): Prose | undefined {
  switch (reference.kind) {
    case "R0":
      return shown("R0");
    case "hamiltonian":
      return "Hamiltonian";
    case "sensitivity":
      return `index of ${shown(reference.parameter)}`;
    case "endemicIndex":
      return `index of ${shown(`endemic.${reference.state}`)} to ${shown(reference.parameter)}`;
    case "threshold":
      return `${shown(reference.parameter)} at which \`R0 = 1\``;
    case "prcc":
    case "sobol":
    case "sobolTotal":
      return `${{ prcc: "PRCC", sobol: "first-order Sobol index", sobolTotal: "total Sobol index" }[reference.kind]} of ${shown(reference.parameter)}`;
    case "rate":
    case "controlled":
      return `${reference.kind === "rate" ? "" : "controlled "}equation for ${shown(reference.state)}`;
    case "costateRate":
      return `costate equation for ${shown(reference.state)}`;
    case "law":
      return `law for ${shown(reference.control)}`;
    case "stationarity":
      return `stationarity condition for ${shown(reference.control)}`;
    case "property":
      return `${reference.property}${PLACES.get(reference.at)}`;
    case "scenario":
      return `${reference.result === "J" ? shown("J") : reference.result} in scenario ${reference.scenario}`;
    case "variant":
      return `${describeQuantity(variantModel(model, reference.variant), sym(reference.name))} (${reference.variant})`;
    default:
      return undefined;
  }
}

/** `written` stands in for an expression that has no words of its own. */
export function describeQuantity(model: Model, e: Expr, written = toText(e)): Prose {
  const reference = e.kind === "name" ? referenceOf(model, e.name) : undefined;
  if (reference) return describeReference(model, reference) ?? shown(e);
  if (e.kind !== "call") return shown(written);
  const [first, second, third] = e.args.map(toText);
  if (CURVE_FUNCTIONS.has(e.fn)) {
    const { expr, scenario, variant } = curveOf(model, e.args[0]);
    const run = `${scenario ? ` in scenario ${scenario}` : ""}${variant ? ` (${variant})` : ""}`;
    return `${CURVE_WORDS[e.fn](shown(expr), second)}${third ? ` from time ${second} to ${third}` : ""}${run}`;
  }
  const [fn, place] = [e.fn.split(".").at(-1), PLACES.get(e.fn.split(".")[0]) ?? ""];
  if (fn === "jacobian") return `Jacobian entry (${first}, ${second})${place}`;
  if (fn === "coefficient") return `characteristic coefficient ${shown(`a_${first}`)}${place}`;
  if (fn === "eigenvalue") return `eigenvalue ${first}${place}`;
  if (fn === "dt") return `time derivative of ${first.length > 40 ? "the function" : shown(first)}`;
  return fn === "diff" ? `derivative of ${shown(first)} by ${shown(second)}` : shown(written);
}

export function labelOf(model: Model, claim: Claim): Prose {
  const changes = claim.set.map(({ name, value }) => {
    const [factor, base] =
      value.kind === "mul" && value.factors.length === 2
        ? value.factors.toSorted((a) => (a.kind === "num" ? -1 : 1))
        : [];
    if (factor?.kind !== "num" || base.kind !== "name" || base.name !== name)
      return shown(`${name} = ${toText(value)}`);
    return `${shown(name)} ${factor.value > 1 ? "up" : "down"} ${Number((100 * Math.abs(factor.value - 1)).toPrecision(6))}%`;
  });
  const setting = `${changes.length > 0 ? ` with ${listed(changes)}` : ""}${claim.start ? ` from start ${claim.start}` : ""}${claim.variant ? ` (${claim.variant})` : ""}`;
  if (claim.kind === "statement")
    return `${claim.statement.replace(/\.$/, "")}${claim.variant ? ` (${claim.variant})` : ""}`;
  if (claim.kind === "lyapunov")
    return `Lyapunov function ${claim.part === "definite" ? "is positive definite" : "never rises"}${setting}`;
  const root = claim.kind === "formula" && claim.root ? "equation for " : "";
  return `${root}${describeQuantity(model, claim.quantity, claim.written)}${setting}`;
}
