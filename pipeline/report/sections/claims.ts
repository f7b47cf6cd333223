/** The report's close: every claim with its verdict and evidence, and each explanation in full. */

import type { Explanation } from "../../audit/explain/types.ts";
import type { PaperResults } from "../../audit/results.ts";
import type { ClaimResult } from "../../audit/types.ts";
import { formatNumber } from "../../figures/numbers.ts";
import { referenceOf } from "../../model/claims/references.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { capitalised } from "../../network/outcome.ts";
import { type Block, details, heading, list, paragraph, table } from "../document.ts";
import { code, type Inline, joined, maths, plainText, prose, strong, symbol } from "../inline.ts";
import { inferredInputs, ourNumber, printedNumber, tally } from "./audit/wording.ts";

const LEGEND =
  "A number is reproduced when it agrees to the printed digits, rounded or truncated, and close within 1% or a stated " +
  "tolerance. A formula is reproduced when it is identical, and a statement when no counterexample is found. A claim is " +
  "uncheckable when it needs an input that the paper does not print; a value shown for it rests on assumed inputs.";

/** In characters: a longer formula would not fit a table's cell, and is in the table's CSV. */
const LONGEST_FORMULA = 260;

/** The table that holds each kind of claim. */
const TABLES = {
  number: "Numbers",
  formula: "Formulas",
  statement: "Statements",
  lyapunov: "Statements",
} as const satisfies Record<ClaimResult["kind"], string>;

export function claimsSection(model: DerivedModel, { claims, explanations }: PaperResults): Block[] {
  if (claims.length === 0) return [];
  const inferred = inferredInputs(explanations);
  return [
    heading(2, "Claims"),
    paragraph(LEGEND),
    ...explanationBlocks(explanations),
    ...claimTable("Numbers", claims, inferred, ["Printed", "Computed"], (claim) => [
      printedNumber(claim),
      claim.computed === null ? "" : ourNumber(claim, claim.computed),
    ]),
    ...claimTable("Formulas", claims, undefined, ["Printed"], ({ printed }) => [
      printed.length > LONGEST_FORMULA ? "see the CSV" : maths(printed),
    ]),
    ...claimTable("Statements", claims, inferred, [], () => []),
    ...counterexamples(model, claims),
  ];
}

function claimTable(
  title: (typeof TABLES)[ClaimResult["kind"]],
  all: ClaimResult[],
  inferred: Explanation | undefined,
  columns: string[],
  cells: (claim: ClaimResult) => Inline[],
): Block[] {
  const claims = all.filter(({ kind }) => TABLES[kind] === title);
  if (claims.length === 0) return [];
  const again = new Map(inferred?.recomputed.map((each) => [each.id, each]));
  const hasInferred = claims.some(({ id }) => again.has(id));
  const underInferred = (claim: ClaimResult): Inline[] => {
    const { computed = null, verdict = "" } = again.get(claim.id) ?? {};
    return hasInferred ? [computed === null ? verdict : `${ourNumber(claim, computed)}, ${verdict}`] : [];
  };
  // An entry's note stands once, with its first claim.
  const evidence = (claim: ClaimResult, i: number): string =>
    [claim.evidence, claims[i - 1]?.group === claim.group ? "" : claim.note].filter(Boolean).join(" ");
  const rows = claims.map((claim, i) => [
    [prose(capitalised(claim.label)), claim.conclusion ? " (a conclusion)" : null],
    claim.where,
    ...cells(claim),
    claim.verdict === "differs" ? strong(claim.verdict) : claim.verdict,
    ...underInferred(claim),
    prose(evidence(claim, i)),
  ]);
  const data = {
    columns: [
      "id",
      "where",
      "quantity",
      "printed",
      "computed",
      "verdict",
      ...(hasInferred ? ["inferred", "inferred verdict"] : []),
      "evidence",
    ],
    rows: claims.map(({ id, where, quantity, printed, computed, verdict, evidence }) => [
      ...[id, where, quantity, printed, computed, verdict],
      ...(hasInferred ? [again.get(id)?.computed ?? null, again.get(id)?.verdict ?? null] : []),
      plainText(prose(evidence)),
    ]),
  };
  const header = [
    "Claim",
    "Where",
    ...columns,
    "Verdict",
    ...(hasInferred ? ["With inferred inputs"] : []),
    "Evidence",
  ];
  return [heading(3, title), table({ id: `claims-${title.toLowerCase()}`, columns: header, rows, data })];
}

function explanationBlocks(explanations: Explanation[]): Block[] {
  if (explanations.length === 0) return [];
  const ids = (title: string, claims: string[]): Inline => [
    strong(`${title}:`),
    " ",
    claims.length > 0 ? joined(claims.map(code)) : "none",
  ];
  const roles = { main: "", alternative: "Alternative. ", builds: "With the inferred inputs. " };
  const blocks = explanations.flatMap((each) => [
    paragraph(roles[each.role], prose(each.summary), " ", tally(each)),
    list([ids("Repairs", each.claims), ids("Breaks", each.breaks), ids("Leaves", each.leaves)]),
  ]);
  return [details("What each candidate cause repairs, breaks and leaves", blocks)];
}

function counterexamples(paper: DerivedModel, claims: ClaimResult[]): Block[] {
  const models = [paper, ...paper.variants.map(({ model }) => model)];
  const rows = claims.flatMap(({ label, where, computed, counterexample }) => {
    if (!counterexample) return [];
    const values = Object.entries(counterexample).map(([name, value]) => [
      models.some((model) => referenceOf(model, name)?.kind === "equilibrium") ? maths(name) : symbol(name),
      ` = ${formatNumber(value, 6)}`,
    ]);
    return [[prose(capitalised(label)), where, typeof computed === "string" ? maths(computed) : "", joined(values)]];
  });
  if (rows.length === 0) return [];
  return [
    details("The counterexamples, to check by hand", [
      table({ id: "counterexamples", columns: ["Claim", "Where", "From the model", "Values"], rows }),
    ]),
  ];
}
