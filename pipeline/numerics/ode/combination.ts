/** Weighted sums of a method's stage vectors, with the zero weights of its tableau left out. */

/** Writes `base + scale * sum(weight[j] * stages[j])` to `out`. */
export type Combination = (stages: Float64Array[], base: Float64Array, scale: number, out: Float64Array) => void;

/** Written out as one expression, a sum runs several times faster than a loop over the weights. */
export function combination(weights: readonly number[]): Combination {
  const used = [...weights.keys()].filter((j) => weights[j] !== 0);
  const vectors = used.map((j) => `const k${j}=k[${j}];`).join("");
  const sum = used.map((j) => `(${weights[j]})*k${j}[i]`).join("+") || "0";
  const body = `${vectors}for(let i=0;i<out.length;i++)out[i]=base[i]+scale*(${sum});`;
  return new Function("k", "base", "scale", "out", body) as Combination;
}

export const vectors = (count: number, size: number): Float64Array[] =>
  Array.from({ length: count }, () => new Float64Array(size));
