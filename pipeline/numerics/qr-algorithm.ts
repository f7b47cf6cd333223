/**
 * Eigenvalues by Householder reduction to Hessenberg form and Francis's double-shift QR iteration.
 *
 * ml-matrix's version has no limit on its iterations and never returns on some small matrices of whole numbers.
 */
import { ComputationError } from "./failure.ts";
import { maxNorm } from "./linear.ts";

export interface Complex {
  re: number;
  im: number;
}

/** Two or three iterations an eigenvalue are usual; a defective one can take dozens. */
const MAX_ITERATIONS = 600;
/** The usual shifts can cycle for ever, so every so often others are taken. */
const EXCEPTIONAL_EVERY = 10;

/** The rows and columns from `low` to `high` of a row-major n by n matrix: the part with eigenvalues still to find. */
interface Window {
  a: Float64Array;
  n: number;
  low: number;
  high: number;
}

/** Applies, on both sides, the reflection of rows `first`.. that takes the `count` entries of `v` onto the first. */
function reflect({ a, n, low, high }: Window, v: Float64Array, first: number, count: number): void {
  let scale = 0;
  for (let i = 1; i < count; i++) scale += Math.abs(v[i]);
  if (scale === 0) return;
  scale += Math.abs(v[0]);
  let squares = 0;
  for (let i = 0; i < count; i++) {
    v[i] /= scale;
    squares += v[i] * v[i];
  }
  const length = v[0] < 0 ? -Math.sqrt(squares) : Math.sqrt(squares);
  v[0] += length;
  const weight = 1 / (length * v[0]);
  for (let j = Math.max(low, first - 1); j <= high; j++) {
    let dot = 0;
    for (let i = 0; i < count; i++) dot += v[i] * a[(first + i) * n + j];
    for (let i = 0; i < count; i++) a[(first + i) * n + j] -= weight * dot * v[i];
  }
  for (let i = low; i <= Math.min(high, first + count); i++) {
    let dot = 0;
    for (let j = 0; j < count; j++) dot += a[i * n + first + j] * v[j];
    for (let j = 0; j < count; j++) a[i * n + first + j] -= weight * dot * v[j];
  }
}

/** Makes a column zero below the subdiagonal, looking at `count` rows from the subdiagonal down. */
function clearColumn(window: Window, v: Float64Array, column: number, count: number): void {
  const { a, n } = window;
  for (let i = 0; i < count; i++) v[i] = a[(column + 1 + i) * n + column];
  reflect(window, v, column + 1, count);
  for (let i = 1; i < count; i++) a[(column + 1 + i) * n + column] = 0;
}

/** The eigenvalues of the window's last 2 by 2 block, that nearer its last entry second. */
function cornerEigenvalues({ a, n, high }: Window): [Complex, Complex] {
  const last = a[high * n + high];
  const half = (a[(high - 1) * (n + 1)] - last) / 2;
  const coupling = a[high * n + high - 1] * a[(high - 1) * n + high];
  const discriminant = half * half + coupling;
  const root = Math.sqrt(Math.abs(discriminant));
  if (discriminant < 0) {
    return [
      { re: last + half, im: root },
      { re: last + half, im: -root },
    ];
  }
  const far = half < 0 ? half - root : half + root;
  return [
    { re: last + far, im: 0 },
    { re: far === 0 ? last : last - coupling / far, im: 0 },
  ];
}

function francisStep(window: Window, v: Float64Array, iteration: number): void {
  const { a, n, low, high } = window;
  let shift = cornerEigenvalues(window)[1];
  if (iteration % EXCEPTIONAL_EVERY === 0) {
    const size = Math.abs(a[high * n + high - 1]) + Math.abs(a[(high - 1) * n + high - 2]);
    shift = { re: a[high * n + high] + size * Math.cos(iteration), im: size * Math.sin(iteration) };
  }
  // The first column of (A - shift)(A - conjugate shift); the bulge that it makes is then chased off the bottom.
  const top = a[low * (n + 1)] - shift.re;
  const below = a[(low + 1) * n + low];
  v[0] = top * top + shift.im * shift.im + below * a[low * n + low + 1];
  v[1] = below * (top + (a[(low + 1) * (n + 1)] - shift.re));
  v[2] = below * a[(low + 2) * n + low + 1];
  reflect(window, v, low, 3);
  for (let column = low; column < high - 1; column++) clearColumn(window, v, column, Math.min(3, high - column));
}

/** Moves `low` to just below the last negligible subdiagonal entry. */
function deflate(window: Window, norm: number, struggling: boolean): void {
  const { a, n, high } = window;
  for (window.low = high; window.low > 0; window.low--) {
    const k = window.low;
    const neighbours = Math.abs(a[k * (n + 1)]) + Math.abs(a[(k - 1) * (n + 1)]);
    // Judging by the neighbours keeps small eigenvalues accurate, but beside a zero eigenvalue it may never be met.
    if (Math.abs(a[k * n + k - 1]) > Number.EPSILON * (struggling ? norm : neighbours)) continue;
    a[k * n + k - 1] = 0;
    return;
  }
}

/** The eigenvalues of a finite row-major matrix, in no order. The matrix is overwritten. */
export function qrEigenvalues(a: Float64Array, n: number): Complex[] {
  const window: Window = { a, n, low: 0, high: n - 1 };
  const v = new Float64Array(n);
  const norm = maxNorm(a);
  for (let column = 0; column < n - 2; column++) clearColumn(window, v, column, n - 1 - column);

  const found: Complex[] = [];
  for (let iteration = 1; window.high >= 0; iteration++) {
    deflate(window, norm, iteration > 3 * EXCEPTIONAL_EVERY);
    const { low, high } = window;
    if (high - low < 2) {
      found.push(...(low === high ? [{ re: a[high * (n + 1)], im: 0 }] : cornerEigenvalues(window)));
      window.high = low - 1;
      iteration = 0;
    } else if (iteration <= MAX_ITERATIONS) francisStep(window, v, iteration);
    else throw new ComputationError(`no eigenvalues: the QR iteration had not converged after ${MAX_ITERATIONS} steps`);
  }
  return found;
}
