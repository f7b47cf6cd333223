/**
 * What changes in an SBML model, and how.
 *
 * Each name keeps the meaning that it has in SBML's mathematics, so a species is a concentration unless it has only
 * substance units. Reactions move amounts. In a compartment of fixed size the concentration is the state; where the
 * size changes the amount is, since only the amount stays continuous.
 */
import { differentiate } from "../../algebra/differentiate.ts";
import { add, div, type Expr, mul, ONE, sum, sym, ZERO } from "../../algebra/expr.ts";
import { mapChildren, memoised, namesIn } from "../../algebra/tree.ts";
import { InputError, type Location } from "../../model/errors.ts";
import { MAX_CHAIN, RATE_OF, withinLimit } from "./mathml.ts";
import type { SbmlFormula, SbmlModel } from "./types.ts";
import { unsupported } from "./xml.ts";

export interface Dynamics {
  /** Assignment rules, reaction rates, and concentrations whose amount is the state. */
  formulas: Map<string, SbmlFormula>;
  /** The rate of each state. */
  equations: Map<string, SbmlFormula>;
  /** The state that holds a species' amount, where that is not the species itself. */
  amounts: Map<string, string>;
  /** Set by some event. */
  jumping: Set<string>;
  /** With the formulas written out. */
  expand(e: Expr): Expr;
  /** Whether a name that is no formula can change: the time, a state, or a parameter that an event sets. */
  changes(name: string): boolean;
  /** With each `rateOf` replaced by the rate. */
  resolveRates(e: Expr, location: Location): Expr;
}

/** A function of a name that may need itself for other names. It is cached, and refuses circles. */
export function recursive<T>(locate: (name: string) => Location, compute: (name: string) => T): (name: string) => T {
  const done = new Map<string, T>();
  const open: string[] = [];
  return (name) => {
    if (done.has(name)) return done.get(name) as T;
    if (open.includes(name)) {
      throw new InputError(
        locate(name),
        `circular definition: ${[...open.slice(open.indexOf(name)), name].join(" uses ")}`,
      );
    }
    if (open.length > MAX_CHAIN) throw new InputError(locate(name), `rules are nested more than ${MAX_CHAIN} deep`);
    open.push(name);
    const result = compute(name);
    open.pop();
    done.set(name, result);
    return result;
  };
}

/** Replaces every name in an expression, sharing the work between calls. */
export const replacing = (replace: (name: string) => Expr): ((e: Expr) => Expr) =>
  memoised<Expr>((e, recurse) => (e.kind === "name" ? replace(e.name) : mapChildren(e, recurse)));

function expander(formulas: ReadonlyMap<string, SbmlFormula>, fallback: Location): (e: Expr) => Expr {
  const expand: (e: Expr) => Expr = replacing((name) => expandName(name));
  const expandName = recursive(
    (name) => formulas.get(name)?.location ?? fallback,
    (name): Expr => {
      const formula = formulas.get(name);
      return formula ? withinLimit(expand(formula.value), formula.location) : sym(name);
    },
  );
  return expand;
}

