/**
 * Dimensional analysis of one dimension at a time. Each name has an unknown power, the equations give linear relations
 * between those powers, and a declared unit is one more relation, which either fits or does not.
 */

import { type Expr, isNumber, termsOf } from "../../../algebra/expr.ts";
import { namesIn } from "../../../algebra/tree.ts";
import { namesReached } from "../../../model/build/definitions.ts";
import { TIME } from "../../../model/names.ts";
import type { DerivedModel } from "../../../network/derived-model.ts";

/** A linear combination of unknown powers; the key `CONSTANT` holds its constant. */
type Form = Map<string, number>;
const CONSTANT = "";
/** Powers are small whole numbers, halves and logarithms, so anything smaller is rounding. */
const NEGLIGIBLE = 1e-9;

function plus(a: Form, b: Form, factor: number): Form {
  const total = new Map(a);
  for (const [name, weight] of b) {
    const next = (total.get(name) ?? 0) + factor * weight;
    if (Math.abs(next) < NEGLIGIBLE) total.delete(name);
    else total.set(name, next);
  }
  return total;
}

const powerOf = (name: string): Form => new Map([[name, 1]]);

export interface Powers {
  /** Fixes a name's power. If it is already fixed otherwise, changes nothing and returns what it is. */
  declare(name: string, power: number): number | undefined;
  /** The name's power, if it is fixed. */
  of(name: string): number | undefined;
}

/** Sparse Gaussian elimination. `known` comes before the equations; a relation that contradicts earlier ones is dropped. */
export function powersIn(model: DerivedModel, known: [name: string, power: number][]): Powers {
  const solved = new Map<string, Form>();
  const reduced = (form: Form): Form => {
    let rest = form;
    for (let name = firstSolved(rest); name !== undefined; name = firstSolved(rest)) {
      rest = plus(rest, solved.get(name) ?? rest, -(rest.get(name) ?? 0));
    }
    return rest;
  };
  const firstSolved = (form: Form): string | undefined => [...form.keys()].find((name) => solved.has(name));
  const relate = (form: Form): void => {
    const rest = reduced(form);
    const pivot = [...rest.keys()].find((name) => name !== CONSTANT);
    if (pivot !== undefined) solved.set(pivot, plus(new Map(), rest, 1 / (rest.get(pivot) ?? 1)));
  };
  const of = (name: string): number | undefined => {
    const rest = reduced(powerOf(name));
    return [...rest.keys()].every((key) => key === CONSTANT) ? (rest.get(CONSTANT) ?? 0) : undefined;
  };
  const declare = (name: string, power: number): number | undefined => {
    const needed = of(name);
    relate(plus(powerOf(name), powerOf(CONSTANT), -power));
    return needed !== undefined && Math.abs(needed - power) > NEGLIGIBLE ? needed : undefined;
  };
  for (const [name, power] of known) declare(name, power);
  for (const relation of relationsIn(model)) relate(relation);
  return { declare, of };
}

/** Each form must be zero. A written number may carry any unit, as in `0.1*I` and `mu/365`, so it yields no relation. */
function relationsIn(model: DerivedModel): Form[] {
  const relations: Form[] = [];
  const equate = (a: Form | undefined, b: Form | undefined): void => {
    if (a && b) relations.push(plus(a, b, -1));
  };
  const parametric = new Set(model.parameters.map(({ name }) => name));
  const hasParameter = (e: Expr): boolean => [...namesIn(e)].some((name) => parametric.has(name));
  const alike = (parts: (Form | undefined)[]): Form | undefined => {
    const first = parts.find(Boolean);
    for (const part of parts) if (part !== first) equate(part, first);
    return first;
  };
  const formOf = (e: Expr): Form | undefined => {
    switch (e.kind) {
      case "num":
        return undefined;
      case "name":
        return powerOf(e.name);
      case "add":
        // The 1 of `1 - p` and `1 + k*I` is a pure number, but that of `1 + I` may be one head.
        return alike(
          e.terms.map((term) =>
            isNumber(term, 1) && e.terms.every((t) => t === term || hasParameter(t)) ? new Map() : formOf(term),
          ),
        );
      case "mul": {
        const parts = e.factors.filter((factor) => !isNumber(factor, -1)).map(formOf);
        return parts.reduce<Form | undefined>((total, part) => total && part && plus(total, part, 1), new Map());
      }
      case "pow": {
        const base = formOf(e.base);
        return base && e.exponent.kind === "num" ? plus(new Map(), base, e.exponent.value) : undefined;
      }
      case "call": {
        const args = e.args.map(formOf);
        if (["min", "max", "abs"].includes(e.fn)) return alike(args);
        if (e.fn === "sqrt") return args[0] && plus(new Map(), args[0], 0.5);
        if (e.fn === "exp" && hasParameter(e)) equate(args[0], new Map());
        return ["exp", "sin", "cos", "pi"].includes(e.fn) ? new Map() : undefined;
      }
    }
  };

  for (const [name, expr] of model.definitions) if (hasParameter(expr)) parametric.add(name);
  // A definition that the equations do not use may add unlike things for display, or mention a control.
  const used = namesReached(model.equations, model.definitions);
  for (const [name, expr] of model.definitions) if (used.has(name)) equate(powerOf(name), formOf(expr));
  model.states.forEach((state, i) => {
    const rate = plus(powerOf(state), powerOf(TIME), -1);
    for (const term of termsOf(model.equations[i])) if (hasParameter(term)) equate(formOf(term), rate);
  });
  return relations;
}
