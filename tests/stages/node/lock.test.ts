import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, renameSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, it } from "vitest";
import { lockRoot } from "../../../pipeline/stages/node/lock.ts";
import { scratchFolder } from "../../support/cli.ts";

it("lets runs in one at a time", async () => {
  const root = scratchFolder();
  const inside: number[] = [];
  let count = 0;
  await Promise.all(
    Array.from({ length: 4 }, async () => {
      const lock = await lockRoot(root);
      inside.push(++count);
      await sleep(5);
      count--;
      lock.release();
    }),
  );
  expect(inside).toEqual([1, 1, 1, 1]);
});

it("passes a run that has long been silent, which can then tell", async () => {
  const root = scratchFolder();
  const paused = await lockRoot(root);
  const runs = join(root, ".cache/runs");
  utimesSync(join(runs, readdirSync(runs)[0]), 0, 0);
  const next = await lockRoot(root);
  expect([paused.held(), next.held()]).toEqual([false, true]);
  paused.release();
  next.release();
});

it.runIf(process.platform === "linux")(
  "passes a run that has ended and that no parent has reaped",
  async () => {
    const parent = spawn("sh", ["-c", "sleep 0.2 & echo $!; exec sleep 600"]);
    try {
      const ended = Number(await once(parent.stdout, "data"));
      const root = scratchFolder();
      const runs = join(root, ".cache/runs");
      const dead = await lockRoot(root);
      const [name] = readdirSync(runs);
      renameSync(join(runs, name), join(runs, name.replace(/^\d+/, `${ended}`)));
      dead.release();
      const next = await lockRoot(root);
      expect(readdirSync(runs)).toEqual([expect.stringMatching(`^${process.pid}\\.`)]);
      expect(process.kill(ended, 0)).toBe(true);
      next.release();
    } finally {
      parent.kill();
    }
  },
  30_000,
);
