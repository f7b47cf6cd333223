/**
 * Turns a method into a function, in either of two ways: as loops that call the system, which serves any system at
 * once; or unrolled over local variables with the system written in, which is about three times faster but takes a
 * while to compile. Both do the same arithmetic in the same order, so their results are identical to the last bit.
 */
import { generate } from "../../algebra/compile.ts";
import { COEFFICIENTS } from "./solution.ts";
import { factorShifted, luStructure, type Structure, solveShifted } from "./sparse-lu.ts";
import type { Attempt, Dialect, Method, OdeSystem, SystemSource } from "./types.ts";

/** V8 does not optimise a function past about 60 kB of bytecode, which is about this much source. */
const MOST_UNROLLED_SOURCE = 110_000;
const MOST_UNROLLED_STATES = 20;

const PRELUDE = `const {t,h,p,rtol,floor,errors,relaxation}=step,
start=step.x,startSlope=step.slope,end=step.next,endSlope=step.nextSlope;`;

/** The weighted sum of the stage vectors `k0`, `k1`, ... for one state. */
export const weighted = (weights: readonly number[], stage = "k"): string =>
  `(${weights.flatMap((weight, j) => (weight === 0 ? [] : [`(${weight})*${stage}${j}[i]`])).join("+") || "0"})`;

/** Sets `weight` to the reciprocal of the error that is allowed in a state. */
export const WEIGH = "weight[i]=1/(floor[i]+rtol*Math.max(Math.abs(x[i]),Math.abs(next[i])));";

/** Stores the end of the step, and one state's interpolant from its coefficients after the first two. */
export function store(slope: string, higher: readonly string[]): string {
  const coefficients = ["x[i]", "next[i]-x[i]", ...higher, ...Array(COEFFICIENTS - 2 - higher.length).fill("0")];
  const stores = coefficients.map((value, c) => `interpolant[offset+i*${COEFFICIENTS}+${c}]=${value};`);
  return `end[i]=next[i];endSlope[i]=${slope};${stores.join("")}`;
}

const vectorsOf = (method: Method): string[] => ["x", "k0", "next", "weight", ...method.vectors];

const bodyOf = (method: Method, dialect: Dialect, autonomous: boolean): string =>
  PRELUDE + dialect.each("x[i]=start[i];k0[i]=startSlope[i];") + method.write(dialect, autonomous);

const LOOPS: Dialect = {
  each: (statements) => `for(let i=0;i<n;i++){${statements}}\n`,
  rates: (time, point, out) => `rates(${time},${point},p,${out});\n`,
  factor: (shift) => `linear.factor(t,x,p,${shift},relaxation);\n`,
  solve: (vector) => `linear.solve(${vector});\n`,
};

interface LinearAlgebra {
  factor(t: number, x: Float64Array, p: Float64Array, shift: number, relaxation: Float64Array): void;
  solve(b: Float64Array): void;
}

const structures = new WeakMap<Uint8Array, Structure>();

function structureOf(system: OdeSystem): Structure {
  const pattern = system.pattern?.() ?? new Uint8Array(system.size ** 2).fill(1);
  if (!structures.has(pattern)) structures.set(pattern, luStructure(system.size, pattern));
  return structures.get(pattern) as Structure;
}

/** Nothing is set up until the first factorisation, which an explicit method never asks for. */
function linearAlgebra(system: OdeSystem): LinearAlgebra {
  const n = system.size;
  let structure: Structure;
  let matrix: Float64Array;
  return {
    factor(t, x, p, shift, relaxation) {
      structure ??= structureOf(system);
      matrix ??= new Float64Array(n * n);
      system.jacobian(t, x, p, matrix);
      for (let i = 0; i < n; i++) relaxation[i] = Math.abs(matrix[i * n + i]);
      factorShifted(structure, matrix, shift);
    },
    solve: (b) => solveShifted(structure, matrix, b),
  };
}

/** A maker of looped attempts, each with its own work vectors. */
export function looped(method: Method, autonomous: boolean): (system: OdeSystem) => Attempt {
  const workspace = vectorsOf(method).map((name) => `${name}=new Float64Array(n)`);
  const attempt = `function(step,interpolant,offset){${bodyOf(method, LOOPS, autonomous)}}`;
  type Maker = (n: number, rates: OdeSystem["rates"], linear: LinearAlgebra) => Attempt;
  const make = generate<Maker>(["n", "rates", "linear"], `const ${workspace};return ${attempt};`);
  return (system) => make(system.size, system.rates, linearAlgebra(system));
}

function unrolledDialect(system: OdeSystem, source: SystemSource, vectors: ReadonlySet<string>): Dialect {
  const n = system.size;
  const states = [...Array(n).keys()];
  const locals = (vector: string): string[] => states.map((i) => `${vector}_${i}`);
  const forState = (statements: string, i: number): string =>
    statements
      .replace(/(\w+)\[i\]/g, (entry, name) => (vectors.has(name) ? `${name}_${i}` : entry))
      .replace(/\bi\b/g, `${i}`);
  const w = (i: number, j: number): string => `w${i}_${j}`;
  return {
    each: (statements) => states.map((i) => `{${forState(statements, i)}}`).join(""),
    rates(time, point, out) {
      const { lines, results } = source.rates(locals(point));
      return `{const time=${time};${lines.join("")}${results.map((result, i) => `${out}_${i}=${result};`).join("")}}\n`;
    },
    factor(shift) {
      const { lower, upper } = structureOf(system);
      const { lines, results } = source.jacobian(locals("x"));
      const columns = states.map((i) => [...lower[i], i, ...upper[i]]);
      const rows = states.flatMap((i) => [
        `relaxation[${i}]=Math.abs(${results[i * n + i]});`,
        ...columns[i].map((j) => `${w(i, j)}=-${results[i * n + j]};`),
        `${w(i, i)}+=${shift};`,
        ...[...lower[i]].flatMap((k) => [
          `${w(i, k)}*=${w(k, k)};`,
          ...[...upper[k]].map((j) => `${w(i, j)}-=${w(i, k)}*${w(k, j)};`),
        ]),
        `${w(i, i)}=1/${w(i, i)};`,
      ]);
      return `let ${states.flatMap((i) => columns[i].map((j) => w(i, j)))};{const time=t;${lines.join("")}${rows.join("")}}\n`;
    },
    solve(b) {
      const { lower, upper } = structureOf(system);
      const rest = (i: number, columns: Int32Array): string =>
        `${b}_${i}${[...columns].map((j) => `-${w(i, j)}*${b}_${j}`).join("")}`;
      const forward = states.map((i) => `${b}_${i}=${rest(i, lower[i])};`);
      const backward = states.toReversed().map((i) => `${b}_${i}=(${rest(i, upper[i])})*${w(i, i)};`);
      return `${forward.join("")}${backward.join("")}\n`;
    },
  };
}

/** The attempt with the system written in; null for a system that has no source or is too large. */
export function unrolled(method: Method, system: OdeSystem): Attempt | null {
  const { source, size } = system;
  if (!source || size > MOST_UNROLLED_STATES) return null;
  const vectors = vectorsOf(method);
  const dialect = unrolledDialect(system, source, new Set(vectors));
  const locals = vectors.flatMap((name) => Array.from({ length: size }, (_, i) => `${name}_${i}`));
  const parameters = Array.from({ length: source.parameters }, (_, j) => `const p${j}=step.p[${j}];`);
  const body = `let ${locals};${parameters.join("")}${bodyOf(method, dialect, system.autonomous)}`;
  return body.length > MOST_UNROLLED_SOURCE ? null : generate(["step", "interpolant", "offset"], body);
}
