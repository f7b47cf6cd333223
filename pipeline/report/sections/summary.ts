/** The report's opening: what holds and what does not, for a reviewer with five minutes. */

import { dependsOn } from "../../algebra/tree.ts";
import { isUnprinted } from "../../audit/claims/unprinted.ts";
import type { PaperResults } from "../../audit/results.ts";
import type { ClaimResult } from "../../audit/types.ts";
import { formatPercent } from "../../figures/numbers.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { describeInputs } from "../claims/facts.ts";
import { type Block, heading, list, paragraph } from "../document.ts";
import { code, counted, type Inline, joined, prose, series, strong, symbol } from "../inline.ts";
import { verdictCounts } from "../verdicts.ts";
import { findingText, problemsOf } from "./audit/problems.ts";
import { againstOurs, claimGroups, entryName, place, places, printedNumber } from "./audit/wording.ts";

const part = (title: string, items: Inline[]): Block[] => (items.length > 0 ? [heading(3, title), list(items)] : []);

export function summarySection(model: DerivedModel, results: PaperResults): Block[] {
  const { claims, findings } = results;
  const problems = problemsOf(results);
  const texts = (conclusion: boolean): Inline[] =>
    problems.filter((each) => each.conclusion === conclusion).map(({ text }) => text);
  return [
    heading(2, "Summary"),
    paragraph(overview(results)),
    ...keyResults(model, results),
    ...part("What changes a conclusion", texts(true)),
    ...part(texts(true).length > 0 ? "What else does not hold" : "What does not hold", texts(false)),
    ...part("What holds", whatHolds(claims)),
    ...part("What cannot be checked", unchecked(claims)),
    ...part("Also worth knowing", [
      ...baselineCaveats(results),
      ...backwardCaveat(results),
      ...findings.filter(({ severity }) => severity === "note").map(findingText),
    ]),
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

function keyResults(model: DerivedModel, { reproduction, diseaseFree, endemic }: PaperResults): Block[] {
  const r0 = reproduction.ok ? reproduction.value.value : null;
  const equilibria = endemic.ok ? endemic.value.equilibria : undefined;
  const facts: Inline[] = [
    r0 === null ? null : [symbol("R0"), " = ", r0],
    diseaseFree.ok ? `the disease-free state is ${diseaseFree.value.verdict}` : null,
    equilibria?.length === 0 ? "no endemic equilibrium was found" : null,
    equilibria?.length
      ? `${counted(equilibria.length, "endemic equilibrium", "endemic equilibria")} (${equilibria.map(({ verdict }) => verdict).join(", ")}) ${equilibria.length === 1 ? "was" : "were"} found`
      : null,
  ].filter((fact) => fact !== null);
  return facts.length > 0
    ? [
        paragraph(
          model.parameters.some((each) => isUnprinted(each) && model.rates.some((rate) => dependsOn(rate, each.name)))
            ? "With the printed and assumed inputs, "
            : "With the printed inputs, ",
          series(facts),
          ".",
        ),
      ]
    : [];
}

/** Entries that a line names before it counts the rest. */
const NAMED = 8;

function whatHolds(claims: ClaimResult[]): Inline[] {
  const holding = (kind: ClaimResult["kind"], verdict = "reproduced"): ClaimResult[] =>
    claims.filter((claim) => claim.kind === kind && claim.verdict === verdict);
  const [formulas, numbers, close, statements] = [
    holding("formula"),
    holding("number"),
    holding("number", "close"),
    holding("statement"),
  ];
  const wholeEntries = claimGroups(claims, ({ group }) => group).filter((entry) =>
    entry.every(({ verdict }) => verdict === "reproduced"),
  );
  const whole = (kind: ClaimResult["kind"]): ClaimResult[][] => wholeEntries.filter(([first]) => first.kind === kind);
  const conclusions = claimGroups(
    statements.filter(({ conclusion }) => conclusion),
    ({ group }) => group,
  );
  const further = statements.filter(({ conclusion }) => !conclusion).length;
  const examples = claimGroups(
    numbers.filter(({ printed }) => printed.replace(/\D/g, "").length > 1),
    ({ label }) => label,
  ).slice(0, 4);
  const among = (items: Inline[], count = Infinity): Inline =>
    items.length > 0 ? [items.length >= count ? ": " : ", among them ", joined(items.slice(0, NAMED), "; "), "."] : ".";
  return [
    ...conclusions.map(
      (entry): Inline => [
        strong(
          joined(
            entry.map(({ label }) => prose(label)),
            ". ",
          ),
          place(entry[0]),
          ".",
        ),
        [...new Set(entry.map(({ evidence }) => evidence))].map((evidence) => [" ", prose(evidence)]),
      ],
    ),
    further > 0
      ? `${counted(further, conclusions.length > 0 ? "further statement" : "statement")} with no counterexample.`
      : null,
    formulas.length > 0
      ? [
          strong(counted(formulas.length, "formula"), " right"),
          among(whole("formula").map((entry) => [entryName(entry), place(entry[0])])),
        ]
      : null,
    whole("lyapunov").length > 0
      ? [strong("No counterexample to the Lyapunov function"), places(whole("lyapunov").flat()), "."]
      : null,
    numbers.length > 0
      ? [
          strong(counted(numbers.length, "number"), " reproduced"),
          among(examples.map(([claim]) => [prose(claim.label), `, ${printedNumber(claim)}`])),
        ]
      : null,
    close.length > 0
      ? [strong(counted(close.length, "number"), " close"), among(close.slice(0, 4).map(againstOurs), close.length)]
      : null,
  ].filter((line) => line !== null);
}

/** A baseline that is not the base model can make a control look far better than it is. */
function baselineCaveats({ control }: PaperResults): Inline[] {
  const scenarios = control.ok ? control.value.scenarios : [];
  return scenarios.flatMap(({ name, gain: { none, neutral } }) =>
    none === null || neutral === null || !(none > 0)
      ? []
      : [
          [
            strong(
              `Scenario ${name} gains ${formatPercent(none, 2)} over the run without control, and ${formatPercent(neutral, 2)} over the base model.`,
            ),
            " The two baselines are not the same system.",
          ],
        ],
  );
}

/** A paper's advice usually takes it that R0 < 1 is enough. */
function backwardCaveat({ bifurcation }: PaperResults): Inline[] {
  const eradication = bifurcation.ok ? bifurcation.value.eradication : null;
  if (!eradication) return [];
  return [
    [
      strong(prose("Bringing `R0` below 1 is not enough.")),
      prose(" Endemic equilibria last down to `R0` = "),
      eradication.R0,
      ".",
    ],
  ];
}

function unchecked(claims: ClaimResult[]): Inline[] {
  const open = claims.filter(({ verdict }) => verdict === "uncheckable");
  return claimGroups(open, ({ assumed, evidence }) => assumed.join() || evidence).map((group) => {
    const [{ assumed, evidence }] = group;
    const reason = assumed.length > 0 ? `The paper does not print ${describeInputs(assumed)}.` : evidence;
    return [strong(counted(group.length, "claim"), places(group), "."), " ", prose(reason)];
  });
}
