/** Two models compared by their equations alone. */

import type { DerivedModel } from "../../network/derived-model.ts";
import { alignStates } from "./alignment.ts";
import { type FlowMatch, matchFlows } from "./flow-matches.ts";
import { type Outline, outlineOf } from "./outline.ts";
import { matchParameters, type ParameterMatch } from "./parameter-matches.ts";
import { type Relation, relationBetween } from "./relation/relation.ts";
import { type SymbolClash, symbolClashes } from "./symbols.ts";

export interface Pair extends Relation {
  a: Outline;
  b: Outline;
  /** A's states to B's: those of the relation, or else those that share the most flows. */
  states: Map<string, string>;
  flows: FlowMatch[];
  parameters: ParameterMatch[];
  symbols: SymbolClash[];
}

/** What the relation's substitutions say of states or parameters, from A's names to B's. */
function namesIn({ aToB, bToA }: Relation, part: "states" | "parameters"): Map<string, string> {
  const backwards = Object.entries(bToA?.[part] ?? {}).map(([inB, inA]) => [inA, inB] as const);
  // Two directions can rest on different symmetries, so only one is read.
  return new Map(aToB ? Object.entries(aToB[part]) : backwards.reverse());
}

export function comparePair(a: DerivedModel, b: DerivedModel): Pair {
  const relation = relationBetween(a, b);
  const outlines = [outlineOf(a), outlineOf(b)] as const;
  const states = relation.relation === "different" ? alignStates(...outlines) : namesIn(relation, "states");
  const flows = matchFlows(a, b, states);
  const parameters = matchParameters(a, b, flows, namesIn(relation, "parameters"));
  return { ...relation, a: outlines[0], b: outlines[1], states, flows, parameters, symbols: symbolClashes(outlines) };
}
