import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { openDraft } from "../../../pipeline/stages/node/draft.ts";
import { fileHash } from "../../../pipeline/stages/node/hashes.ts";
import { contents, REPOSITORY, scratchFolder, writeFiles } from "../../support/cli.ts";

const BEFORE = { "a/kept": "same", "a/changed": "old", gone: "old" };
const AFTER = { "a/kept": "same", "a/changed": "new", "b/added": "new" };

const WRITTEN = Object.fromEntries(Object.entries(BEFORE).map(([path, text]) => [path, fileHash(text)]));

const rootWith = (files: Record<string, string>): string =>
  scratchFolder(Object.fromEntries(Object.entries(files).map(([path, text]) => [`v1/${path}`, text])));

/** Replaces BEFORE by AFTER, and sends itself SIGKILL just before its nth change to the disk. */
const DYING_WRITER = `
  import fs from "node:fs";
  import { syncBuiltinESMExports } from "node:module";
  let left = Number(process.argv[1]);
  for (const name of ["writeFileSync", "mkdirSync", "linkSync", "renameSync", "rmSync"]) {
    const real = fs[name];
    fs[name] = (...args) => (left-- === 0 ? process.kill(process.pid, "SIGKILL") : real(...args));
  }
  syncBuiltinESMExports();
  const { openDraft } = await import("${pathToFileURL(join(REPOSITORY, "dist/stages/node/draft.js"))}");
  const draft = openDraft(".", "v1");
  draft.publish(Object.keys(draft.store("", new Map(${JSON.stringify(Object.entries(AFTER))}))), ${JSON.stringify(WRITTEN)});
  draft.discard();`;

it("leaves the old folder or the new one, whole, wherever it is killed", () => {
  const seen: unknown[] = [];
  for (let n = 0, killed = true; killed; n++) {
    const root = rootWith(BEFORE);
    const args = ["--input-type=module", "-e", DYING_WRITER, `${n}`];
    killed = spawnSync(process.execPath, args, { cwd: root }).signal === "SIGKILL";
    const folder = join(root, "v1");
    if (existsSync(folder)) expect([BEFORE, AFTER]).toContainEqual(contents(folder));
    else expect(contents(join(root, ".v1.previous"))).toEqual(BEFORE);

    openDraft(root, folder);
    expect([BEFORE, AFTER]).toContainEqual(contents(folder));
    expect(readdirSync(root).filter((name) => name !== ".cache")).toEqual(["v1"]);
    seen.push(contents(folder));
  }
  expect(seen.length).toBeGreaterThan(10);
  expect([seen[0], seen.at(-1)]).toEqual([BEFORE, AFTER]);
});

it("touches nothing when the folder already holds the files", () => {
  const root = rootWith(AFTER);
  const draft = openDraft(root, join(root, "v1"));
  expect(draft.publish(Object.keys(draft.store("", new Map(Object.entries(AFTER)))), {})).toEqual({ changed: false });
  expect(Object.keys(contents(root)).filter((path) => !path.startsWith("v1/"))).toEqual([]);
});

it("keeps what a user saves in the folder while the draft is open", () => {
  const root = rootWith(BEFORE);
  const draft = openDraft(root, join(root, "v1"));
  const paths = Object.keys(draft.store("", new Map(Object.entries(AFTER))));
  writeFiles(root, { "v1/a/notes": "mine", "v1/a/changed": "my edit" });
  draft.publish(paths, WRITTEN);
  expect(contents(join(root, "v1"))).toEqual(AFTER);
  expect(contents(join(root, ".removed"))).toMatchObject({ "v1/a/notes": "mine", "v1.edited/a/changed": "my edit" });
});

it("writes nothing outside the folder", () => {
  const root = rootWith(BEFORE);
  expect(() => openDraft(root, join(root, "v1")).store("a/", new Map([["../../x", ""]]))).toThrow("outside");
});
