/** The sentences of a finding that flows do not balance. */
import type { Expr } from "../../algebra/expr.ts";
import type { Defect, Imbalance, Mismatch } from "../../audit/checks/defects.ts";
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

const term = (rate: Expr): Prose => readable(rate) ?? "a term";

/** `effect` and `excuse` are clauses. */
function partsOf(mismatch: Mismatch): { effect: Prose; detail: Prose; excuse: Prose } {
  const from = `\`${mismatch.from}\``;
  switch (mismatch.fault) {
    case "unpaid": {
      const { gained, lost } = mismatch;
      const to = `\`${mismatch.to}\``;
      const loss = lost ? `loses ${term(lost)}, which no state gains` : "loses no such term";
      return {
        effect: lost ? `the flow from ${from} to ${to} does not balance` : `${to} gains people from nowhere`,
        detail: `${to} gains ${term(gained)}, which no state loses, and ${from} ${loss}.`,
        excuse: lost ? "the difference is meant as births or deaths" : "they are births, or a count of something else",
      };
    }
    case "sign":
      return {
        effect: `a term of ${from} has the sign of a gain, and the form of a loss`,
        detail: mismatch.to
          ? `Both ${from} and \`${mismatch.to}\` gain ${term(mismatch.gained)}, and no state loses it.`
          : `${from} gains ${term(mismatch.gained)}, at the rate at which other classes die.`,
        excuse: "they are births",
      };
    case "lost":
      return {
        effect: `some who leave ${from} do not reach \`${mismatch.to}\``,
        detail: `${from} loses ${term(mismatch.lost)}, which no state gains.`,
        excuse: "they die, or enter a class that the model leaves out",
      };
    case "misplaced": {
      const [lost, other] = [term(mismatch.lost), mismatch.other && `\`${mismatch.other}\``];
      return {
        effect: other ? `one loss of ${other} is taken from ${from} too` : `people who leave ${from} arrive nowhere`,
        detail: other
          ? `Both ${from} and ${other} lose ${lost}, and ${from} has no loss of its own at that rate.`
          : `${from} loses ${lost}, which no state gains. It is not a death rate of ${from}, since it does not depend on ${from}.`,
        excuse: `each ${other} that leaves is meant to take one ${from} along`,
      };
    }
  }
}
