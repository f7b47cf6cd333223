/** The report's opening: what holds and what does not, for a reviewer with five minutes. */
import { describeInputs } from "../../audit/claims/unprinted.ts";
import type { PaperResults } from "../../audit/results.ts";
import type { ClaimResult } from "../../audit/types.ts";
import type { Model } from "../../model/types.ts";
import { type Block, heading, list, paragraph } from "../document.ts";
import { code, counted, type Inline, joined, prose, series, strong } from "../inline.ts";
import { verdictCounts } from "../verdicts.ts";
import { findingText, problemsOf } from "./audit/problems.ts";
import { groupedBy, ourNumber, place, places, printedNumber, subjectOf } from "./audit/wording.ts";

const part = (title: string, items: Inline[]): Block[] => (items.length > 0 ? [heading(3, title), list(items)] : []);

export function summarySection(_model: Model, results: PaperResults): Block[] {
  const { claims, findings } = results;
  const problems = problemsOf(results);
  const texts = (conclusion: boolean): Inline[] =>
    problems.filter((each) => each.conclusion === conclusion).map(({ text }) => text);
  return [
    heading(2, "Summary"),
    paragraph(overview(results)),
    ...part("What changes a conclusion", texts(true)),
    ...part(texts(true).length > 0 ? "What else does not hold" : "What does not hold", texts(false)),
    ...part("What holds", whatHolds(claims)),
    ...part("What cannot be checked", unchecked(claims)),
    ...part("Also worth knowing", findings.filter(({ severity }) => severity === "note").map(findingText)),
  ];
}

function overview({ claims, explanations }: PaperResults): Inline {
  if (claims.length === 0)
    return [
      "No claims are entered, so there are no verdicts. Enter what the paper prints in ",
      code("claims.yaml"),
      ".",
    ];
  const { reproduced, close, differs, uncheckable } = verdictCounts(claims);
  const counts = [
    strong(`${reproduced} reproduced`),
    `${close} close`,
    differs > 0 ? strong(`${differs} differing`) : "none differing",
    `${uncheckable} uncheckable`,
  ];
  const conclusions = claims.filter(({ conclusion }) => conclusion);
  const failing = conclusions.filter(({ verdict }) => verdict === "differs").length;
  const standing = failing > 0 ? `${failing} ${failing === 1 ? "does" : "do"} not hold` : "none differs";
  return [
    `${counted(claims.length, "claim")}: `,
    series(counts),
    ".",
    conclusions.length > 0
      ? ` Of ${counted(conclusions.length, "claim")} on which the paper's conclusions rest, ${standing}.`
      : null,
    explanations.length > 0
      ? " A candidate cause is inferred from the printed results, and never changes a verdict."
      : null,
  ];
}

/** Entries that a line names before it counts the rest. */
const NAMED = 8;

function whatHolds(claims: ClaimResult[]): Inline[] {
  const holds = ({ verdict }: ClaimResult): boolean => verdict === "reproduced";
  const entries = groupedBy(claims, ({ group, kind }) => `${kind} ${group}`).filter((entry) => entry.every(holds));
  const named = (kind: ClaimResult["kind"]): Inline[] =>
    entries.filter(([first]) => first.kind === kind).map((entry) => [subjectOf(entry), place(entry[0])]);
  const statements = claims.filter((claim) => claim.kind === "statement" && holds(claim));
  const conclusions = statements.filter(({ conclusion }) => conclusion);
  const numbers = claims.filter((claim) => claim.kind === "number" && holds(claim));
  const examples = numbers.filter(({ printed }) => printed.replace(/\D/g, "").length > 1).slice(0, 4);
  const close = claims.filter(({ kind, verdict }) => kind === "number" && verdict === "close");
  const lines: [boolean, Inline][] = [
    [named("formula").length > 0, [strong("Formulas that are right:"), " ", series(named("formula"), NAMED), "."]],
    ...conclusions.map((claim): [boolean, Inline] => [
      true,
      [strong(prose(claim.label), place(claim), "."), " ", prose(claim.evidence)],
    ]),
    [
      statements.length > conclusions.length,
      `${counted(statements.length - conclusions.length, conclusions.length > 0 ? "further statement" : "statement")} with no counterexample.`,
    ],
    [
      named("lyapunov").length > 0,
      [
        strong("Lyapunov functions with no counterexample"),
        places(entries.flat().filter(({ kind }) => kind === "lyapunov")),
        ".",
      ],
    ],
    [
      numbers.length > 0,
      [
        strong(`${counted(numbers.length, "number")} reproduced`, examples.length > 0 ? "" : "."),
        examples.length > 0
          ? [
              ", such as ",
              joined(
                examples.map((claim) => [prose(claim.label), `, ${printedNumber(claim)}`]),
                "; ",
              ),
              ".",
            ]
          : null,
      ],
    ],
    [
      close.length > 0,
      [
        strong(`${counted(close.length, "number")} close:`),
        " ",
        joined(
          close
            .slice(0, 4)
            .map((claim) => [
              prose(claim.label),
              `, ${printedNumber(claim)} against ${ourNumber(claim, claim.computed)}`,
            ]),
          "; ",
        ),
        ".",
      ],
    ],
  ];
  return lines.filter(([applies]) => applies).map(([, line]) => line);
}

function unchecked(claims: ClaimResult[]): Inline[] {
  const open = claims.filter(({ verdict }) => verdict === "uncheckable");
  return groupedBy(open, ({ assumed, evidence }) => assumed.join() || evidence).map((group) => {
    const [{ assumed, evidence }] = group;
    const reason = assumed.length > 0 ? `The paper does not print ${describeInputs(assumed)}.` : evidence;
    return [strong(counted(group.length, "claim"), places(group), "."), " ", prose(reason)];
  });
}
