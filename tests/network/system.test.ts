import { expect, test } from "vitest";
import { withValues } from "../../pipeline/network/derived-model.ts";
import { compileSystem } from "../../pipeline/network/system.ts";
import { modelOf } from "../analysis/trajectory/inline-model.ts";

test("the Jacobian is exact and row-major, and other values reuse the compiled system", () => {
  const model = modelOf({ S: "-b*S*I", I: "b*S*I - I^2" }, { S: 1, I: 1 }, { b: 2 });
  const system = compileSystem(model);
  const jacobian = new Float64Array(4);
  system.jacobian(0, [3, 5], [2], jacobian);
  expect([...jacobian]).toEqual([-10, -6, 10, -4]);
  expect(system.autonomous).toBe(true);
  expect(compileSystem(withValues(model, { b: 1 }))).toBe(system);
});

test("a large sparse Jacobian overwrites every entry", () => {
  const names = Array.from({ length: 30 }, (_, k) => `x${k}`);
  const model = modelOf(
    Object.fromEntries(names.map((x, k) => [x, `t*${names[(k + 1) % 30]}`])),
    Object.fromEntries(names.map((x) => [x, 1])),
  );
  const jacobian = new Float64Array(900).fill(7);
  compileSystem(model).jacobian(2, new Float64Array(30), [], jacobian);
  expect([...jacobian]).toEqual(names.flatMap((_, i) => names.map((_, j) => (j === (i + 1) % 30 ? 2 : 0))));
  expect(compileSystem(model).autonomous).toBe(false);
});
