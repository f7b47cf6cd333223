import { describe, expect, it } from "vitest";
import { diffAcrossReleases } from "../../../pipeline/compare/versions/releases.ts";
import { type ReportFile, reportChanges } from "../../../pipeline/compare/versions/reports.ts";

const changes = (before: ReportFile, after: ReportFile, sameRelease = true): string[] =>
  reportChanges(before, after, { sameRelease, retyped: new Set() });
const page = (text: string): ReportFile => ({ kind: "page", text });
const table = (...rows: string[]): ReportFile => ({ kind: "table", rows: rows.map((row) => row.split(",")) });

function curve(points: number, at: (t: number) => number, until = 10): ReportFile {
  const times = Array.from({ length: points }, (_, i) => (until * i) / (points - 1));
  return { kind: "figure", rows: [["series", "t", "I"], ...times.map((t) => ["I", `${t}`, `${at(t)}`])] };
}

describe("a page", () => {
  it.each([
    ["The peak is 470.", "The peak is 471."],
    ["It is 0.5.", "It is 0.6."],
    ["It is −0.188.", "It is 0.188."],
    ["It is 2.9 × 10⁻⁷.", "It is 2.9 × 10⁻⁶."],
    ["S is 1 and I is 2.", "S is 2 and I is 1."],
    ["$`\\lambda + 1.288 = 0`$", "$`\\lambda + 1.388 = 0`$"],
    ["It peaks at 470.", "It has no peak."],
  ])("differs between %j and %j", (before, after) => {
    expect(changes(page(before), page(after))).not.toEqual([]);
  });

  it.each([
    ["The peak of I₂ is 470.", "470 is the most that beta_3 gives."],
    ["It is 0.21 or 3.14.", "It is 0.20999 or 3.15."],
    ["It is 0.", "It is −3.1 × 10⁻¹⁷."],
    ["| x | Residual |\n| --- | --- |\n| a | 5 × 10⁻⁸ |", "| x | Residual |\n| --- | --- |\n| a | 9 × 10⁻⁸ |"],
    ["$`(1 - p) S`$", "$`S - p S`$"],
  ])("is the same in %j and %j", (before, after) => {
    expect(changes(page(before), page(after))).toEqual([]);
  });
});

it("compares the labels of a picture, and not its ticks", () => {
  const picture = (label: string, tick: string): ReportFile => ({
    kind: "picture",
    text: `<svg><text x="1">β<tspan dy="3">c</tspan> = ${label}</text><text>${tick}</text></svg>`,
  });
  expect(changes(picture("1.18", "1"), picture("1.18", "1.2"))).toEqual([]);
  expect(changes(picture("1.18", "1"), picture("1.3", "1"))).toEqual([expect.stringContaining("1.18 -> 1.3")]);
});

it("pairs cells by row and column, and between releases compares only those that both have", () => {
  const before = table("State,Peak,At 70", "S,990,3", "I,470,4");
  expect(changes(before, table("State,At 70,Peak", "I,4,470", "S,3,990"))).toEqual([]);
  const after = table("State,Peak,Trough", "S,990,5", "I,125,6", "R,1,0");
  expect(changes(before, after, false)).toEqual(["I, Peak: 470 -> 125"]);
  expect(changes(before, after)).toContain("S, At 70: 3 is gone");
});

it("reads a stored percentage as the fraction that it was rounded from", () => {
  const before = table("Parameter,Change", "mu,'+266%", "beta,'+48%");
  expect(changes(before, table("Parameter,Change", "mu,2.664", "beta,0.47959"), false)).toEqual([]);
  expect(changes(before, table("Parameter,Change", "mu,2.67", "beta,0.48"), false)).toHaveLength(1);
});

it.each([true, false])("tells a curve that moved from one with other points (same release: %s)", (sameRelease) => {
  const decay = (t: number): number => Math.exp(-t / 3);
  const pulse = (t: number): number => (t < 5.001 ? 1 : 0);
  expect(changes(curve(101, decay), curve(77, decay), sameRelease)).toEqual([]);
  expect(changes(curve(1001, pulse), curve(777, pulse), sameRelease)).toEqual([]);
  expect(
    changes(
      curve(101, decay),
      curve(77, (t) => 1.02 * decay(t)),
      sameRelease,
    ),
  ).toHaveLength(1);
  expect(changes(curve(101, decay), curve(101, decay, 20), sameRelease)).toHaveLength(sameRelease ? 1 : 0);
});

it("holds another release to the stored results, and lets it add to them and reach them otherwise", () => {
  const claim = { id: "f", verdict: "differs", evidence: "It lacks mu.", counterexample: { mu: 0.4 } };
  const stored = {
    R0: null,
    endemic: [],
    bifurcations: [],
    claims: [claim],
    findings: [],
    notComputed: { endemic: {} },
  };
  const later = {
    ...{ R0: 2, endemic: [{}], bifurcations: [], findings: [{ id: "new" }], notComputed: {}, invasion: [] },
    claims: [{ ...claim, evidence: "At mu = 7 it is 3.", counterexample: { mu: 7 }, draft: false }],
  };
  expect(diffAcrossReleases(stored, later).filter(({ kind }) => kind !== "text")).toEqual([]);
  const corrected = { ...stored, bifurcations: [{}], claims: [{ ...claim, verdict: "reproduced" }] };
  expect(diffAcrossReleases(stored, corrected).map(({ path }) => path)).toEqual([
    "bifurcations[0]",
    "claims[f].verdict",
  ]);
});
