import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";

// The benchmarks are too slow for the tests, and no compiler sees them, so a move in pipeline/ would break them unseen.
it("the benchmarks and scripts import only what the pipeline exports", async () => {
  const scripts = ["tests/bench", "scripts"]
    .flatMap((folder) => readdirSync(folder, { recursive: true, encoding: "utf8" }).map((path) => join(folder, path)))
    .filter((path) => path.endsWith(".mjs"));
  const imports = scripts.flatMap((script) =>
    [...readFileSync(script, "utf8").matchAll(/\{([^{}]*)\} from "(\S*dist\/\S*)"/g)].map(([, names, target]) => ({
      script,
      names: names.match(/\w+/g) ?? [],
      file: join(process.cwd(), dirname(script), target),
    })),
  );
  expect(imports.length).toBeGreaterThan(10);
  for (const { script, names, file } of imports) {
    expect(Object.keys(await import(file)), script).toEqual(expect.arrayContaining(names));
  }
});
