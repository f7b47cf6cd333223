/** Values at time 0, as expressions over the parameters, so that changing a parameter changes what depends on it. */
import { evaluate } from "../../algebra/evaluate.ts";
import { div, type Expr, mul, num, ONE, sym, ZERO } from "../../algebra/expr.ts";
import type { Location } from "../../model/errors.ts";
import { type Dynamics, recursive, replacing } from "./dynamics.ts";
import { withinLimit } from "./mathml.ts";
import type { SbmlModel, SbmlQuantity } from "./types.ts";

export interface SbmlStart {
  /** An expression's value at time 0. */
  at(e: Expr): Expr;
  /** The same for use at later times, by when an event may have changed a parameter in it. */
  frozen(e: Expr): Expr;
  /** NaN if it needs a value that the file does not give. */
  value(e: Expr): number;
  /** Parameters made for values that are needed and that the file does not give. */
  blanks: Set<string>;
}

/** A parameter that stays one. Compartments, species and whatever an initial assignment sets become definitions. */
export const isInput = ({ name, kind }: SbmlQuantity, model: SbmlModel, dynamics: Dynamics): boolean =>
  kind === "parameter" &&
  !model.initialAssignments.has(name) &&
  !dynamics.formulas.has(name) &&
  !dynamics.equations.has(name);

export function startOf(model: SbmlModel, dynamics: Dynamics, file: Location): SbmlStart {
  const { quantities, initialAssignments } = model;
  const speciesOf = new Map([...dynamics.amounts].map(([species, amount]) => [amount, species]));
  const blanks = new Set<string>();
  const size = (quantity: SbmlQuantity): Expr => initial(quantity.species?.compartment ?? "");

  const given = (quantity: SbmlQuantity, as: "amount" | "concentration" | undefined): Expr => {
    const { name, value, kind, species } = quantity;
    if (value === undefined && (kind === "compartment" || kind === "stoichiometry")) {
      model.notes.push(`The file gives no value for the ${kind} ${name}; 1 is assumed.`);
      return ONE;
    }
    if (value === undefined) {
      const blank = model.freshName(`${name}_initial`);
      blanks.add(blank);
      return sym(blank);
    }
    if (!species || species.givenAs === as) return num(value);
    return as === "amount" ? mul(num(value), size(quantity)) : div(num(value), size(quantity));
  };

  const at: (e: Expr) => Expr = replacing((name) => initial(name));
  const locate = (name: string): Location => (initialAssignments.get(name) ?? quantities.get(name))?.location ?? file;
  const initial: (name: string) => Expr = recursive(locate, (name) => {
    if (name === "t") return ZERO;
    const owner = quantities.get(speciesOf.get(name) ?? "");
    if (owner) {
      const isGiven = owner.value !== undefined && !initialAssignments.has(owner.name);
      return isGiven ? given(owner, "amount") : mul(initial(owner.name), size(owner));
    }
    const quantity = quantities.get(name);
    const formula =
      initialAssignments.get(name) ?? (dynamics.amounts.has(name) ? undefined : dynamics.formulas.get(name));
    if (formula) return withinLimit(at(dynamics.resolveRates(formula.value, formula.location)), formula.location);
    return quantity && !isInput(quantity, model, dynamics) ? given(quantity, quantity.species?.means) : sym(name);
  });

  const inputValue = (name: string): number => quantities.get(name)?.value ?? Number.NaN;
  const freeze = replacing((name) =>
    dynamics.jumping.has(name) ? given(quantities.get(name) as SbmlQuantity, undefined) : sym(name),
  );
  return { at, frozen: (e) => freeze(at(e)), value: (e) => evaluate(at(e), inputValue), blanks };
}
