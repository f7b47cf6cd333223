/** Symbols that mean different things in different papers. */

import { groupedBy } from "../../algebra/maps.ts";
import { describeEffects } from "./control-effects.ts";
import type { Outline } from "./outline.ts";

export interface SymbolClash {
  symbol: string;
  /** The commonest meaning first. */
  meanings: { meaning: string; papers: string[] }[];
}

function meaningsIn(model: Outline): [symbol: string, meaning: string][] {
  return [
    ...model.uses.map(({ parameter, role, inverse }): [string, string] => [
      parameter.name,
      inverse ? `inverse ${role}` : role,
    ]),
    ...[...model.roles].map(([state, role]): [string, string] => [state, `${role} compartment`]),
    ...model.controlEffects.map((effectsOfControl): [string, string] => [
      effectsOfControl.control.name,
      `control that ${describeEffects(effectsOfControl)}`,
    ]),
  ];
}

/** The symbols with the most meanings come first. */
export function symbolClashes(models: readonly Outline[]): SymbolClash[] {
  const uses = models.flatMap((model) =>
    meaningsIn(model).map(([symbol, meaning]) => ({ symbol, meaning, paper: model.name })),
  );
  const symbols = [...groupedBy(uses, ({ symbol }) => symbol)].map(([symbol, all]) => ({
    symbol,
    meanings: [...groupedBy(all, ({ meaning }) => meaning)]
      .map(([meaning, some]) => ({ meaning, papers: some.map(({ paper }) => paper) }))
      .sort((x, y) => y.papers.length - x.papers.length),
  }));
  return symbols
    .filter(({ meanings }) => meanings.length > 1)
    .sort((x, y) => y.meanings.length - x.meanings.length || (x.symbol < y.symbol ? -1 : 1));
}
