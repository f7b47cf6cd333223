import { describe, expect, it } from "vitest";
import { toText } from "../../pipeline/algebra/print.ts";
import { infectionStructure } from "../../pipeline/network/network.ts";
import { loadPaper } from "../analysis/equilibria/published.ts";
import { build } from "../analysis/equilibria/specimens.ts";
import { ZOO } from "../analysis/equilibria/zoo.ts";

describe("the roles of states", () => {
  it.each(Object.entries(ZOO))("finds the infected of %s, in any order of the states", (_, specimen) => {
    const backwards = { ...specimen, equations: specimen.equations.split(";").reverse().join(";") };
    expect(infectionStructure(build(specimen)).infected).toEqual(specimen.infected.split(" "));
    expect(infectionStructure(build(backwards)).infected).toEqual(specimen.infected.split(" ").reverse());
  });

  it("counts the recovered of the malaria model, who infect mosquitoes", async () => {
    const { infected, susceptible, newInfections } = infectionStructure(await loadPaper("purwanti-malaria"));
    expect(infected).toEqual(["E_H", "I_H", "R_H", "E_V", "I_V"]);
    expect(susceptible).toEqual(["S_H", "S_V"]);
    expect([...newInfections.keys()]).toEqual(["E_H", "E_V"]);
  });

  it("takes a counter of cases as an accumulator, though the incidence feeds it", () => {
    expect(infectionStructure(build(ZOO["closed SIR, N a parameter, with a case counter"])).accumulators).toEqual([
      "R",
      "C",
    ]);
  });

  it("splits a seasonal model, which has no disease-free state", () => {
    const model = build({
      ...ZOO["a season of zero amplitude and no imports"],
      parameters: "mu: 1, b: 2, e: 0.3, k: 0, g: 1",
    });
    expect([...infectionStructure(model).newInfections.values()].map(toText)).toEqual(["b*I*S + b*e*I*S*cos(t)"]);
  });

  it("adds to a declared set what infection can restart from", () => {
    expect(infectionStructure(build({ ...ZOO["SEIR with births mu*N"], more: "infected: [I]" })).infected).toEqual([
      "E",
      "I",
    ]);
  });

  it("finds nobody infected in a chemical reaction", () => {
    const equations = "x: -a*x + b*y*z; y: a*x - b*y*z - c*y^2; z: c*y^2";
    const model = build({ equations, parameters: "a: 0.04, b: 1e4, c: 3e7", initial: "x: 1, y: 0, z: 0" });
    expect(infectionStructure(model).infected).toEqual([]);
  });
});
