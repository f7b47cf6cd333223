/**
 * The kinds of claim. A new one is a member of `Claim` and a row here; the type checker then asks for its judge in
 * `audit/audit.ts`, and for its label and its table in `report/`. `entry.ts` says which keys of a file make it.
 */

import type { Expr } from "../../algebra/expr.ts";
import { toText } from "../../algebra/print.ts";
import { namesIn } from "../../algebra/tree.ts";
import type { Model } from "../types.ts";
import { curveOf } from "./curve.ts";
import { applicationsIn, mentionsIn } from "./meaning.ts";
import { controlNames, rowOf } from "./quantities.ts";
import { readsCurve } from "./references.ts";
import { type Claim, TOPICS, type Topic } from "./types.ts";

interface ClaimKind<Kind extends Claim> {
  /** What it is about, and then its other expressions. */
  parts(claim: Kind): [Expr, ...(Expr | undefined)[]];
  printed(claim: Kind): string;
  /** Whether judging it may take a search, whose result is worth storing. */
  isSearch: boolean;
  /** Where that does not follow from its subject. */
  topic?: Topic;
}

const CLAIM_KINDS: { [Kind in Claim as Kind["kind"]]: ClaimKind<Kind> } = {
  number: { parts: ({ quantity }) => [quantity], printed: ({ printed }) => printed.text, isSearch: false },
  formula: {
    parts: ({ quantity, formula, premise }) => [quantity, formula, premise],
    printed: ({ formula, root }) => `${toText(formula)}${root ? " == 0" : ""}`,
    isSearch: false,
  },
  statement: {
    parts: ({ condition, premise }) => [condition, premise],
    printed: ({ statement }) => statement,
    isSearch: true,
  },
  lyapunov: {
    parts: ({ candidate, premise, region }) => [candidate, premise, region],
    printed: ({ candidate }) => toText(candidate),
    isSearch: true,
    topic: "stability",
  },
};

export const claimKindOf = ({ kind }: Claim): ClaimKind<Claim> => CLAIM_KINDS[kind];

export const claimSubject = (claim: Claim): Expr => claimKindOf(claim).parts(claim)[0];

/** Every expression of a claim. */
export const expressionsIn = (claim: Claim): Expr[] =>
  [...claimKindOf(claim).parts(claim), ...claim.set.map(({ value }) => value)].filter((e) => e !== undefined);

export function topicOf(model: Model, claim: Claim): Topic {
  const subject = claimSubject(claim);
  const curves = applicationsIn(subject).flatMap((use) =>
    readsCurve(use) ? [...namesIn(curveOf(model, use.args[0]).expr)] : [],
  );
  const isOfControl = controlNames(model).some((name) => curves.includes(name));
  const topics = mentionsIn(model, [subject]).map((use) => rowOf(use).topic);
  return (
    claimKindOf(claim).topic ?? (isOfControl ? "control" : TOPICS.find((topic) => topics.includes(topic))) ?? "other"
  );
}
