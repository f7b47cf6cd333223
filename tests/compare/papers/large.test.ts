import { describe, expect, it } from "vitest";
import { relationBetween } from "../../../pipeline/compare/papers/relation/relation.ts";
import { seededRandom } from "../../../pipeline/numerics/random.ts";
import { system } from "./textbook.ts";

const range = (n: number): number[] => [...Array(n).keys()];

/** Every name but the functions' gets another, and the equations come in another order. */
function disguised(text: string, seed = 1): string {
  const random = seededRandom(seed);
  const names = new Map<string, string>();
  const renamed = text.replace(/[A-Za-z]\w*/g, (name) => {
    names.set(name, names.get(name) ?? `z${Math.floor(random() * 1e9)}`);
    return names.get(name) ?? name;
  });
  const lines = renamed.split(";").map((line) => ({ line, order: random() }));
  return lines
    .sort((a, b) => a.order - b.order)
    .map(({ line }) => line)
    .join(";");
}

/** One susceptible class and 19 strains, which can be swapped in 19! ways. */
const strains = (incidence: (i: number) => string, recovery: (i: number) => string = (i) => `g${i}`): string =>
  [
    `S' = L - m*S - (${range(19).map(incidence).join(" + ")})`,
    ...range(19).map((i) => `I${i}' = ${incidence(i)} - (m + ${recovery(i)})*I${i}`),
  ].join(";");

/** Ten SIS patches, with travel along the given routes. */
function patches(routes: [number, number][], rate: (from: number, to: number) => string): string {
  const travel = (x: string, i: number): string =>
    routes
      .map(([a, b]) => (a === i ? ` - ${rate(a, b)}*${x}${a}` : b === i ? ` + ${rate(a, b)}*${x}${a}` : ""))
      .join("");
  const infection = (i: number): string => `b*S${i}*I${i}/(S${i} + I${i})`;
  return range(10)
    .map(
      (i) => `S${i}' = g*I${i} - ${infection(i)}${travel("S", i)}; I${i}' = ${infection(i)} - g*I${i}${travel("I", i)}`,
    )
    .join(";");
}

const ring = (from: number, size: number): [number, number][] =>
  range(size).map((i) => [from + i, from + ((i + 1) % size)]);
const everyRoute = range(10).flatMap((a) =>
  range(10)
    .filter((b) => b !== a)
    .map((b): [number, number] => [a, b]),
);

function ageGroups(waning: boolean): string {
  const force = (i: number): string =>
    range(5)
      .map((j) => `c${i}_${j}*I${j}/(S${j} + E${j} + I${j} + R${j})`)
      .join(" + ");
  const back = (i: number): string => (waning ? `w*R${i}` : "0");
  return range(5)
    .map(
      (i) =>
        `S${i}' = ${back(i)} - b*S${i}*(${force(i)}); E${i}' = b*S${i}*(${force(i)}) - s*E${i}; I${i}' = s*E${i} - g*I${i}; R${i}' = g*I${i} - ${back(i)}`,
    )
    .join(";");
}

const own = (i: number): string => `b${i}*S*I${i}`;
const shared = (i: number): string => `b*S*I${i}`;
const cycles = (size: (i: number) => number) =>
  strains(
    (i) => `a${i}*a${size(i)}*S*I${i}`,
    () => "g",
  );

describe("models of 20 states", () => {
  it.each([
    ["identical strains", strains(shared, () => "g"), strains(shared, () => "g"), "equivalent"],
    ["strains that share parameters in a ring", cycles((i) => (i + 1) % 19), cycles((i) => (i + 1) % 19), "equivalent"],
    ["strains with durations for rates", strains(own), strains(own, (i) => `1/D${i}`), "equivalent"],
    ["identical strains among distinct ones", strains(shared, () => "g"), strains(own), "special-case"],
    ["strains without their saturation", strains(own), strains((i) => `${own(i)}/(1 + a${i}*I${i})`), "special-case"],
    [
      "one strain with another incidence",
      strains(own),
      strains((i) => (i === 7 ? `${own(i)}/(1 + I7)` : own(i))),
      "different",
    ],
    ["patches that all mix", patches(everyRoute, () => "m"), patches(everyRoute, () => "m"), "equivalent"],
    [
      "a ring among all routes",
      patches(ring(0, 10), () => "m"),
      patches(everyRoute, (a, b) => `m${a}_${b}`),
      "special-case",
    ],
    [
      "one ring against two",
      patches(ring(0, 10), () => "m"),
      patches([...ring(0, 5), ...ring(5, 5)], () => "m"),
      "different",
    ],
    ["age groups", ageGroups(true), ageGroups(true), "equivalent"],
    ["age groups without waning", ageGroups(false), ageGroups(true), "special-case"],
  ])("%s", (_, a, b, relation) => {
    expect(relationBetween(system(a), system(disguised(b)))).toMatchObject({ relation, complete: true });
  });

  it("says when the search was cut short", () => {
    const [a, b] = [patches(everyRoute, () => "m"), patches(everyRoute.slice(1), () => "m")];
    expect(relationBetween(system(a), system(disguised(b)))).toMatchObject({ relation: "different", complete: false });
  });
});
