/**
 * The state mappings under which two models could be one model renamed.
 *
 * Colour refinement with individualisation (McKay and Piperno 2014), on states and parameters together. Each name is
 * coloured by the terms that it stands in until the colours settle. Where a symmetry leaves a tie, one name is picked
 * out and the colours are refined again, so even a model with 19! symmetries takes a few hundred passes.
 */

import type { Expr } from "../../../algebra/expr.ts";
import { groupedBy } from "../../../algebra/maps.ts";
import type { Factor, Term } from "../../../algebra/terms/terms.ts";
import { children } from "../../../algebra/tree.ts";
import { type ComparedSystem, type SearchBudget, type StateMapping, spend } from "./system.ts";

type Colours = Map<string, number>;

function mix(a: number, b: number): number {
  const h = Math.imul(a ^ (a >>> 15), 0x2c1b3c6d) + Math.imul(b ^ (b >>> 13), 0x297a2d39) + 0x9e3779b9;
  return Math.imul(h ^ (h >>> 16), 0x85ebca6b);
}

const numberColour = (value: number): number => mix(Math.round(Math.asinh(value) * 1e6), 1);

/** A term or factor: its own label, the name that it is, and its parts in no order. */
interface Node {
  label: number;
  name?: string;
  parts: Node[];
}

function treeOf({ terms, expander }: ComparedSystem): Node[] {
  const factors = new Map<string, Node>();
  const sumNode = (list: Term[], label: number): Node => ({ label, parts: list.map(termNode) });
  const termNode = ({ weight, constants, kernel }: Term): Node => ({
    label: numberColour(weight),
    parts: [...constants, ...kernel].map((factor) => ({
      label: numberColour(factor.power),
      parts: [baseNode(factor)],
    })),
  });
  const baseNode = (factor: Factor): Node => {
    const { base, key } = factor;
    const args = (e: Expr): Node[] => children(e).map((arg) => sumNode(expander.expand(arg), 2));
    const summands = expander.summands(factor);
    const node =
      factors.get(key) ??
      (summands
        ? sumNode(summands, 3)
        : { label: 4, name: base.kind === "name" ? base.name : undefined, parts: args(base) });
    factors.set(key, node);
    return node;
  };
  return terms.map((list) => sumNode(list, 5));
}

/** Every node with parents before their parts; shared nodes come once. */
function parentsFirst(roots: Node[]): Node[] {
  const seen = new Set<Node>();
  const visit = (node: Node): void => {
    if (seen.has(node)) return;
    node.parts.forEach(visit);
    seen.add(node);
  };
  roots.forEach(visit);
  return [...seen].reverse();
}

function createRefiner(system: ComparedSystem): { size: number; refine(colours: Colours): Colours } {
  const roots = treeOf(system);
  const nodes = parentsFirst(roots);
  const position = new Map(nodes.map((node, i) => [node, i]));
  const parts = nodes.map((node) => node.parts.map((part) => position.get(part) ?? 0));
  const { states } = system.model;

  function refine(colours: Colours): Colours {
    const [inside, outside] = [new Int32Array(nodes.length), new Int32Array(nodes.length)];
    const next = new Map([...colours].map(([name, colour]) => [name, mix(colour, 6)]));
    const tint = (name: string, colour: number): void => void next.set(name, ((next.get(name) ?? 0) + colour) | 0);
    for (let i = nodes.length - 1; i >= 0; i--) {
      const { label, name } = nodes[i];
      const own = name === undefined ? 0 : (colours.get(name) ?? 0);
      inside[i] = mix(
        label,
        parts[i].reduce((total, part) => (total + inside[part]) | 0, own),
      );
    }
    roots.forEach((root, i) => {
      const at = position.get(root) ?? 0;
      outside[at] = colours.get(states[i]) ?? 0;
      tint(states[i], mix(inside[at], 7));
    });
    nodes.forEach(({ name }, i) => {
      const context = mix(outside[i], inside[i]);
      if (name !== undefined && colours.has(name)) tint(name, context);
      for (const part of parts[i]) outside[part] += context;
    });
    return next;
  }
  return { size: nodes.length, refine };
}

const classCount = (colours: Colours): number => new Set(colours.values()).size;
const palette = (colours: Colours): string => Int32Array.from(colours.values()).sort().join();

/** Nodes of one refinement pass that count as one step of effort. */
const NODES_PER_STEP = 20;

export interface Renaming {
  mapping: StateMapping;
  /** Pairs of A's and B's parameters, one to one. Where two stand in the same terms, as in `c*q`, it is a guess. */
  parameters: [string, string][];
}

function pairedParameters(a: ComparedSystem, b: ComparedSystem, left: Colours, right: Colours): [string, string][] {
  const cells = groupedBy(b.parameters, (name) => String(right.get(name)));
  const shared = (name: string): boolean => right.has(name) && right.get(name) === left.get(name);
  return a.parameters
    .toSorted((x, y) => +shared(y) - +shared(x))
    .map((name) => {
      const cell = cells.get(String(left.get(name))) ?? [];
      return [name, cell.splice(Math.max(0, cell.indexOf(name)), 1)[0] ?? ""];
    });
}

export function* renamings(a: ComparedSystem, b: ComparedSystem, effort: SearchBudget): Generator<Renaming> {
  const refiners = [a, b].map(createRefiner);
  const start = ({ model, parameters }: ComparedSystem): Colours =>
    new Map([...model.states.map((name) => [name, 1] as const), ...parameters.map((name) => [name, 2] as const)]);

  function settled(pair: Colours[]): Colours[] | undefined {
    for (let now = pair; spend(effort, 1 + refiners[0].size / NODES_PER_STEP); ) {
      const next = now.map((colours, side) => refiners[side].refine(colours));
      if (palette(next[0]) !== palette(next[1])) return undefined;
      if (classCount(next[0]) <= classCount(now[0])) return next;
      now = next;
    }
    return undefined;
  }

  function* search(pair: Colours[]): Generator<Renaming> {
    const [left, right] = settled(pair) ?? [];
    if (!left) return;
    const cells = a.model.states.map((state) => b.model.states.filter((other) => right.get(other) === left.get(state)));
    const tied = cells.findIndex((cell) => cell.length > 1);
    if (tied < 0) {
      const mapping = cells.map(([state]) => b.index.get(state) ?? -1);
      if (!mapping.includes(-1)) yield { mapping, parameters: pairedParameters(a, b, left, right) };
      return;
    }
    const state = a.model.states[tied];
    const picked = mix(left.get(state) ?? 0, 8);
    for (const other of cells[tied].toSorted((x, y) => +(y === state) - +(x === state))) {
      yield* search([new Map(left).set(state, picked), new Map(right).set(other, picked)]);
    }
  }
  yield* search([a, b].map(start));
}
