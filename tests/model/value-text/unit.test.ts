import { expect, test } from "vitest";
import { readUnit } from "../../../pipeline/model/value-text/unit.ts";

test.each([
  [
    0,
    -1,
    [
      "1/day",
      "day^-1",
      "day-1",
      "Day⁻¹",
      "days^{-1}",
      "d^(-1)",
      "per day",
      "/day",
      "per hari",
      "perhari",
      "$\\frac{1}{hari}$",
    ],
  ],
  [1, -1, ["people/day", "individuals day^-1", "orang per hari", "$\\frac{\\text{orang}}{\\text{hari}}$"]],
  [
    -1,
    -1,
    ["1/(individual*day)", "1/person/day", "per person per day", "1/person-day", "(orang × hari)^-1", "human⁻¹ day⁻¹"],
  ],
  [0, 1, ["days", "hari"]],
  [0, 0, ["1", "dimensionless", "tanpa satuan", "proportion"]],
])("heads^%i time^%i", (heads, time, spellings) => {
  for (const spelling of spellings) expect(readUnit(spelling), spelling).toMatchObject({ heads, time, scale: 0 });
});

test("years are told from days", () => {
  expect(readUnit("per tahun")).toEqual({ heads: 0, time: -1, scale: -Math.log(365.25), timeWord: "year" });
});

test.each(["", "-", "cells/ml", "per 1000 people", "USD", "%", "per day^-1", "per", "day)/day"])(
  "%j is left alone",
  (unit) => {
    expect(readUnit(unit)).toBeUndefined();
  },
);
