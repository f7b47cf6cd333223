import { expect, test } from "vitest";
import { vectorStates } from "../../pipeline/network/hosts.ts";
import { networkOf } from "../../pipeline/network/network.ts";
import { CHOLERA, system } from "../compare/papers/textbook.ts";

/** Two populations of two classes each: `U` and `W` die at the rate `m`, and `S` and `I` at `mu`. */
const crossed = (intoW: string, intoI: string, more = ""): string =>
  `U' = A - ${intoW}*U - m*U; W' = ${intoW}*U - m*W; S' = L - ${intoI}*S - mu*S; I' = ${intoI}*S - mu*I${more}`;

test.each([
  ["the shorter lived, though it is listed first", crossed("a*I", "b*W"), { m: 0.1, mu: 1e-4 }, ["U", "W"]],
  ["the shorter lived, when it is listed last", crossed("a*I", "b*W"), { m: 1e-4, mu: 0.1 }, ["S", "I"]],
  ["neither of two sexes", crossed("a*I", "b*W"), { m: 0.02, mu: 0.02 }, []],
  ["not one that infects itself", crossed("(a*I + c*W)", "b*W"), { m: 0.1, mu: 0.09 }, ["S", "I"]],
  [
    "a snail, through two pools",
    crossed("a*M", "b*P", "; M' = k*I - d*M; P' = q*W - e*P"),
    { m: 0.1, mu: 1e-4 },
    ["U", "W"],
  ],
  ["nothing in cholera", CHOLERA, {}, []],
])("the vector is %s", (_, equations, values, vectors) => {
  const model = system(equations, values);
  expect(vectorStates(networkOf(model)).map((i) => model.states[i])).toEqual(vectors);
});