export function sbmlDynamicsOf(model: SbmlModel, file: Location): Dynamics {
  const { quantities, rateRules, assignmentRules } = model;
  const formulas = new Map([...assignmentRules, ...model.reactions.map(({ name, rate }) => [name, rate] as const)]);
  const jumping = new Set(model.events.flatMap(({ assignments }) => assignments.map(({ name }) => name)));
  const flows = reactionFlows(model);
  const expandRules = expander(new Map(formulas), file);

  const isDiluted = (name: string): boolean => {
    const species = quantities.get(name)?.species;
    return (
      species?.means === "concentration" &&
      !assignmentRules.has(name) &&
      !rateRules.has(name) &&
      varies(species.compartment)
    );
  };
  const varies: (name: string) => boolean = recursive(
    (name) => quantities.get(name)?.location ?? file,
    (name) =>
      [...namesIn(expandRules(sym(name)))].some(
        (part) => part === "t" || rateRules.has(part) || jumping.has(part) || flows.has(part) || isDiluted(part),
      ),
  );

  const equations = new Map<string, SbmlFormula>();
  const amounts = new Map<string, string>();
  for (const { name, species, kind, location } of quantities.values()) {
    const flow = flows.get(name);
    const rule = rateRules.get(name) ?? assignmentRules.get(name);
    if (flow && rule)
      throw new InputError(
        rule.location,
        `${name} is changed by both a rule and a reaction`,
        "make it a boundary species",
      );
    if (species && isDiluted(name)) {
      const amount = model.freshName(`${name}_amount`);
      amounts.set(name, amount);
      formulas.set(name, { value: div(sym(amount), sym(species.compartment)), location });
      equations.set(amount, { value: flow ?? ZERO, location });
    } else if (rule && rateRules.has(name)) equations.set(name, rule);
    else if (flow) {
      equations.set(name, {
        value: species?.means === "concentration" ? div(flow, sym(species.compartment)) : flow,
        location,
      });
    } else if (jumping.has(name) && (kind !== "parameter" || model.initialAssignments.has(name))) {
      equations.set(name, { value: ZERO, location });
    }
  }
  const resolveRates = rateResolver(formulas, equations, file);
  for (const table of [formulas, equations]) {
    const resolved = [...table].map(
      ([name, { value, location }]) => [name, { value: resolveRates(value, location), location }] as const,
    );
    for (const [name, formula] of resolved) table.set(name, formula);
  }
  const changes = (name: string): boolean => name === "t" || equations.has(name) || jumping.has(name);
  return { formulas, equations, amounts, jumping, expand: expander(formulas, file), changes, resolveRates };
}

/** The net amount of each species that reactions make in unit time. */
function reactionFlows({ reactions, quantities }: SbmlModel): Map<string, Expr> {
  const terms = new Map<string, Expr[]>();
  for (const { name, changes } of reactions) {
    // S + I -> 2 I is one gain of I, not a loss and two gains.
    const net = new Map<string, Expr>();
    for (const { species, stoichiometry } of changes) net.set(species, add(net.get(species) ?? ZERO, stoichiometry));
    for (const [species, stoichiometry] of net) {
      if (quantities.get(species)?.species?.boundary) continue;
      if (!terms.has(species)) terms.set(species, []);
      terms.get(species)?.push(mul(stoichiometry, sym(name)));
    }
  }
  return new Map(
    [...terms].map(([name, parts]) => {
      const factor = quantities.get(name)?.species?.conversionFactor;
      return [name, mul(factor ? sym(factor) : ONE, sum(parts))];
    }),
  );
}

function rateResolver(
  formulas: Map<string, SbmlFormula>,
  equations: Map<string, SbmlFormula>,
  file: Location,
): Dynamics["resolveRates"] {
  const locate = (name: string): Location => (equations.get(name) ?? formulas.get(name))?.location ?? file;
  const resolve = (e: Expr, location: Location): Expr =>
    memoised<Expr>((node, recurse) => {
      if (node.kind !== "call" || node.fn !== RATE_OF) return mapChildren(node, recurse);
      const [target] = node.args;
      if (target.kind !== "name") throw unsupported(location, "rateOf applied to anything but an id");
      return rateOf(target.name);
    })(e);
  const rateOf: (name: string) => Expr = recursive(locate, (name) => {
    const [equation, formula] = [equations.get(name), formulas.get(name)];
    if (equation) return withinLimit(resolve(equation.value, equation.location), equation.location);
    if (!formula) return name === "t" ? ONE : ZERO;
    const value = resolve(formula.value, formula.location);
    return withinLimit(
      sum([...namesIn(value)].map((part) => mul(differentiate(value, part), rateOf(part)))),
      formula.location,
    );
  });
  return resolve;
}
