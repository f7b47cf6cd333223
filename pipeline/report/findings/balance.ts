/** The sentences of a finding that flows do not balance. */
import type { Defect, Imbalance } from "../../audit/checks/defects.ts";
import { inWords, type Prose } from "../../network/outcome.ts";
import { inSystem, readable, type Wording } from "./phrases.ts";

export function imbalanceWording(defect: Defect & Imbalance): Wording {
  const { effect, detail, excuse } = partsOf(defect);
  const isError = defect.severity === "error";
  const total = defect.members.length > 1 ? readable(defect.total) : undefined;
  const sentences = [
    detail,
    total && `The equations of ${inWords(defect.members)} add up to ${total}.`,
    !isError && `That is no fault if ${excuse}.`,
    defect.restsOn && `This note rests on the name or description of \`${defect.restsOn}\`, and not on the equations.`,
  ];
  return {
    summary: `The flows ${isError ? "do" : "may"} not conserve people${inSystem(defect)}: ${effect}.`,
    evidence: sentences.filter(Boolean).join(" "),
  };
}

/** `effect` and `excuse` are clauses. */
function partsOf(imbalance: Imbalance): { effect: Prose; detail: Prose; excuse: Prose } {
  const [from, to] = [imbalance.from, imbalance.to].map((state) => state && `\`${state}\``);
  const [gained, lost] = [imbalance.gained, imbalance.lost].map((rate) => rate && (readable(rate) ?? "a term"));
  switch (imbalance.fault) {
    case "unpaid":
      return {
        effect: lost ? `the flow from ${from} to ${to} does not balance` : `${to} gains people from nowhere`,
        detail: `${to} gains ${gained}, which no state loses, and ${from} loses ${lost ? `${lost}, which no state gains` : "no such term"}.`,
        excuse: lost ? "the difference is meant as births or deaths" : "they are births, or a count of something else",
      };
    case "sign":
      return {
        effect: `a term of ${from} has the sign of a gain, and the form of a loss`,
        detail: to
          ? `Both ${from} and ${to} gain ${gained}, and no state loses it.`
          : `${from} gains ${gained}, at the rate at which other classes die.`,
        excuse: "they are births",
      };
    case "lost":
      return {
        effect: `some who leave ${from} do not reach ${to}`,
        detail: `${from} loses ${lost}, which no state gains.`,
        excuse: "they die, or enter a class that the model leaves out",
      };
    case "misplaced":
      return {
        effect: to ? `one loss of ${to} is taken from ${from} too` : `people who leave ${from} arrive nowhere`,
        detail: to
          ? `Both ${from} and ${to} lose ${lost}, and ${from} has no loss of its own at that rate.`
          : `${from} loses ${lost}, which no state gains. It is not a death rate of ${from}, since it does not depend on ${from}.`,
        excuse: `each ${to} that leaves is meant to take one ${from} along`,
      };
  }
}
