/** The front page of an output version: verdicts by paper, and each paper's main finding. */

import type { PaperResults } from "../audit/results.ts";
import { VERDICTS } from "../audit/types.ts";
import { formatNumber } from "../figures/numbers.ts";
import { provenance } from "../figures/paper/provenance.ts";
import type { DerivedModel } from "../network/derived-model.ts";
import { valueIn } from "../network/outcome.ts";
import { toCsv } from "./csv.ts";
import { type Block, heading, list, note, paragraph } from "./document.ts";
import { asSentence, counted, type Inline, joined, link, prose, strong, symbol } from "./inline.ts";
import { toMarkdown } from "./markdown.ts";
import { problemsOf } from "./sections/audit/problems.ts";
import { place } from "./sections/audit/wording.ts";
import { verdictCounts } from "./verdicts.ts";

interface Paper {
  model: DerivedModel;
  results: PaperResults;
}

/** A paper that could not be read, or a computation that failed. */
interface FailedPaper {
  name: string;
  reason: string;
}

const CSV_DIGITS = 6;

const MEANINGS: Inline[] = [
  [strong("reproduced"), ": agrees to the printed digits, or the formula is identical, or the statement holds."],
  [strong("close"), ": within 1%, or within a tolerance that the claim states with a reason."],
  [strong("differs"), ": neither."],
  [strong("uncheckable"), ": depends on an input that the paper does not print."],
];

/** A conclusion that fails matters most, then the cause behind most claims, then whatever the report tells first. */
function mainFinding(results: PaperResults): Inline {
  const { claims, explanations } = results;
  const differing = claims.filter(({ verdict }) => verdict === "differs");
  const conclusion = differing.find((claim) => claim.conclusion);
  const [best] = explanations;
  const told: Inline[] = [];
  if (conclusion)
    told.push([
      "The conclusion “",
      prose(conclusion.label),
      "” does not follow from the printed inputs",
      place(conclusion),
      ".",
    ]);
  if (best) {
    const repaired = differing.filter(({ id }) => best.claims.includes(id)).length;
    const share = `${repaired < differing.length ? `${repaired} of ` : ""}the ${counted(differing.length, "differing claim")}`;
    told.push([repaired > 0 ? `Candidate cause of ${share}: ` : "Candidate cause: ", prose(asSentence(best.summary))]);
  }
  if (told.length > 0) return joined(told, " ");
  const [first] = problemsOf(results);
  if (first) return first.text;
  if (claims.length === 0) return "No claims were entered, so the model is analysed but not audited.";
  return claims.every(({ verdict }) => verdict === "uncheckable") ? "No claim can be checked." : "No claim differs.";
}

/** `root` leads from the linking page to the version's folder. */
export const reportLink = ({ name }: { name: string }, root = "."): Inline =>
  link(name, `${root}/${name.replace(/[%#]/g, encodeURIComponent)}/report.md`);

function verdictTable(papers: readonly Paper[]): Block & { kind: "table" } {
  const entries = papers.map(({ model, results }) => {
    const counts = verdictCounts(results.claims);
    const R0 = valueIn(results.reproduction)?.value ?? null;
    return {
      model,
      R0,
      assumed: R0 !== null && provenance(model, model.rates) !== "",
      counts: [results.claims.length, ...VERDICTS.map((verdict) => counts[verdict])],
    };
  });
  const rows = entries.map(({ model, R0, assumed, counts }): Inline[] => [
    reportLink(model),
    ...counts,
    R0 === null ? "none" : `${formatNumber(R0)}${assumed ? " †" : ""}`,
  ]);
  const data = {
    columns: ["paper", "claims", ...VERDICTS, "R0", "R0 uses unprinted inputs"],
    rows: entries.map(({ model, R0, assumed, counts }) => [model.name, ...counts, R0, assumed]),
  };
  const caption = [
    "Claims by verdict.",
    entries.some(({ assumed }) => assumed) ? " † Uses inputs that the paper does not print." : null,
  ];
  return {
    kind: "table",
    id: "scoreboard",
    caption,
    columns: ["Paper", "Claims", ...VERDICTS, ["Our ", symbol("R_0")]],
    rows,
    data,
  };
}

function problemBlocks(problems: readonly FailedPaper[]): Block[] {
  if (problems.length === 0) return [];
  return [heading(2, "Broken or incomplete"), list(problems.map(({ name, reason }) => [strong(name), ": ", reason]))];
}

/** README.md and its table's CSV. */
export function scoreboardFiles(papers: readonly Paper[], problems: readonly FailedPaper[]): Map<string, string> {
  const verdicts = verdictTable(papers);
  const blocks = [
    heading(1, "Scoreboard"),
    paragraph("What each paper prints, held against what follows from its own equations and inputs."),
    ...(papers.length > 0 ? [verdicts] : []),
    ...problemBlocks(problems),
    ...(papers.length > 0
      ? [
          heading(2, "Main findings"),
          list(
            papers.map(({ model, results }) => [
              strong(reportLink(model)),
              ` (${model.title}). `,
              mainFinding(results),
            ]),
          ),
        ]
      : []),
    note("The papers are read from transcriptions. An error may be the transcription's and not the authors'."),
    ...(papers.length > 1
      ? [paragraph("See also the ", link("comparison of the papers", "comparison/README.md"), ".")]
      : []),
    heading(2, "Verdicts"),
    list(MEANINGS),
  ];
  return new Map([
    ["README.md", toMarkdown(blocks, () => "scoreboard")],
    ["scoreboard.csv", toCsv(verdicts.data ?? { columns: [], rows: [] }, CSV_DIGITS)],
  ]);
}
