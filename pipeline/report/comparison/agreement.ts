/** Where the results and the advice of two papers agree and where they do not. Every sentence comes from results. */

import type { MeasuredPaper } from "../../compare/papers/comparison.ts";
import { describeEffect } from "../../compare/papers/control-effects.ts";
import type { RoleIndex } from "../../compare/papers/measures.ts";
import { type ParameterRole, RATES } from "../../compare/papers/parameter-roles.ts";
import { withR0 } from "../../figures/label.ts";
import { formatNumber } from "../../figures/numbers.ts";
import { valueIn } from "../../network/outcome.ts";
import { type Block, heading, list, note, paragraph, table } from "../document.ts";
import { type Inline, prose, series, symbol } from "../inline.ts";
import { describeGain } from "./control.ts";
import { restsOnAssumed } from "./results.ts";
import { MOST_ROWS } from "./structure.ts";

interface Point {
  agrees: boolean;
  text: Inline;
}

type Two<T> = readonly [T, T];
const both = <T>([a, b]: Two<MeasuredPaper>, read: (paper: MeasuredPaper) => T): Two<T> => [read(a), read(b)];

/** An index below this moves R0 by less than 1% when the parameter doubles. */
const NEGLIGIBLE_INDEX = 0.01;
/** Indices, or values of R0, are told apart when one is this many times the other. */
const UNLIKE = 2;

/** Two indices that are closer than this lead to the same advice, whatever their ratio. */
const NOTABLE_GAP = 0.1;

const short = (value: number): string => formatNumber(value, 3);
const unlike = (x: number, y: number): boolean =>
  Math.max(Math.abs(x), Math.abs(y)) > UNLIKE * Math.min(Math.abs(x), Math.abs(y));

function threshold(papers: Two<MeasuredPaper>): Point[] {
  const [a, b] = both(papers, (paper) => `${paper.model.name}${restsOnAssumed(paper) ? " (on assumed values)" : ""}`);
  const [x, y] = both(papers, ({ results }) => valueIn(results.reproduction));
  if (typeof x?.value !== "number" || typeof y?.value !== "number") return [];
  const values = `${formatNumber(x.value, 4)} in ${a} and ${formatNumber(y.value, 4)} in ${b}`;
  if (x.value > 1 !== y.value > 1)
    return [{ agrees: false, text: `The disease can invade in one model only: R₀ is ${values}.` }];
  const outcome = x.value > 1 ? "The disease can invade in both" : "The disease cannot invade in either";
  const size =
    !papers.some(restsOnAssumed) &&
    x.generations === y.generations &&
    unlike(x.value, y.value) &&
    `R₀ differs by a factor of ${short(Math.max(x.value / y.value, y.value / x.value))}.`;
  return [{ agrees: true, text: `${outcome}: R₀ is ${values}.` }, ...(size ? [{ agrees: false, text: size }] : [])];
}

function persistence(papers: Two<MeasuredPaper>, names: Two<string>): Point[] {
  const [x, y] = both(papers, ({ results }) => valueIn(results.endemic)?.equilibria.some(({ stable }) => stable));
  if (x === undefined || y === undefined) return [];
  if (x !== y) return [{ agrees: false, text: `Only ${names[+y]} has a stable endemic state.` }];
  return [{ agrees: true, text: `${x ? "Both have" : "Neither has"} a stable endemic state.` }];
}

function bifurcation(papers: Two<MeasuredPaper>, [a, b]: Two<string>): Point[] {
  const [x, y] = both(papers, ({ results }) => valueIn(results.bifurcation)?.direction);
  if (!x || !y) return [];
  if (x !== y) return [{ agrees: false, text: `The bifurcation at R₀ = 1 is ${x} in ${a} and ${y} in ${b}.` }];
  return [{ agrees: true, text: `The bifurcation at R₀ = 1 is ${x} in both.` }];
}

