/** Entries put together at random from the whole vocabulary, most of them nonsense. */
import { knownNames } from "../../../pipeline/model/claims/references.ts";
import type { Model } from "../../../pipeline/model/types.ts";
import type { Entry } from "./examples.ts";

const NUMBERS = ["0", "1", "2", "-1", "0.5", "1e-300", "1e300", "40", "t"];

export function randomEntry(model: Model, random: () => number): Entry {
  const pick = <T>(items: readonly T[]): T => items[Math.floor(random() * items.length)];
  const names = knownNames(model);
  const controls = model.control?.controls.map(({ name }) => name) ?? [];
  const state = (): string => pick(model.states);
  const input = (): string => pick([...model.parameters.map(({ name }) => name), ...controls]);
  const place = (): string => pick(["endemic", "diseaseFree"]);
  const curve = (): string => pick([state(), pick(names), `${state()} + ${term(1)}`]);
  const term = (depth: number): string => {
    if (depth === 0)
      return pick([() => pick(names), () => pick(names), state, input, () => "R0", () => pick(NUMBERS)])();
    const part = (): string => term(Math.floor(random() * depth));
    return pick([
      part,
      () => `(${part()} ${pick(["+", "-", "*", "/", "^"])} ${part()})`,
      () => `(${part()} ${pick(["+", "-", "*", "/"])} ${part()})`,
      () => `${pick(["sqrt", "ln", "exp", "abs", "dt", "floor"])}(${part()})`,
      () => `${pick(["max", "min"])}(${part()}, ${part()})`,
      () => `if(${part()} > 1, ${part()}, 0)`,
      () => `diff(${part()}, ${pick([input, state])()})`,
      () => `${pick(["", `${place()}.`])}jacobian(${state()}, 1)`,
      () => pick([`${place()}.eigenvalue(1)`, `${place()}.coefficient(1)`, `${place()}.coefficient(1, ${part()})`]),
      () => `${pick(["peak", "troughTime", "final", "integral", "leavesMax"])}(${curve()})`,
      () => `${pick(["at", "crossing"])}(${curve()}, ${pick([part(), ...NUMBERS])})`,
    ])();
  };
  const condition = (): string =>
    pick([
      () => `${term(2)} ${pick(["<", ">=", "=="])} ${term(0)}`,
      () => `${term(1)} > 0 ${pick(["and", "or"])} ${place()}.${pick(["stable", "exists"])}`,
      () => pick([`${place()}.globallyStable`, `mostSensitive(${input()})`, "bifurcation.forward", "cheapest(none)"]),
    ])();
  const sometimes = (entry: () => Entry): Entry => (random() < 0.25 ? entry() : {});
  const premise = (): Entry => sometimes(() => ({ if: condition() }));
  const claim = pick<() => Entry>([
    () => ({ quantity: term(2), printed: pick(["0", "1.5", "-3", "1e300"]) }),
    () => ({ quantity: term(2), formula: term(2), ...premise() }),
    () => ({ quantity: pick(names), formula: term(3) }),
    () => ({ quantity: term(1), rootOf: term(2) }),
    () => ({ holds: condition() }),
    () => ({
      always: condition(),
      ...premise(),
      ...sometimes(() => ({ over: { [input()]: [pick(["0", "-1"]), "2"] } })),
    }),
    () => ({ lyapunov: `${state()} + ${term(2)}`, at: place(), ...sometimes(() => ({ region: condition() })) }),
  ])();
  return {
    id: "claim",
    ...claim,
    ...sometimes(() => ({ set: { [pick([input, input, state])()]: pick([term(1), ...NUMBERS]) } })),
  };
}
