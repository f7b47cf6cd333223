/** The papers that go through the respellings. Any JSON file in this folder adds a list of them, in the form of `Entry`. */
import { readdirSync, readFileSync } from "node:fs";
import { parse } from "yaml";
import type { KnownSpecimen } from "../analysis/equilibria/specimens.ts";
import { ZOO } from "../analysis/equilibria/zoo.ts";
import { TEXTBOOK } from "../audit/checks/textbook.ts";
import type { NamedPaper } from "./respell.ts";
import { type Expressions, type ModelData, valueIn } from "./respellings/paper.ts";
import type { Slip, Truth } from "./truth.ts";

/** A correct paper has a `truth`, and one with a planted fault has a `slip`. */
export interface Entry extends NamedPaper {
  truth?: Truth;
  slip?: Slip;
}

const FOLDER = new URL(".", import.meta.url);

const FROM_FILES: Entry[] = readdirSync(FOLDER)
  .filter((file) => file.endsWith(".json"))
  .sort()
  .flatMap((file) => JSON.parse(readFileSync(new URL(file, FOLDER), "utf8")));

function fromSpecimen([name, specimen]: [string, KnownSpecimen]): Entry {
  const expressions = (lines: string): Expressions => parse(lines.replace(/;\s*/g, "\n"));
  const model: ModelData = {
    equations: expressions(specimen.equations),
    ...(specimen.definitions && { definitions: expressions(specimen.definitions) }),
    parameters: parse(`{${specimen.parameters}}`),
    initial: parse(`{${specimen.initial}}`),
  };
  const truth = { R0: valueIn(model, specimen.R0), endemicCount: specimen.endemic };
  return { name: `equilibria: ${name}`, model, claims: [], truth };
}

const fromTextbook = ([name, text]: [string, string]): Entry => ({
  name: `checks: ${name}`,
  model: parse(text),
  claims: [],
  truth: { noFindings: true },
});

export const CORRECT_PAPERS: Entry[] = [
  ...FROM_FILES.filter(({ slip }) => !slip),
  ...Object.entries<KnownSpecimen>(ZOO).map(fromSpecimen),
  ...Object.entries(TEXTBOOK).map(fromTextbook),
];

export const FAULTY_PAPERS = FROM_FILES.flatMap(({ slip, ...paper }) => (slip ? { ...paper, slip } : []));