function directions(indices: Two<RoleIndex[]>, names: Two<string>): Point[] {
  const matters = ({ value }: RoleIndex): boolean => Math.abs(value) >= NEGLIGIBLE_INDEX;
  // Whether a branch is called p or 1 - p is the author's choice, so its index has no sign to agree on.
  const common = indices[0]
    .filter(({ role }) => role !== "share of cases")
    .flatMap((x) => indices[1].filter((y) => y.role === x.role && (matters(x) || matters(y))).map((y) => ({ x, y })));
  const described = ({ x, y }: (typeof common)[number]): string =>
    `the ${x.role} (${short(x.value)} and ${short(y.value)})`;
  const alike = common.filter(({ x, y }) => x.value * y.value > 0 && !unlike(x.value, y.value));
  const moves = (word: string, sign: number): Point[] => {
    const roles = alike.filter(({ x }) => Math.sign(x.value) === sign).map(described);
    return roles.length > 0
      ? [{ agrees: true, text: [`By their indices, R₀ ${word} in both with `, series(roles), "."] }]
      : [];
  };
  const others = common
    .filter((each) => !alike.includes(each) && Math.abs(each.x.value - each.y.value) >= NOTABLE_GAP)
    .map(({ x, y }): Point => {
      const how =
        x.value * y.value < 0
          ? "moves R₀ in opposite directions"
          : `matters more in ${names[+(Math.abs(y.value) > Math.abs(x.value))]}`;
      return {
        agrees: false,
        text: `The ${x.role} ${how}: its index is ${short(x.value)} in ${names[0]} and ${short(y.value)} in ${names[1]}.`,
      };
    });
  const own = indices.flatMap((mine, side): Point[] => {
    const only = mine.filter((index) => matters(index) && !indices[1 - side].some(({ role }) => role === index.role));
    const roles = only.map(({ role, value }) => `the ${role} (${short(value)})`);
    return roles.length > 0
      ? [
          {
            agrees: false,
            text: [
              `In ${names[side]}, R₀ also depends on `,
              series(roles),
              `; ${names[1 - side]} has no separate parameter for ${roles.length > 1 ? "these" : "it"}.`,
            ],
          },
        ]
      : [];
  });
  return [...moves("rises", 1), ...moves("falls", -1), ...others, ...own];
}

/** The roles of the parameters that each paper itself says matter most. */
function priorities(papers: Two<MeasuredPaper>, names: Two<string>): Point[] {
  const named = both(papers, ({ model, results }): ParameterRole[] => {
    const lists = results.claims.flatMap(({ ranksFirst }) => ranksFirst ?? []);
    return [...new Set(model.uses.flatMap(({ parameter, role }) => (lists.includes(parameter.name) ? [role] : [])))];
  });
  if (named.some((roles) => roles.length === 0)) return [];
  const the = (roles: ParameterRole[]): Inline => series(roles.map((role) => `the ${role}`));
  const common = named[0].filter((role) => named[1].includes(role));
  return [
    ...(common.length > 0
      ? [{ agrees: true, text: ["Both papers name ", the(common), " among what matters most."] }]
      : []),
    ...named.flatMap((roles, side) => {
      const own = roles.filter((role) => !common.includes(role));
      return own.length > 0
        ? [{ agrees: false, text: [`Only ${names[side]} names `, the(own), " among what matters most."] }]
        : [];
    }),
  ];
}

/** Whether what one paper's controls do would also lower R0 in the other's model. */
function advice(paper: MeasuredPaper, otherIndices: RoleIndex[], otherName: string): Point[] {
  return paper.model.controlEffects.flatMap(({ control, effects }) =>
    effects.flatMap(({ flow, raises }) => {
      const index = otherIndices.find(({ role, value }) => role === RATES[flow] && Math.abs(value) >= NEGLIGIBLE_INDEX);
      if (!index) return [];
      const agrees = raises === index.value < 0;
      const text = [
        "The control ",
        symbol(control.name),
        `${control.description ? ` (${control.description})` : ""} of ${paper.model.name} ${describeEffect({ flow, raises })}, `,
        `which would ${agrees ? "lower" : "raise"} R₀ in ${otherName} (index ${short(index.value)}).`,
      ];
      return [{ agrees, text }];
    }),
  );
}

