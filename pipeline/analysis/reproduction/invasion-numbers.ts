/** Whether each strain can invade: its reproduction number at the disease-free state and at each equilibrium without it. */
import type { DerivedModel } from "../../network/derived-model.ts";
import { splitOf } from "../../network/infection/split.ts";
import { attempt, valueIn } from "../../network/outcome.ts";
import { ownEndemicStates } from "../equilibria/endemic.ts";
import { blockOf } from "../equilibria/face.ts";
import { invasionOf } from "../equilibria/invasion.ts";
import { noValueFor } from "../equilibria/steady-problem.ts";
import { derivationOf } from "./derivation.ts";
import { linearise, radiusOf } from "./next-generation.ts";
import type { InvasionNumber } from "./types.ts";

export function invasionNumbers(model: DerivedModel): InvasionNumber[] {
  const { setting, state, matrices, missing } = derivationOf(model);
  if (missing.length > 0) throw noValueFor(model, missing);
  const { network, p } = setting;
  const { infected, strains } = network;
  const names = (states: readonly number[]): string[] => states.map((i) => model.states[i]);

  const atDiseaseFree = (invaders: number[]): number => {
    const places = invaders.map((i) => infected.indexOf(i));
    const [F, V] = [matrices.F, matrices.V].map((matrix) => blockOf(matrix, matrices.size, places));
    return radiusOf({ size: places.length, F, V });
  };
  // Beside a resident strain, those whom the invader takes from it are new infections too.
  const atBoundary = (invaders: number[], x: Float64Array): number =>
    radiusOf(linearise(model, invaders, splitOf(network, invaders, [invaders])).at(x, p));

  const endemic = strains.length > 1 ? (valueIn(attempt(() => ownEndemicStates(setting))) ?? []) : [];
  return [state, ...endemic].flatMap((x) =>
    strains
      .filter(({ members }) => members.every((i) => x[i] === 0))
      .flatMap(({ members }) => {
        const invaders = (invasionOf(setting, p, x, members)?.invaders ?? members).filter((i) => infected.includes(i));
        invaders.sort((a, b) => a - b);
        const value = x === state ? atDiseaseFree(invaders) : atBoundary(invaders, x);
        const resident = names(infected.filter((i) => x[i] > 0));
        return Number.isNaN(value) ? [] : [{ states: names(invaders), resident, value }];
      }),
  );
}
