import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../pipeline/model/errors.ts";
import { NO_EVIDENCE, plainExpression, readNumber, separatorsIn } from "../../pipeline/model/number-text.ts";

const HERE = { file: "table.csv", line: 3 };
const read = (text: string, ...neighbours: string[]) => readNumber(text, separatorsIn(neighbours, "saved"), HERE);

describe("numbers as people write them", () => {
  test.each([
    ["0.750", 0.75, "0.750", 0.001],
    ["0,2014", 0.2014, "0.2014", 0.0001],
    ["0{,}53", 0.53, "0.53", 0.01],
    ["1200", 1200, "1200", 1],
    ["−3.5", -3.5, "-3.5", 0.1],
    ["4E-05", 4e-5, "4e-5", 1e-5],
    ["4 × 10^-5", 4e-5, "4e-5", 1e-5],
    ["4.0x10⁻⁵", 4e-5, "4.0e-5", 1e-6],
    ["$3.1886 \\times 10^{8}$", 3.1886e8, "3.1886e8", 1e4],
    ["1,250·10^(−3)", 1.25e-3, "1.250e-3", 1e-6],
    ["10^-5", 1e-5, "1e-5", 1e-5],
    ["12.50%", 0.125, "0.1250", 0.0001],
    ["1,234,567.5", 1234567.5, "1234567.5", 0.1],
    ["1.234.567", 1234567, "1234567", 1],
    ["1.234,5", 1234.5, "1234.5", 0.1],
    ["1 000\u202F000", 1e6, "1000000", 1],
    ["0.000 011", 0.000011, "0.000011", 1e-6],
    ["1/9", 1 / 9, "1/9", 0],
    ["\\frac{1}{9}", 1 / 9, "1/9", 0],
    ["=1/6,5", 1 / 6.5, "1/6.5", 0],
    ["\\dfrac{1}{65 \\times 365}", 1 / (65 * 365), "1/(65 * 365)", 0],
    ["1/(65x365)", 1 / (65 * 365), "1/(65*365)", 0],
    ["1½", 1.5, "(1+1/2)", 0],
    ["0·25", 0.25, "0.25", 0.01],
    ["4·10⁻⁵", 4e-5, "4e-5", 1e-5],
    ["1/(65·365)", 1 / (65 * 365), "1/(65*365)", 0],
    ["1 - 0.75", 0.25, "1 - 0.75", 0],
  ])("%s", (written, value, text, place) => {
    expect(read(written)).toEqual({ value, text, place });
  });

  test.each([
    ["1,250", "ambiguous"],
    ["1,25,0", "not a number"],
    ["0.00001 1", "space between digits"],
    ["4 × 10-5", "lost a superscript"],
    ["4.10^-5", "point as a times sign"],
    ["0.1–0.5", "range"],
    ["2·5", "raised dot"],
    ["1/10·2", "raised dot"],
    ["9-Jan", "date"],
    ["1/9/2024", "date"],
    ["(0.02)", "negative"],
    ["NaN", "not a finite number"],
    ["1e999", "not a finite number"],
    ["1/0", "not a finite number"],
    ["0/0", "not a finite number"],
    ["#DIV/0!", "not a finite number"],
    ["about 3", "not a number"],
  ])("%s is refused", (written, cause) => {
    expect(() => read(written)).toThrow(new RegExp(`^table.csv:3: .*${cause}`));
  });

  test("names in a value keep their digits and commas", () => {
    expect(plainExpression("\\frac{0,5}{\\mu_{1}}", NO_EVIDENCE, HERE)).toBe("0.5/(\\mu_{1})");
    expect(plainExpression("min(1,2)*x_1", NO_EVIDENCE, HERE)).toBe("min(1,2)*x_1");
    expect(plainExpression("x1x2 + k_2x3", NO_EVIDENCE, HERE)).toBe("x1x2 + k_2x3");
  });
});

describe("a separator before three digits", () => {
  test("is read as its neighbours show", () => {
    expect(read("1,250", "0,5").value).toBe(1.25);
    expect(read("1,250", "0.5").value).toBe(1250);
    expect(read("1,250", "1,000,000").value).toBe(1250);
    expect(read("1.250", "0,5").value).toBe(1250);
    expect(read("1.250").value).toBe(1.25);
  });

  test("is refused where they disagree or are as doubtful", () => {
    expect(() => read("1,250", "2,500")).toThrow("it may be 1250 or 1.25");
    expect(() => read("1.250", "0,5", "0.5")).toThrow("ambiguous");
  });

  test("never turns a typed 11.959 into thousands", () => {
    expect(() => readNumber("11.959", separatorsIn(["0,2014"]), HERE)).toThrow("ambiguous");
    expect(readNumber("11.959", separatorsIn(["0,2014", "129.5692"]), HERE).value).toBe(11.959);
  });
});

describe("properties", () => {
  const seeded = { seed: 1, numRuns: 500 };

  test("any double reads back from its own text, with either decimal mark", () => {
    const roundTrips = fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
      const { text } = read(String(value));
      expect(read(text).value + 0).toBe(value + 0);
      expect(read(String(value).replace(".", ","), "0,5").value + 0).toBe(value + 0);
    });
    fc.assert(roundTrips, seeded);
  });

  test("any text ends in a finite number or a located error", () => {
    const piece = fc.constantFrom(..."0123456789.,-+e^()/ %×x⁻⁵{}$", "10", "\\frac", "000");
    const ends = fc.property(fc.oneof(fc.string({ unit: piece }), fc.string({ unit: "binary" })), (text) => {
      try {
        return Number.isFinite(read(text).value);
      } catch (error) {
        return error instanceof InputError && error.location.line === 3;
      }
    });
    fc.assert(ends, { ...seeded, numRuns: 3000 });
  });
});
