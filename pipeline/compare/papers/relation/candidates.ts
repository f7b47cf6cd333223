/** Which states of the general model could stand for each state of the special one, likeliest first. */
import { groupedBy } from "../../../algebra/maps.ts";
import { coefficientSlots, type KernelShape, type Slot } from "./slots.ts";
import type { ComparedSystem } from "./system.ts";

type Counts = Map<string, number>;

/** One shape of a term, or null for a term that has none. */
type Form = KernelShape | null;

const formsOf = ({ shapes }: Slot): Form[] => shapes.flatMap((some): Form[] => (some.length > 0 ? some : [null]));
const formKey = (form: Form): string => (form ? `${form.head} ${form.stateCount}` : "plain");

/** A shape can lose states to its parameters, or to compartments that stay empty, but it cannot gain any. */
function canTake({ shapes }: Slot, form: Form, emptied: boolean): boolean {
  const shrinks = ({ adjustable }: KernelShape): boolean => emptied || adjustable;
  if (!form) return shapes.some((some) => some.every(shrinks));
  const fits = (shape: KernelShape): boolean =>
    shape.stateCount === form.stateCount || (shrinks(shape) && shape.stateCount > form.stateCount);
  return shapes.flat().some((shape) => shape.head === form.head && fits(shape));
}

/** For each state, how many slots of each sort it takes part in. */
function profiles(system: ComparedSystem, keysOf: (slot: Slot) => string[]): Counts[] {
  const all = system.model.states.map((): Counts => new Map());
  for (const slot of coefficientSlots(system.model)) {
    for (const state of slot.states) {
      const part = `${+(state === slot.equation)}${+slot.support.includes(state)} ${slot.support.length} ${slot.states.length}`;
      for (const form of ["", ...keysOf(slot)])
        all[state].set(`${part} ${form}`, (all[state].get(`${part} ${form}`) ?? 0) + 1);
    }
  }
  return all;
}

/** For each state, how many slots have the same coefficient as one of its own. It tells symmetric states apart. */
function sharing(system: ComparedSystem): number[] {
  const totals = system.model.states.map(() => 0);
  for (const group of groupedBy(coefficientSlots(system.model), (slot) =>
    Math.abs(slot.value).toPrecision(9),
  ).values()) {
    for (const slot of group) totals[slot.equation] += Math.log(group.length);
  }
  return totals;
}

/** Whether each state can have a candidate of its own: a bipartite matching, by augmenting paths. */
function allDifferent(candidates: number[][]): boolean {
  const owner = new Map<number, number>();
  const place = (state: number, seen: Set<number>): boolean =>
    candidates[state]
      .toSorted((a, b) => +owner.has(a) - +owner.has(b))
      .some((candidate) => {
        if (seen.has(candidate)) return false;
        seen.add(candidate);
        const rival = owner.get(candidate);
        if (rival !== undefined && !place(rival, seen)) return false;
        owner.set(candidate, state);
        return true;
      });
  return candidates.every((_, state) => place(state, new Set()));
}

const total = (counts: Counts): number => [...counts.values()].reduce((a, b) => a + b, 0);

/** Undefined if counting alone rules out every mapping. */
export function candidateStates(special: ComparedSystem, general: ComparedSystem): number[][] | undefined {
  const wanted = new Map(
    coefficientSlots(special.model)
      .flatMap(formsOf)
      .map((form) => [formKey(form), form]),
  );
  const emptied = general.index.size > special.index.size;
  const own = (slot: Slot): string[] => [...new Set(formsOf(slot).map(formKey))];
  const needs = profiles(special, own);
  const offers = profiles(general, (slot) =>
    [...wanted].flatMap(([key, form]) => (canTake(slot, form, emptied) ? [key] : [])),
  );
  const sizes = profiles(general, own).map(total);
  const [ownSharing, otherSharing] = [special, general].map(sharing);
  const candidates = needs.map((need, i) => {
    const size = total(need);
    const distance = (j: number): number =>
      special.model.states[i] === general.model.states[j]
        ? -1
        : Math.abs(sizes[j] - size) + Math.abs(otherSharing[j] - ownSharing[i]);
    return [...offers.keys()]
      .filter((j) => [...need].every(([sort, count]) => (offers[j].get(sort) ?? 0) >= count))
      .sort((a, b) => distance(a) - distance(b));
  });
  return allDifferent(candidates) ? candidates : undefined;
}
