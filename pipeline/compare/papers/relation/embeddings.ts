/** The state mappings under which one model could be a special case of another, by backtracking over slots. */
import { candidateStates } from "./candidates.ts";
import { createLinearSystem } from "./linear-system.ts";
import { coefficientSlots, type Slot } from "./slots.ts";
import { type ComparedSystem, type SearchBudget, type StateMapping, spend } from "./system.ts";

/** Slots looked at for one step of effort. */
const SLOTS_PER_STEP = 10;

const slotsByState = (system: ComparedSystem): Slot[][] =>
  system.model.states.map((_, state) => coefficientSlots(system.model).filter((slot) => slot.states.includes(state)));

const keyOf = (equation: number, support: number[]): string => `${equation}:${support.toSorted((a, b) => a - b)}`;

/** Each next state is the one most tied to those already placed, so that a wrong choice fails at once. */
function searchOrder(slots: Slot[][], candidates: number[][]): { state: number; completes: number }[] {
  const placed = new Set<number>();
  const ties = slots.map(() => 0);
  return slots.map(() => {
    const open = [...slots.keys()].filter((state) => !placed.has(state));
    const [state] = open.sort((a, b) => ties[b] - ties[a] || candidates[a].length - candidates[b].length);
    placed.add(state);
    for (const slot of slots[state]) for (const other of slot.states) ties[other]++;
    return { state, completes: slots[state].filter((slot) => slot.states.every((other) => placed.has(other))).length };
  });
}

export function* embeddings(
  special: ComparedSystem,
  general: ComparedSystem,
  effort: SearchBudget,
): Generator<StateMapping> {
  const candidates = candidateStates(special, general);
  if (!candidates) return;
  const order = searchOrder(slotsByState(special), candidates);
  const generalSlots = slotsByState(general);
  const wanted = new Map(coefficientSlots(special.model).map((slot) => [keyOf(slot.equation, slot.support), slot]));
  const linear = createLinearSystem();
  const mapping = special.model.states.map(() => -1);
  const standsFor = general.model.states.map(() => -1);

  /** Each slot of the general model that is now placed must equal the special model's, or be empty. */
  function fits(candidate: number, completes: number): boolean {
    let found = 0;
    for (const slot of generalSlots[candidate]) {
      if (slot.states.some((state) => standsFor[state] < 0)) continue;
      const support = slot.support.map((state) => standsFor[state]);
      const counterpart = wanted.get(keyOf(standsFor[slot.equation], support));
      if (counterpart) found++;
      if (!linear.add(slot.weights, counterpart?.value ?? 0)) return false;
    }
    return found === completes;
  }

  /** Nothing may flow from the placed states into those that are to stay empty. */
  const othersStayEmpty = (): boolean =>
    coefficientSlots(general.model).every(
      (slot) =>
        standsFor[slot.equation] >= 0 || slot.support.some((s) => standsFor[s] < 0) || linear.add(slot.weights, 0),
    );

  function* place(depth: number): Generator<StateMapping> {
    if (depth === order.length) {
      if (othersStayEmpty()) yield [...mapping];
      return;
    }
    const { state, completes } = order[depth];
    for (const candidate of candidates?.[state] ?? []) {
      if (standsFor[candidate] >= 0) continue;
      if (!spend(effort, 1 + generalSlots[candidate].length / SLOTS_PER_STEP)) return;
      const size = linear.size();
      [mapping[state], standsFor[candidate]] = [candidate, state];
      if (fits(candidate, completes)) yield* place(depth + 1);
      standsFor[candidate] = -1;
      linear.truncate(size);
    }
  }
  yield* place(0);
}
