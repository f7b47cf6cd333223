import { describe, expect, it } from "vitest";
import { differenceLine } from "../../../pipeline/compare/versions/describe.ts";
import { diffResults } from "../../../pipeline/compare/versions/results.ts";
import { dataChange } from "../../../pipeline/compare/versions/series.ts";

const stored = () => ({
  R0: 2 as number | null,
  R0Formula: "beta/(gamma + mu)",
  sensitivity: { beta: 1, Lambda: 1e-17, note: 0.5 },
  endemic: [{ state: { I: 1e-9 }, eigenvalues: [{ re: 1e-12, im: 0.3 }], stable: true, notes: ["A remark."] }],
  control: { all: { J: 100, converged: true, residual: 1e-9 } },
  claims: [
    { id: "r0", printed: "2.0", computed: 2, verdict: "reproduced", evidence: "It agrees." },
    { id: "peak", printed: "0.75", computed: 0.8, verdict: "differs", evidence: "It is off." },
  ],
});

function after(change: (results: ReturnType<typeof stored>) => void): string[] {
  const results = stored();
  change(results);
  return diffResults(stored(), results).map((difference) => `${difference.kind} | ${differenceLine(difference)}`);
}

describe("differences between results", () => {
  it("ignores what is below the solvers' accuracy", () => {
    const found = after((results) => {
      results.R0 = 2.0000001;
      results.sensitivity.Lambda = -3e-16;
      results.endemic[0].eigenvalues[0].re = -1e-12;
      results.control.all.residual = 4e-9;
    });
    expect(found).toEqual([]);
  });

  it("gives the key, both values and the size, however small the number is", () => {
    const found = after((results) => {
      results.R0 = 2.00002;
      results.sensitivity.note = 0.25;
      results.endemic[0].state.I = 2e-9;
    });
    expect(found).toEqual([
      "number | R0: 2 -> 2.00002 (+0.001%)",
      "number | sensitivity.note: 0.5 -> 0.25 (-50%)",
      "number | endemic[0].state.I: 1e-9 -> 2e-9 (+100%)",
    ]);
  });

  it("names the claim for an edited printed value, even a trailing zero, and for a verdict", () => {
    const found = after(({ claims }) => {
      claims[0].printed = "2.00";
      Object.assign(claims[1], { printed: "0.8", verdict: "reproduced" });
    });
    expect(found).toEqual([
      "printed | claim r0 printed: 2.0 -> 2.00",
      "printed | claim peak printed: 0.75 -> 0.8 (+6.67%)",
      "verdict | claim peak verdict: differs -> reproduced",
    ]);
  });

  it("pairs claims by id and not by place", () => {
    expect(after(({ claims }) => claims.reverse())).toEqual([]);
    expect(after(({ claims }) => Object.assign(claims[0], { id: "new" }))).toEqual([
      "removed | claim r0: removed (was printed 2.0, reproduced)",
      "added | claim new: added (printed 2.0, reproduced)",
    ]);
  });

  it("tells another formula from one rearranged, and results from wording", () => {
    const kinds = (change: Parameters<typeof after>[0]): string[] => after(change).map((line) => line.split(" ")[0]);
    expect(kinds((results) => Object.assign(results, { R0Formula: "beta/gamma" }))).toEqual(["formula"]);
    expect(kinds((results) => Object.assign(results, { R0Formula: "1/(mu + gamma)*beta" }))).toEqual(["text"]);
    expect(kinds(({ endemic }) => endemic[0].notes.push("Another."))).toEqual(["text"]);
    expect(kinds(({ endemic }) => endemic.pop())).toEqual(["removed"]);
    expect(kinds(({ control }) => Object.assign(control.all, { converged: false }))).toEqual(["verdict"]);
    expect(kinds((results) => Object.assign(results, { R0: null }))).toEqual(["number"]);
  });
});

describe("the data behind a figure", () => {
  const curve = (times: number[], slope: number): string[][] => [
    ["series", "t", "y"],
    ...times.map((t) => ["I", `${t}`, `${slope * t}`]),
  ];

  it("is measured against its own scale", () => {
    expect(dataChange(curve([0, 1, 2], 4), curve([0, 1, 2], 5))).toEqual({ size: 0.2, resampled: false });
  });

  it("is interpolated where a curve has other points", () => {
    expect(dataChange(curve([0, 1, 2], 4), curve([0, 0.5, 1.5, 2], 4))).toEqual({ size: 0, resampled: true });
  });

  it("has no size when a series is new", () => {
    expect(dataChange(curve([0, 1, 2], 4), [...curve([0, 1, 2], 4), ["R", "0", "0"]]).size).toBeNull();
  });
});
