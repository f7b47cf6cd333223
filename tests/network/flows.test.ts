import { describe, expect, it } from "vitest";
import { evaluate } from "../../pipeline/algebra/evaluate.ts";
import { toText } from "../../pipeline/algebra/print.ts";
import { flowsOf } from "../../pipeline/network/flows/flows.ts";
import { seededRandom } from "../../pipeline/numerics/random.ts";
import { CHOLERA, HOST_VECTOR, SEIAR, SI, SIS, system, vitalSir } from "../compare/papers/textbook.ts";

const arrows = (text: string, values?: Record<string, number>): string[] =>
  flowsOf(system(text, values)).map(
    ({ from, to, kind, label }) => `${from ?? ""}>${to ?? ""} ${kind} ${toText(label)}`,
  );
const ends = (text: string): string[] => arrows(text).map((arrow) => arrow.split(" ", 2).join(" "));

describe("flows", () => {
  it("keeps the author's terms and definitions as labels", () => {
    expect(arrows(SEIAR)).toEqual([
      ">S birth Lambda",
      "S>E contact force*S",
      "S> death mu*S",
      "E>I transition p*alpha*E",
      "E>A transition (1 - p)*alpha*E",
      "E> death mu*E",
      "I>R transition gamma*I",
      "I> death (d + mu)*I",
      "A>R transition rho*A",
      "A> death mu*A",
      "R> death mu*R",
    ]);
  });

  it("names the states that drive a flow, and not those of its denominator", () => {
    expect(flowsOf(system(SEIAR)).find(({ kind }) => kind === "contact")?.drivers).toEqual(["S", "I", "A"]);
  });

  it.each([
    ["a common denominator", "I*(beta*S - (gamma + mu)*N)/N"],
    ["the susceptibles as the rest", "beta*I*(1 - (I + R)/N) - mu*I - I*gamma"],
    ["a doubled denominator", "2*I*S*beta/(2*R + 2*I + 2*S) - (mu + gamma)*I"],
  ])("sees through %s", (_, rate) => {
    const plain = vitalSir("beta*S*I/N");
    expect(ends(plain.replace(/I' = [^;]*/, `I' = ${rate}`))).toEqual(ends(plain));
  });

  it("matches a saturation that is written in two ways", () => {
    expect(ends("S' = -b*S*I/(K + I); I' = b/K*S*I/(1 + I/K)")).toEqual(["S>I contact"]);
  });

  it("splits by numbers, by three shares and by ratios", () => {
    expect(arrows("E' = -k*E; I' = 0.3*k*E; A' = 0.7*E*k")).toEqual([
      "E>I transition 0.3*k*E",
      "E>A transition 0.7*k*E",
    ]);
    const three = "E' = -k*E; X' = (1 - p - q)*k*E; Y' = p*k*E; Z' = k*q*E";
    expect(ends(three)).toEqual(["E>X transition", "E>Y transition", "E>Z transition"]);
    expect(ends("E' = -k*E; X' = a/(a + b)*k*E; Y' = b*k*E/(b + a)")).toEqual(["E>X transition", "E>Y transition"]);
  });

  it("tells a share of a loss from a yield by its value", () => {
    const text = "I' = -delta*I; V' = n*delta*I - c*V";
    expect(arrows(text, { n: 0.4 }).slice(0, 2)).toEqual(["I>V transition n*delta*I", "I> death delta*(1 - n)*I"]);
    expect(arrows(text, { n: 100 }).slice(0, 2)).toEqual(["I> death delta*I", ">V production n*delta*I"]);
  });

  it("takes shedding and a count of cases for production", () => {
    expect(arrows(CHOLERA)).toContain(">B production xi*I");
    expect(ends(`C' = beta*S*I; ${SIS}`)).toEqual([">C production", "S>I contact", "I>S transition"]);
  });

  it("reports a loss that its own state does not drive", () => {
    expect(arrows(`${SI}; L' = -u*I`)).toContain("L> removal u*I");
  });

  it.each(["mu*(1 - S)", "mu*N - mu*S", "mu*(N - S)", "mu*S + mu*I + mu*R - mu*S"])(
    "reads %s as births and deaths",
    (births) => {
      const found = ends(vitalSir("beta*S*I").replace("Lambda - beta*S*I - mu*S", `${births} - beta*S*I`));
      expect(found).toEqual([">S birth", "S>I contact", "S> death", "I>R transition", "I> death", "R> death"]);
    },
  );

  it.each(["beta*S*(1 - exp(-k*I))", "(b - c*I/(m + I))*S*I", "b*(1 - e*cos(w*t))*S*I", "b*(1 - k*R)*S*I"])(
    "keeps %s as one flow",
    (incidence) => {
      const between = flowsOf(system(vitalSir(incidence))).filter(({ from, to }) => from && to && to !== "R");
      expect(between).toMatchObject([{ from: "S", to: "I", kind: "contact", drivers: ["S", "I"] }]);
    },
  );

  it("gives every rate back from the gains and losses, for random systems", () => {
    const random = seededRandom(7);
    const pick = (...items: string[]): string => items[Math.floor(random() * items.length)];
    const state = (): string => pick("X", "Y", "Z");
    const term = (): string =>
      `${pick("+", "-")} ${pick("a", "b", "p*a", "(1 - p)*a", "2*b", "a/(a + b)")}*` +
      pick(
        state(),
        state(),
        "1",
        "N",
        `${state()}*${state()}/N`,
        `${state()}/(1 + b*${state()})`,
        `X*(1 - N/b)`,
        "Y^p",
      );
    const rate = (): string => Array.from({ length: 4 }, term).join(" ");
    const texts = Array.from({ length: 40 }, () => `X' = ${rate()}; Y' = ${rate()}; Z' = ${rate()}; N = X + Y + Z`);
    for (const text of [HOST_VECTOR, SEIAR, ...texts]) {
      const model = system(text);
      const point = new Map(
        [...model.states, ...model.parameters.map(({ name }) => name)].map((name) => [name, 0.1 + random()]),
      );
      const at = (name: string): number => point.get(name) ?? Number.NaN;
      for (const flows of [flowsOf(model)]) {
        model.states.forEach((name, i) => {
          const net = flows.reduce(
            (total, { from, to, rate }) => total + (+(to === name) - +(from === name)) * evaluate(rate, at),
            0,
          );
          expect(net, text).toBeCloseTo(evaluate(model.rates[i], at), 9);
        });
      }
    }
  });
});
