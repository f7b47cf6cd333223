/** Events at fixed times as a schedule of jumps. */
import { add, call, div, type Expr, mul, sym, ZERO } from "../../algebra/expr.ts";
import { namesIn, substitute } from "../../algebra/tree.ts";
import { InputError } from "../../model/errors.ts";
import type { Jump } from "../../model/types.ts";
import type { Dynamics } from "./dynamics.ts";
import type { SbmlStart } from "./start.ts";
import { atTime, firingOf, fixedFormula } from "./triggers.ts";
import type { SbmlEvent, SbmlModel } from "./types.ts";
import { unsupported } from "./xml.ts";

export interface Schedule {
  jumps: Jump[];
  /** Parameters that carry a value from the time an event fires to the time it takes place. */
  held: string[];
}

interface Timed {
  event: SbmlEvent;
  fires: Expr;
  takesPlace: Expr;
  time: number;
  isDelayed: boolean;
  /** It takes place only if this holds. */
  guard?: Expr;
  /** NaN if it has none. */
  priority: number;
  /** The states and parameters that its assignments read and write. */
  reads: Set<string>;
  writes: Set<string>;
}

interface Context {
  model: SbmlModel;
  dynamics: Dynamics;
  start: SbmlStart;
}

const overlap = (a: ReadonlySet<string>, b: ReadonlySet<string>): boolean => [...a].some((name) => b.has(name));

export function scheduleOf(model: SbmlModel, dynamics: Dynamics, start: SbmlStart): Schedule {
  const context = { model, dynamics, start };
  const byTime = new Map<number, Timed[]>();
  for (const each of model.events.flatMap((event) => timed(event, context))) {
    byTime.set(each.time, [...(byTime.get(each.time) ?? []), each]);
  }
  const [captures, jumps, held]: [Jump[], Jump[], string[]] = [[], [], []];
  for (const [, together] of [...byTime].sort(([a], [b]) => a - b)) {
    refuseUnordered(together);
    const rank = ({ priority }: Timed): number => (Number.isNaN(priority) ? -Number.MAX_VALUE : priority);
    for (const each of together.toSorted((a, b) => rank(b) - rank(a))) {
      const { event, reads, isDelayed } = each;
      const isOvertaken = isDelayed
        ? reads.size > 0
        : together.some((other) => other !== each && overlap(other.writes, reads));
      const set = event.assignments.map(({ name, value: written }) => {
        let value = dynamics.resolveRates(written, event.location);
        if (event.valuesFromTriggerTime && isOvertaken) {
          held.push(model.freshName(`${event.label}_${name}`));
          captures.push({ at: each.fires, set: [{ name: held[held.length - 1], value }] });
          value = sym(held[held.length - 1]);
        }
        return assignment(name, value, each, context);
      });
      jumps.push({ at: each.takesPlace, set: withDilutions(set, context) });
    }
  }
  return { jumps: [...captures, ...jumps], held };
}

function timed(event: SbmlEvent, { model, dynamics, start }: Context): Timed[] {
  const firing = firingOf(event, dynamics, start);
  if (!firing) {
    model.notes.push(`The event ${event.label} is left out: its trigger never turns from false to true.`);
    return [];
  }
  const delay = event.delay ? atTime(fixedFormula(event.delay, "delay", event, dynamics), firing.at) : ZERO;
  if (!(start.value(delay) >= 0))
    throw new InputError(event.location, `the delay of ${event.label} is not a number of 0 or more`);
  const isDelayed = start.value(delay) > 0;
  const takesPlace = add(firing.at, delay);
  const checked = isDelayed && !event.persistent ? [firing.at, takesPlace] : [firing.at];
  const conditions = checked.flatMap((time) => firing.conditions.map((condition) => atTime(condition, time)));
  const isSettled = (condition: Expr): boolean => namesIn(condition).size === 0;
  if (conditions.some((condition) => isSettled(condition) && !start.value(condition))) return [];
  const open = conditions.filter((condition) => !isSettled(condition));

  const changing = (e: Expr): string[] =>
    [...namesIn(dynamics.expand(dynamics.resolveRates(e, event.location)))].filter(dynamics.changes);
  const priority =
    event.priority && changing(event.priority).every((name) => name === "t") ? event.priority : undefined;
  const timedEvent: Timed = {
    event,
    fires: firing.at,
    takesPlace,
    time: start.value(takesPlace),
    isDelayed,
    guard: open.length > 1 ? call("and", ...open) : open[0],
    priority: priority
      ? start.value(atTime(fixedFormula(priority, "priority", event, dynamics), takesPlace))
      : Number.NaN,
    reads: new Set(event.assignments.flatMap(({ value }) => changing(value))),
    writes: new Set(event.assignments.flatMap(({ name }) => changing(sym(name)))),
  };
  return [timedEvent];
}

/** SBML leaves the order of simultaneous events open, or to chance, unless their priorities differ. */
function refuseUnordered(together: readonly Timed[]): void {
  for (const a of together) {
    const rival = together.find((b) => {
      const matters = overlap(a.writes, b.writes) || (!a.event.valuesFromTriggerTime && overlap(a.reads, b.writes));
      return a !== b && matters && !(a.priority < b.priority || a.priority > b.priority);
    });
    if (!rival) continue;
    const feature = `the simultaneous events ${a.event.label} and ${rival.event.label}, whose order matters`;
    throw unsupported(a.event.location, feature, "give them different constant priorities");
  }
}

function assignment(name: string, value: Expr, { guard }: Timed, { model, dynamics }: Context): Jump["set"][number] {
  const amount = dynamics.amounts.get(name);
  const compartment = model.quantities.get(name)?.species?.compartment;
  const target = amount ?? name;
  const converted = amount && compartment ? mul(value, sym(compartment)) : value;
  return { name: target, value: guard ? call("piecewise", converted, guard, sym(target)) : converted };
}

/**
 * A jump in a compartment's size keeps amounts, even one just set through a concentration. States that are amounts see
 * to that themselves; concentrations with rate rules of their own are rescaled here.
 */
function withDilutions(set: Jump["set"], { model, dynamics }: Context): Jump["set"] {
  const after = new Map(set.map(({ name, value }) => [name, value]));
  const result = new Map(after);
  for (const name of model.rateRules.keys()) {
    const species = model.quantities.get(name)?.species;
    if (species?.means !== "concentration") continue;
    const size = dynamics.expand(sym(species.compartment));
    if (overlap(namesIn(size), new Set(after.keys()))) {
      result.set(name, div(mul(after.get(name) ?? sym(name), size), substitute(size, after)));
    }
  }
  return [...result].map(([name, value]) => ({ name, value }));
}
