/** A method as loops over arrays, compiled once for all systems. */
import { generate } from "../../algebra/compile.ts";
import { attemptSource, combination, usedStages, vectorsOf } from "./kernel.ts";
import { factorShifted, type Structure, solveShifted, structureOf } from "./sparse-lu.ts";
import type { Attempt, Dialect, Method, OdeSystem } from "./types.ts";

interface LinearAlgebra {
  factor(t: number, x: Float64Array, p: Float64Array, shift: number, relaxation: Float64Array): void;
  solve(b: Float64Array): void;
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

const loop = (statements: string): string => `for(let i=0;i<n;i++){${statements}}\n`;

/** A maker of attempts, each with its own work vectors. */
export function looped(method: Method, autonomous: boolean): (system: OdeSystem) => Attempt {
  // Each sum is a function of its own, as V8 optimises many small functions far sooner than one large one.
  const sums: string[] = [];
  const dialect: Dialect = {
    each: loop,
    combine(out, weights, scale, base) {
      const statement = combination(out, usedStages(weights), (j) => `(${weights[j]})`, scale, base);
      const call = `sum${sums.length}(${scale ?? ""})`;
      sums.push(`function ${call}{${loop(statement)}}`);
      return `${call};`;
    },
    rates: (time, point, out) => `rates(${time},${point},p,${out});\n`,
    factor: (shift) => `linear.factor(t,x,p,${shift},relaxation);\n`,
    solve: (vector) => `linear.solve(${vector});\n`,
  };
  const attempt = attemptSource(method, dialect, autonomous);
  const workspace = vectorsOf(method).map((name) => `${name}=new Float64Array(n)`);
  type Maker = (n: number, rates: OdeSystem["rates"], linear: LinearAlgebra) => Attempt;
  const make = generate<Maker>(["n", "rates", "linear"], `const ${workspace};${sums.join("")}return ${attempt};`);
  return (system) => make(system.size, system.rates, linearAlgebra(system));
}
