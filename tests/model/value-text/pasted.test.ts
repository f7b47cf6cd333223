import { expect, test } from "vitest";
import { readModel } from "../../../pipeline/model/load.ts";
import { paperFiles, refusal } from "../fixtures.ts";
import { PASTED } from "./pasted.ts";

const load = (value: string) =>
  readModel(
    paperFiles({
      "model.yaml": "equations: {X: rate_1}\nparameters: parameters.csv",
      "parameters.csv": `name,value\nrate_1,"${value}"\n`,
    }),
  );

test.each(PASTED.filter(([, right]) => typeof right === "number"))("%j is %d", (written, right) => {
  const [{ value }] = load(written).parameters;
  expect(Math.abs(value - Number(right))).toBeLessThanOrEqual(1e-14 * Math.abs(Number(right)));
});

test.each(PASTED.filter(([, right]) => typeof right === "string"))("%j is refused: %s", async (written, cause) => {
  const { reason, fix, location } = await refusal(() => load(written));
  expect(`${reason.replace(written.trim(), "")}; ${fix}`).toContain(cause);
  expect(location.line).toBe(2);
});
