/** A method as straight-line code on local variables, with one system's rates, Jacobian and sparse LU written in. */
import { generate } from "../../algebra/compile.ts";
import { attemptSource, combination, usedStages, vectorsOf } from "./kernel.ts";
import { structureOf } from "./sparse-lu.ts";
import type { Attempt, Dialect, Method, OdeSystem, SystemSource } from "./types.ts";

/** V8 never optimises a function past 60 kB of bytecode, and unoptimised it would be far slower than the loops. */
const MOST_BYTECODE = 58_000;
/** Measured on Node 20: the bytes for an operator, and the most that one in the system's own statements adds to that. */
const OPERATOR_BYTES = 8;
const SYSTEM_OPERATOR_BYTES = 6;
/** Even the simplest system of more states is too long. */
const MOST_STATES = 16;

const operatorsIn = (code: string): number => code.split(/[-+*/=<>?,[]/).length;

function unrolledDialect(
  system: OdeSystem,
  source: SystemSource,
  vectors: ReadonlySet<string>,
  table: number[],
): Dialect {
  const n = system.size;
  const states = [...Array(n).keys()];
  const locals = (vector: string): string[] => states.map((i) => `${vector}_${i}`);
  const forState = (statements: string, i: number): string =>
    statements
      .replace(/(\w+)\[i\]/g, (entry, name) => (vectors.has(name) ? `${name}_${i}` : entry))
      .replace(/\bi\b/g, `${i}`);
  const w = (i: number, j: number): string => `w${i}_${j}`;
  const each = (statements: string): string => states.map((i) => `{${forState(statements, i)}}`).join("");
  return {
    each,
    combine(out, weights, scale, base) {
      // V8 builds a literal anew at each use, so reading the weights once for all states saves a fifth of the time.
      const stages = usedStages(weights);
      const reads = stages.map((j) => `const c${j}=table[${table.push(weights[j]) - 1}];`);
      return `{${reads.join("")}${each(combination(out, stages, (j) => `c${j}`, scale, base))}}\n`;
    },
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

/** Null for a system that has no source or is too large. */
export function unrolled(method: Method, system: OdeSystem): Attempt | null {
  const { source, size } = system;
  if (!source || size > MOST_STATES) return null;
  const vectors = vectorsOf(method);
  const table: number[] = [];
  const dialect = unrolledDialect(system, source, new Set(vectors), table);
  const locals = vectors.flatMap((name) => Array.from({ length: size }, (_, i) => `${name}_${i}`));
  const parameters = Array.from({ length: source.parameters }, (_, j) => `const p${j}=p[${j}];`);
  const attempt = attemptSource(method, dialect, system.autonomous, `let ${locals};${parameters.join("")}`);
  const systemBlocks = attempt.match(/\{const time=[^}]*/g) ?? [];
  const bytes = OPERATOR_BYTES * operatorsIn(attempt) + SYSTEM_OPERATOR_BYTES * operatorsIn(systemBlocks.join(""));
  if (bytes > MOST_BYTECODE) return null;
  return generate<(table: Float64Array) => Attempt>(["table"], `return ${attempt};`)(Float64Array.from(table));
}
