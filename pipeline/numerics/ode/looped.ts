/** A method as loops over arrays, with its tableau written in as literals. It is compiled once for all systems. */
import { generate } from "../../algebra/compile.ts";
import { factorShifted, type Sparsity, solveShifted, sparsityOf } from "./sparse-lu.ts";
import type { Dialect, OdeMethod, OdeSystem, StepAttempt } from "./types.ts";

interface LinearAlgebra {
  factor(t: number, x: Float64Array, p: Float64Array, shift: number, relaxation: Float64Array): void;
  solve(b: Float64Array): void;
}

/** Nothing is set up until the first factorisation, which an explicit method never asks for. */
function linearAlgebra(system: OdeSystem): LinearAlgebra {
  const n = system.size;
  let sparsity: Sparsity;
  let matrix: Float64Array;
  return {
    factor(t, x, p, shift, relaxation) {
      sparsity ??= system.sparsity?.() ?? sparsityOf(n, new Uint8Array(n * n).fill(1));
      matrix ??= new Float64Array(n * n);
      system.jacobian(t, x, p, matrix);
      for (let i = 0; i < n; i++) relaxation[i] = Math.abs(matrix[i * n + i]);
      factorShifted(sparsity, matrix, shift);
    },
    solve: (b) => solveShifted(sparsity, matrix, b),
  };
}

const loop = (statements: string): string => `for(let i=0;i<n;i++){${statements}}\n`;

/** A maker of attempts, each with its own work vectors. */
export function looped(method: OdeMethod, autonomous: boolean): (system: OdeSystem) => StepAttempt {
  // Each sum is a function of its own, as V8 optimises many small functions far sooner than one large one.
  const sums: string[] = [];
  const dialect: Dialect = {
    each: loop,
    combine(out, weights, scale, base) {
      const terms = weights.flatMap((weight, j) => (weight === 0 ? [] : [`(${weight})*k${j}[i]`]));
      const statement = `${out}[i]=${base ? `${base}[i]+` : ""}${scale ? `${scale}*` : ""}(${terms.join("+") || "0"});`;
      const call = `sum${sums.length}(${scale ?? ""})`;
      sums.push(`function ${call}{${loop(statement)}}`);
      return `${call};`;
    },
    rates: (time, point, out) => `rates(${time},${point},p,${out});\n`,
    factor: (shift) => `linear.factor(t,x,p,${shift},relaxation);\n`,
    solve: (vector) => `linear.solve(${vector});\n`,
  };
  const attempt = `function(step,interpolant,offset){
    const {t,h,p,rtol,floor,errors,relaxation,x:start,slope:startSlope,next:end,nextSlope:endSlope}=step;
    ${loop("x[i]=start[i];k0[i]=startSlope[i];")}
    ${method.write(dialect, autonomous)}
  }`;
  const workspace = ["x", "k0", "next", "weight", ...method.vectors].map((name) => `${name}=new Float64Array(n)`);
  type Maker = (n: number, rates: OdeSystem["rates"], linear: LinearAlgebra) => StepAttempt;
  const body = `const ${workspace};${sums.join("")}return ${attempt};`;
  const make = generate<Maker>(["n", "rates", "linear"], body);
  return (system) => make(system.size, system.rates, linearAlgebra(system));
}
