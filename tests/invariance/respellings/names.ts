/** Other names for the same states, parameters, definitions and controls. */
import {
  mapClaims,
  mapEquations,
  mapValues,
  plainValue,
  type Respelling,
  shuffled,
  swapNames,
  type Value,
  withValue,
} from "./paper.ts";

type Role = "state" | "parameter" | "definition" | "control";

/** `candidates` gives at least `count` names, and no two roles share one. */
const renaming =
  (candidates: (role: Role, count: number) => string[]): Respelling =>
  (spelling, random) => {
    const table: Record<string, string> = {};
    const draw = (role: Role, record: object = {}): void => {
      const before = Object.keys(record);
      const after = shuffled(candidates(role, before.length), random);
      for (const [i, name] of before.entries()) table[name] = after[i];
    };
    draw("state", spelling.model.equations);
    draw("parameter", spelling.model.parameters);
    draw("definition", spelling.model.definitions);
    draw("control", spelling.model.control?.controls);

    const rename = (text: string): string => swapNames(text, table);
    const inValue = (value: Value): Value => (typeof value === "string" ? rename(value) : value);
    const keys = <T>(record: Record<string, T>): Record<string, T> =>
      Object.fromEntries(Object.entries(record).map(([name, value]) => [table[name], value]));
    const { equations, definitions, parameters, initial, control, ...rest } = mapEquations(
      spelling.model,
      rename,
      rename,
    );
    return {
      ...spelling,
      model: {
        ...rest,
        equations: keys(equations),
        parameters: keys(mapValues(parameters, (each) => withValue(each, inValue(plainValue(each))))),
        initial: keys(mapValues(initial, inValue)),
        ...(definitions && { definitions: keys(definitions) }),
        ...(control && {
          control: { ...control, controls: keys(control.controls), equations: keys(control.equations) },
        }),
      },
      claims: mapClaims(spelling.claims, rename, rename),
      names: table,
    };
  };

const LETTERS = { state: "x", parameter: "k", definition: "w", control: "z" };

export const renamed = renaming((role, count) => Array.from({ length: count }, (_, i) => `${LETTERS[role]}_${i + 1}`));

/** Names that mean something in the field. Drawn at random, they call an infected class `S_2` or a death rate `beta`. */
const LOADED_NAMES = {
  state: ["S", "E", "I", "R", "V", "N", "D"],
  parameter: ["beta", "gamma", "mu", "Lambda", "sigma", "p", "K", "delta"],
  definition: ["infection", "total", "force"],
  control: ["u", "v"],
};

export const misnamed = renaming((role, count) =>
  Array.from({ length: 1 + Math.ceil(count / LOADED_NAMES[role].length) }).flatMap((_, round) =>
    LOADED_NAMES[role].map((name) => (round === 0 ? name : `${name}_${round + 1}`)),
  ),
);
