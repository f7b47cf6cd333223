/** Strategies ranked by cost and effect, with strict and extended dominance. */
import type { Strategy } from "./types.ts";

export type Outlay = Pick<Strategy, "scenario" | "infections" | "averted" | "cost">;

/** Costs or effects that differ by less than this share of the largest are equal; optimal controls are no more exact. */
const EQUAL = 1e-5;
/** Infections averted are a difference of two totals, each good to about this share. */
const TOTAL_ERROR = 1e-7;

const ratio = (from: Outlay, to: Outlay): number => (to.cost - from.cost) / (to.averted - from.averted);

export function rankStrategies(outlays: readonly Outlay[]): Strategy[] {
  const largest = (key: "infections" | "averted" | "cost"): number =>
    Math.max(...outlays.map((each) => Math.abs(each[key])));
  const sameEffect = Math.max(EQUAL * largest("averted"), TOTAL_ERROR * largest("infections"));
  const sameCost = EQUAL * largest("cost");
  // Of two strategies that are equal in both, the one declared first stands.
  const beats = (a: Outlay, b: Outlay): boolean =>
    a.averted >= b.averted - sameEffect &&
    a.cost <= b.cost + sameCost &&
    (a.averted > b.averted + sameEffect || a.cost < b.cost - sameCost || outlays.indexOf(a) < outlays.indexOf(b));
  const ordered = outlays.toSorted((a, b) => a.averted - b.averted);

  // The frontier is the lower convex hull of the rest: along it each ICER is above the one before.
  const frontier: Outlay[] = [];
  for (const next of ordered.filter((each) => !outlays.some((other) => beats(other, each)))) {
    while (frontier.length > 1) {
      const [before, last] = frontier.slice(-2);
      if (ratio(before, last) <= ratio(last, next)) break;
      frontier.pop();
    }
    frontier.push(next);
  }

  return ordered.map((each): Strategy => {
    const acer = each.averted > sameEffect ? each.cost / each.averted : null;
    const place = frontier.indexOf(each);
    if (place >= 0) {
      return {
        ...each,
        acer,
        icer: place > 0 ? ratio(frontier[place - 1], each) : null,
        standing: "frontier",
        dominatedBy: [],
      };
    }
    const strict = outlays.filter((other) => beats(other, each));
    const above = frontier.findIndex(({ averted }) => averted > each.averted);
    const dominatedBy = (strict.length > 0 ? strict : frontier.slice(above - 1, above + 1)).map(
      ({ scenario }) => scenario,
    );
    return { ...each, acer, icer: null, standing: strict.length > 0 ? "dominated" : "extended", dominatedBy };
  });
}
