import { mkdirSync, readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { readEntry, writeEntry } from "../../../pipeline/stages/node/cache.ts";
import { openMemo, pruneMemo } from "../../../pipeline/stages/node/memo.ts";
import { scratchFolder } from "../../support/cli.ts";

describe("a cache entry", () => {
  const value = { blank: Number.NaN, names: new Map([["__proto__", 1]]) };

  it("keeps what JSON would lose", () => {
    const file = join(scratchFolder(), ".cache/a/b");
    expect(readEntry(file)).toBe("absent");
    writeEntry(file, value);
    expect(readEntry(file)).toEqual(value);
  });

  it("is damaged when cut short anywhere, or with any one bit flipped", () => {
    const file = join(scratchFolder(), ".cache/entry");
    writeEntry(file, value);
    const whole = readFileSync(file);
    for (let i = 0; i < whole.length; i++) {
      for (const bytes of [whole.subarray(0, i), whole.map((byte, j) => (j === i ? byte ^ 1 : byte))]) {
        writeFileSync(file, bytes);
        expect(readEntry(file)).toBe("damaged");
      }
    }
  });

  it("is written where a folder or a file stood in its way, which is renamed", () => {
    const root = scratchFolder({ ".cache/stray": "mine" });
    mkdirSync(join(root, ".cache/folder"));
    for (const file of [join(root, ".cache/stray/entry"), join(root, ".cache/folder")]) {
      writeEntry(file, value);
      expect(readEntry(file)).toEqual(value);
    }
    expect(readFileSync(join(root, ".cache/stray.2"), "utf8")).toBe("mine");
  });
});

describe("the memo", () => {
  it("computes a key once for a tool, across stages and runs", async () => {
    const path = join(scratchFolder(), ".cache/memo");
    const compute = vi.fn(() => ({ J: 1 }));
    expect(openMemo({ path, tool: "a" }, new Map()).memo("key", compute)).toEqual({ J: 1 });
    expect(await openMemo({ path, tool: "a" }, new Map()).memoAsync("key", async () => compute())).toEqual({ J: 1 });
    expect(compute).toHaveBeenCalledTimes(1);
    openMemo({ path, tool: "b" }, new Map()).memo("key", compute);
    openMemo({ path, tool: "a" }, new Map()).memo("other", compute);
    expect(compute).toHaveBeenCalledTimes(3);
  });

  it("never shows one stage what another did to a value", () => {
    const held = new Map<string, Uint8Array>();
    openMemo(undefined, held)
      .memo("key", () => ({ list: [1], mesh: Float64Array.of(1) }))
      .list.push(2);
    openMemo(undefined, held)
      .memo("key", () => ({ mesh: Float64Array.of(0) }))
      .mesh.fill(9);
    expect(openMemo(undefined, held).memo("key", () => ({}))).toEqual({ list: [1], mesh: Float64Array.of(1) });
  });

  it("drops its oldest entries past its size", () => {
    const folder = scratchFolder({ notes: "mine" });
    for (const name of ["old", "newer", "newest"]) writeEntry(join(folder, name), {});
    for (const [time, name] of ["notes", "old", "newer", "newest"].entries())
      utimesSync(join(folder, name), time, time);
    pruneMemo(folder, 2 * readFileSync(join(folder, "old")).length);
    expect(readdirSync(folder).sort()).toEqual(["newer", "newest", "notes"]);
  });
});
