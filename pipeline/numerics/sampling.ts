/** Designs that spread points over the unit cube. Each returns one column of coordinates for each dimension. */

/** Generators tried for each dimension of a lattice. More find little better. */
const LATTICE_CANDIDATES = 24;
/** How much the search for a lattice cares for interactions of many dimensions against those of few. */
const INTERACTION_WEIGHT = 0.1;

/** Each column has one point in each of `count` equal strata. */
export function latinHypercube(count: number, dimensions: number, random: () => number): Float64Array[] {
  return Array.from({ length: dimensions }, () => {
    const column = new Float64Array(count);
    for (let i = 0; i < count; i++) {
      const place = Math.floor(random() * (i + 1));
      column[i] = column[place];
      column[place] = (i + random()) / count;
    }
    return column;
  });
}

/**
 * A randomly shifted rank-1 lattice of `count` points, a power of two, folded by the tent map. Means over it converge
 * much faster than over random points. Its generators are chosen one dimension at a time (Sloan and Reztsov).
 */
export function shiftedLattice(count: number, dimensions: number, random: () => number): Float64Array[] {
  const wrap = count - 1;
  const kernel = Float64Array.from({ length: count }, (_, i) => {
    const x = i / count;
    return 1 + INTERACTION_WEIGHT * 2 * Math.PI ** 2 * (x * x - x + 1 / 6);
  });
  const chosen = new Float64Array(count).fill(1);
  const worstCaseError = (generator: number): number => {
    let sum = 0;
    for (let i = 0; i < count; i++) sum += chosen[i] * kernel[Math.imul(i, generator) & wrap];
    return sum;
  };
  return Array.from({ length: dimensions }, () => {
    const candidates = Array.from({ length: LATTICE_CANDIDATES }, () => Math.floor(random() * count) | 1);
    const errors = candidates.map(worstCaseError);
    const generator = candidates[errors.indexOf(Math.min(...errors))];
    const shift = random();
    const column = new Float64Array(count);
    for (let i = 0; i < count; i++) {
      const place = Math.imul(i, generator) & wrap;
      chosen[i] *= kernel[place];
      column[i] = 1 - Math.abs(2 * ((place / count + shift) % 1) - 1);
    }
    return column;
  });
}
