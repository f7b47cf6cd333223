/** What the linter cannot hold: the shape of the source tree as a whole. */
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { groupedBy } from "../pipeline/algebra/maps.ts";
import { stronglyConnected } from "../pipeline/numerics/eigen.ts";

const ROOT = fileURLToPath(new URL("../pipeline/", import.meta.url));
const files = readdirSync(ROOT, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".ts"));
const texts = files.map((path) => readFileSync(join(ROOT, path), "utf8"));

test("no file imports itself through others", () => {
  const imports = texts.map((text, i) =>
    [...text.matchAll(/^(?:import|export|\}) [^;]*?from "(\.[^"]+)";/gms)].map(([, path]) =>
      join(dirname(files[i]), path),
    ),
  );
  expect(imports.flat().length).toBeGreaterThan(files.length);
  const cycles = stronglyConnected(files.length, (from, to) => imports[from].includes(files[to]));
  expect(cycles.filter((cycle) => cycle.length > 1).map((cycle) => cycle.map((i) => files[i]))).toEqual([]);
});

test("no two files export one name", () => {
  const exports = texts.flatMap((text, i) =>
    [...text.matchAll(/^export (?:async )?(?:function\*?|const|class|interface|type) (\w+)/gm)].map(([, name]) => ({
      name,
      file: files[i],
    })),
  );
  const clashes = [...groupedBy(exports, ({ name }) => name)].filter(([, all]) => all.length > 1);
  expect(clashes.map(([name, all]) => `${name}: ${all.map(({ file }) => file).join(" ")}`)).toEqual([]);
});

test("no module keeps a cache of its own", () => {
  const caching = files.filter((_, i) => /^(export )?const \w+.* = new (Weak)?Map(<.*>)?\(\);/m.test(texts[i]));
  // The library's map is no cache: it keeps the private side of each loaded paper out of its users' reach.
  expect(caching).toEqual([join("stages", "node", "library.ts")]);
});
