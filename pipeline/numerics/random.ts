/** Seeded random numbers: Doty-Humphrey's small fast counting generator (sfc32), the same on every platform. */

/** Draws thrown away, so that neighbouring seeds give unrelated streams. */
const WARM_UP = 15;

/** Returns a function that draws uniformly from the open interval (0, 1). */
export function seededRandom(seed: number): () => number {
  const state = Int32Array.of(Math.floor(seed / 2 ** 32), seed, 0x9e3779b9, 1);
  const draw = (): number => {
    const b = state[1];
    const c = state[2];
    const result = (state[0] + b + state[3]++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + result;
    return ((result >>> 0) + 0.5) / 2 ** 32;
  };
  for (let i = 0; i < WARM_UP; i++) draw();
  return draw;
}
