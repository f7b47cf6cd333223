/** What does not hold, one item for each cause, with those that touch a conclusion first. */
import type { PaperResults } from "../../../audit/results.ts";
import type { ClaimResult, Explanation, Finding } from "../../../audit/types.ts";
import { counted, type Inline, joined, prose, series, strong } from "../../inline.ts";
import {
  capitalised,
  contrast,
  groupedBy,
  ourNumber,
  place,
  places,
  printedNumber,
  subjectOf,
  tally,
} from "./wording.ts";

export interface Problem {
  text: Inline;
  conclusion: boolean;
}

/** Claims that an item spells out; the claim tables have the rest. */
const EXAMPLES = 3;
/** In characters: a longer difference between formulas is left to the claim table. */
const SHORT_EVIDENCE = 110;

const withoutCounterexample = (evidence: string): string =>
  evidence.replace(/ ?At the counterexample it (gives|is) .*?\.(?= |$)/, "");

function conclusionsIn(claims: ClaimResult[]): Inline {
  return claims
    .filter(({ conclusion }) => conclusion)
    .map((claim) => [
      strong("The paper's conclusion “", prose(claim.label), "” does not follow", place(claim), "."),
      " ",
      claim.kind === "number" ? [contrast(claim), "."] : prose(claim.evidence),
      " ",
    ]);
}

function explained(explanation: Explanation, related: Explanation[], byId: Map<string, ClaimResult>): Problem {
  const claims = explanation.claims.flatMap((id) => byId.get(id) ?? []).filter(({ verdict }) => verdict === "differs");
  const rest = claims.filter(({ conclusion }) => !conclusion);
  const numbers = rest.filter(({ kind }) => kind === "number");
  const groups = groupedBy(rest, ({ group }) => group);
  const lead =
    rest.length === 1
      ? ["The ", prose(rest[0].label), " differs"]
      : `${counted(rest.length, "claim")} differ for one likely cause`;
  const examples =
    numbers.length > 0
      ? joined(numbers.slice(0, numbers.length <= 2 ? 2 : 1).map(contrast), "; ")
      : series(groups.map(subjectOf), EXAMPLES);
  const detail =
    numbers.length === 0 && rest.length <= 2
      ? rest.map((claim) => [
          " For the ",
          prose(claim.label),
          ": ",
          prose(withoutCounterexample(claim.evidence).replace(/^It/, "it")),
        ])
      : [
          " In ",
          numbers.length > 0 && rest.length > 2 ? "one of them, " : numbers.length > 0 ? "the paper, " : "",
          examples,
          numbers.length > 0 ? "." : ", the printed formulas are not the model's.",
        ];
  return {
    conclusion: rest.length < claims.length,
    text: [
      conclusionsIn(claims),
      rest.length > 0 ? [strong(lead, places(rest), "."), detail, " "] : null,
      strong("Candidate cause:"),
      " ",
      prose(explanation.summary),
      " ",
      explanation.cause === "simplification"
        ? `That accounts for ${counted(explanation.claims.length, "claim")}.`
        : tally(explanation),
      related.map(({ role, summary }) => [
        role === "builds" ? " With those inputs, one more cause fits: " : " Or, about as well: ",
        prose(summary),
      ]),
    ],
  };
}

function unexplainedNumbers(claims: ClaimResult[]): Problem {
  const gap = ({ printed, computed }: ClaimResult): number =>
    Math.abs(Math.log(Math.abs(Number(printed) / Number(computed)))) || 0;
  // The widest gap of each entry, so that one table does not supply every example.
  const widest = groupedBy(claims, ({ group }) => (claims.length > EXAMPLES ? group : String(claims.length))).flatMap(
    (group) => (claims.length > EXAMPLES ? group.toSorted((a, b) => gap(b) - gap(a)).slice(0, 1) : group),
  );
  const examples = widest.toSorted((a, b) => gap(b) - gap(a)).slice(0, EXAMPLES);
  return {
    conclusion: false,
    text: [
      strong(
        claims.length === 1 ? "1 number differs" : `${claims.length} numbers differ`,
        " with no explanation found",
        places(claims),
        ".",
      ),
      claims.length > EXAMPLES ? " The widest gaps: " : " Printed against computed: ",
      joined(
        examples.map((claim) => [
          prose(claim.label),
          `, ${printedNumber(claim)} against ${ourNumber(claim, claim.computed)}`,
        ]),
        "; ",
      ),
      ".",
    ],
  };
}

