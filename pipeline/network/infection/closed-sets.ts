/**
 * Closed sets, or siphons: sets of states whose rates vanish when they do. An infection is one, since nobody falls ill
 * while nobody is. They are found from values of the rates alone.
 */

/** The seeds, and every state among `allowed` that leaves zero once they are present. */
export type Closure = (seeds: readonly number[], allowed: readonly number[]) => number[];

/** Subsets that one search may look into. A model of twenty states needs a few dozen. */
const MAX_SUBSETS = 300;

/** The minimal closed sets within `candidates`, while the other states of `present` are there and no more. */
export function minimalClosedSets(closure: Closure, present: readonly number[], candidates = present): number[][] {
  const largestWithin = (states: readonly number[]): number[] => {
    const inside = new Set(states);
    const reached = new Set(
      closure(
        present.filter((i) => !inside.has(i)),
        present,
      ),
    );
    return states.filter((i) => !reached.has(i));
  };
  const shrunk = (closed: number[]): number[] =>
    closed.reduce((least, state) => {
      const smaller = least.includes(state) ? largestWithin(least.filter((i) => i !== state)) : [];
      return smaller.length > 0 ? smaller : least;
    }, closed);

  // Any other minimal set lacks a member of one that is known. Disjoint ones are looked for first.
  const found: number[][] = [];
  const seen = new Set<string>();
  const queue = [candidates];
  for (let count = 0; queue.length > 0 && count < MAX_SUBSETS + found.length; count++) {
    const closed = largestWithin(queue.shift() ?? []);
    if (closed.length === 0 || seen.has(`${closed}`)) continue;
    seen.add(`${closed}`);
    const known = found.find((set) => set.every((i) => closed.includes(i)));
    const least = known ?? shrunk(closed);
    if (!known) found.push(least);
    queue.unshift(closed.filter((i) => !least.includes(i)));
    if (least.length > 1) queue.push(...least.map((state) => closed.filter((i) => i !== state)));
  }
  return found.sort((a, b) => a[0] - b[0]);
}