function bestStrategies(papers: Two<MeasuredPaper>, names: Two<string>): Point[] {
  const best = both(papers, (paper) => {
    const [top] = paper.strategies
      .filter(({ converged, objectiveGain }) => converged && objectiveGain !== null)
      .sort((x, y) => (y.objectiveGain ?? 0) - (x.objectiveGain ?? 0));
    const used = paper.model.control?.scenarios.find(({ name }) => name === top?.scenario)?.controls ?? [];
    const effects = paper.model.controlEffects
      .filter(({ control }) => used.includes(control.name))
      .flatMap((effectsOfControl) => effectsOfControl.effects.map(describeEffect));
    return top && { ...top, effects: [...new Set(effects)].sort() };
  });
  const told = best.flatMap((top, side) =>
    top
      ? [
          [
            `The best strategy of ${names[side]} is "${top.scenario}", which `,
            series(top.effects),
            `; it improves the objective by ${describeGain(top)}. `,
          ],
        ]
      : [],
  );
  if (told.length === 0) return [];
  const idle = papers.flatMap(({ model }) => (model.control ? [] : [`There is no control problem in ${model.name}.`]));
  return [{ agrees: String(best[0]?.effects) === String(best[1]?.effects), text: [told, idle] }];
}

export function agreementBlocks(papers: Two<MeasuredPaper>): Block[] {
  const names = both(papers, ({ model }) => model.name);
  const indices = both(papers, (paper) => paper.indices);
  const points = [
    ...threshold(papers),
    ...persistence(papers, names),
    ...bifurcation(papers, names),
    ...(indices.every((some) => some.length > 0) ? directions(indices, names) : []),
    ...priorities(papers, names),
    ...papers.flatMap((paper, side) => advice(paper, indices[1 - side], names[1 - side])),
    ...bestStrategies(papers, names),
  ];
  const part = (title: string, agrees: boolean): Block[] => {
    const items = points.filter((point) => point.agrees === agrees).map(({ text }) => text);
    return [heading(2, title), items.length > 0 ? list(items) : paragraph("In none of the results that both have.")];
  };
  const assumed = papers.flatMap((paper) => {
    const inControl = (valueIn(paper.results.control)?.assumed.length ?? 0) > 0;
    return restsOnAssumed(paper) || inControl
      ? [`the ${restsOnAssumed(paper) ? "numbers" : "control results"} of ${paper.model.name}`]
      : [];
  });
  const caveat = note(
    "Values that the papers do not print were assumed for ",
    series(assumed),
    ". Those are not the authors' results.",
  );
  return [
    ...(assumed.length > 0 ? [caveat] : []),
    ...part("Where they agree", true),
    ...part("Where they differ", false),
  ];
}

export function conclusionBlocks(id: string, papers: Two<MeasuredPaper>): Block[] {
  const rows = papers.flatMap(({ model, results }) =>
    results.claims
      .filter(({ conclusion, kind }) => conclusion && kind === "statement")
      .map(({ topic, printed, verdict }) => ({ topic, cells: [withR0(topic), model.name, prose(printed), verdict] })),
  );
  const topics = rows.map(({ topic }) => topic);
  const sorted = rows.sort((x, y) => topics.indexOf(x.topic) - topics.indexOf(y.topic)).map(({ cells }) => cells);
  if (sorted.length === 0) return [];
  return [
    heading(2, "What each concludes"),
    table({
      id: `${id}-conclusions`,
      columns: ["Subject", "Paper", "Statement", "Verdict"],
      rows: sorted,
      limit: MOST_ROWS,
    }),
  ];
}