function unexplainedEntry(claims: ClaimResult[], entry: ClaimResult[]): Problem {
  const [first] = claims;
  const remark = first.note ? [" ", prose(first.note)] : null;
  if (entry.some(({ kind }) => kind === "lyapunov")) {
    // The verdict on the theorem closes each part's evidence, and is told once.
    const closing = / (The proof fails|This is about the proof|The theorem has).*$/;
    const parts = claims.map(({ kind, evidence }) =>
      kind === "formula"
        ? "Its printed derivative is not its derivative."
        : evidence
            .replace(closing, "")
            .replace(
              /^At the counterexample its time derivative is .*?, which is positive/,
              "It rises along some solutions",
            ),
    );
    const verdict = claims.map(({ evidence }) => closing.exec(evidence)?.[0]).find(Boolean) ?? "";
    return {
      conclusion: false,
      text: [
        strong("The Lyapunov function does not do what is claimed", place(first), "."),
        " ",
        prose(parts.join(" ") + verdict),
      ],
    };
  }
  if (first.kind === "statement") {
    return {
      conclusion: false,
      text: joined(
        claims
          .slice(0, EXAMPLES)
          .map((claim) => [
            strong("“", prose(claim.label), "” does not hold", place(claim), "."),
            " ",
            prose(claim.evidence),
          ]),
        " ",
      ),
    };
  }
  const brief = claims
    .map((claim) => ({ claim, evidence: withoutCounterexample(claim.evidence) }))
    .filter(({ evidence }) => evidence !== "" && evidence.length <= SHORT_EVIDENCE);
  const lead =
    entry.length === 1
      ? ["The printed ", prose(first.label), " differs"]
      : [
          `${claims.length} of ${entry.length} formulas ${claims.length === 1 ? "differs" : "differ"} in `,
          subjectOf(entry),
        ];
  const details = brief
    .slice(0, EXAMPLES)
    .map(({ claim, evidence }) => [
      " ",
      prose(entry.length === 1 ? evidence : evidence.replace(/^It/, capitalised(claim.label))),
    ]);
  return { conclusion: false, text: [strong(lead, place(first), "."), details, remark] };
}

export const findingText = ({ summary, evidence, variant }: Finding): Inline => [
  strong(prose(summary)),
  " ",
  variant && !summary.includes(variant) ? `(Reading: ${variant}.) ` : null,
  prose(evidence),
];

export function problemsOf({ claims, explanations, findings }: PaperResults): Problem[] {
  const byId = new Map(claims.map((claim) => [claim.id, claim]));
  const causes = explanations.flatMap((explanation, i) => {
    const next = explanations.findIndex(({ role }, k) => k > i && role === "main");
    const alternatives = explanations
      .slice(i + 1, next < 0 ? undefined : next)
      .filter(({ role }) => role === "alternative");
    const built = i === 0 ? explanations.filter(({ role }) => role === "builds") : [];
    return explanation.role === "main" ? [explained(explanation, [...alternatives, ...built], byId)] : [];
  });
  const taken = new Set(
    explanations.filter(({ role }) => role !== "alternative").flatMap((explanation) => explanation.claims),
  );
  const open = claims.filter(({ id, verdict }) => verdict === "differs" && !taken.has(id));
  const conclusions = open
    .filter(({ conclusion }) => conclusion)
    .map((claim) => ({ conclusion: true, text: conclusionsIn([claim]) }));
  const numbers = open.filter(({ kind, conclusion }) => kind === "number" && !conclusion);
  const entries = groupedBy(
    open.filter(({ kind, conclusion }) => kind !== "number" && !conclusion),
    ({ group }) => group,
  );
  const errors = findings
    .filter(({ severity }) => severity === "error")
    .map((finding) => ({ conclusion: false, text: findingText(finding) }));
  return [
    ...conclusions,
    ...causes,
    ...(numbers.length > 0 ? [unexplainedNumbers(numbers)] : []),
    ...errors,
    ...entries.map((entry) =>
      unexplainedEntry(
        entry,
        claims.filter(({ group }) => group === entry[0].group),
      ),
    ),
  ];
}
