/** Flows that lose or create people, told apart from births, deaths, vectors, pathogen pools and counters. */
import { sum } from "../../../algebra/expr.ts";
import { ifTractable } from "../../../algebra/simplify.ts";
import { inWords } from "../../../network/outcome.ts";
import type { Finding } from "../../types.ts";
import { type CheckedSystem, inSystem, readable } from "../system.ts";
import { createdPeople } from "./gains.ts";
import { ledgerOf } from "./ledger.ts";
import { countedTwice, lostPeople } from "./losses.ts";
import type { Books, Mismatch } from "./mismatch.ts";
import { populationsOf } from "./populations.ts";

/** `drained` holds the states that can turn negative. */
export function balanceFindings(system: CheckedSystem, drained: ReadonlySet<string>): Finding[] {
  const ledger = ifTractable(() => ledgerOf(system));
  if (!ledger) return [];
  const books: Books = { ...system, ...ledger, populations: populationsOf(system.model, ledger) };
  return [...createdPeople(books), ...lostPeople(books, drained), ...countedTwice(books)].map((mismatch) =>
    findingOf(mismatch, books),
  );
}

function findingOf({ states, isSure, effect, detail, excuse }: Mismatch, books: Books): Finding {
  const { model, rates, populations } = books;
  const members = model.states.filter((state) => states.some((named) => populations.of(named).includes(state)));
  const total = readable(sum(members.map((state) => rates[model.states.indexOf(state)])));
  const added = total && members.length > 1 ? ` The equations of ${inWords(members)} add up to ${total}.` : "";
  return {
    id: `balance.${states.join(".")}`,
    kind: "balance",
    severity: isSure ? "error" : "note",
    summary: `The flows ${isSure ? "do" : "may"} not conserve people${inSystem(books)}: ${effect}.`,
    evidence: `${detail}${added}${isSure || !excuse ? "" : ` That is no fault if ${excuse}.`}`,
  };
}
