/** Level curves of a sampled surface, by marching squares with linear interpolation along the cell edges. */
import type { PlottedPoint } from "../analysis/plots/types.ts";

type Corner = readonly [i: number, j: number];

/** Follows linked edges from `start`, using up the links. */
function walk(links: Map<string, string[]>, start: string): string[] {
  const path = [start];
  for (let next = links.get(start)?.pop(); next !== undefined; next = links.get(next)?.pop()) {
    const back = links.get(next) ?? [];
    back.splice(back.indexOf(path[path.length - 1]), 1);
    path.push(next);
  }
  return path;
}

export function contourLines(xs: number[], ys: number[], z: (number | null)[][], level: number): PlottedPoint[][] {
  const crossings = new Map<string, PlottedPoint>();
  const links = new Map<string, string[]>();
  const height = ([i, j]: Corner): number => (z[j][i] ?? Number.NaN) - level;
  const crossing = (a: Corner, b: Corner): string[] => {
    if (height(a) < 0 === height(b) < 0) return [];
    const share = height(a) / (height(a) - height(b));
    const key = `${a}:${b}`;
    crossings.set(key, [xs[a[0]] + share * (xs[b[0]] - xs[a[0]]), ys[a[1]] + share * (ys[b[1]] - ys[a[1]])]);
    return [key];
  };
  const link = (a: string, b: string): void => {
    links.set(a, [...(links.get(a) ?? []), b]);
    links.set(b, [...(links.get(b) ?? []), a]);
  };
  for (let j = 0; j + 1 < ys.length; j++) {
    for (let i = 0; i + 1 < xs.length; i++) {
      const [a, b, c, d]: Corner[] = [
        [i, j],
        [i + 1, j],
        [i + 1, j + 1],
        [i, j + 1],
      ];
      const centre = height(a) + height(b) + height(c) + height(d);
      if (!Number.isFinite(centre)) continue;
      const edges = [...crossing(a, b), ...crossing(b, c), ...crossing(d, c), ...crossing(a, d)];
      // At a saddle the centre decides which two corners are joined.
      if (edges.length === 4 && centre < 0 !== height(a) < 0) edges.reverse().push(...edges.splice(0, 1));
      for (let k = 0; k < edges.length; k += 2) link(edges[k], edges[k + 1]);
    }
  }
  // Open curves are walked from an end; what is left then is closed.
  const ends = [...links].filter(([, others]) => others.length === 1).map(([key]) => key);
  return [...ends, ...links.keys()]
    .map((start) => walk(links, start))
    .filter((path) => path.length > 1)
    .map((path) => path.map((key) => crossings.get(key) as PlottedPoint));
}
